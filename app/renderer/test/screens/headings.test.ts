import { TOUR, TOUR_CSV } from '../driver/tour.ts';
import { EXAMPLES, expect, test } from '../harness/fixture.ts';

const HEADINGS = {
  VARIETY: 'Variety name',
  CROP: 'Crop kind',
  'LOT#': 'Lot number',
  ADDED: 'Added on',
  ORGANIC: 'Organic seed',
  'PACKETS#': 'Packets held',
  'PRICE#': 'Price each',
  'VALUE#': 'Value held',
  GROWER: 'Grower name',
  ADDRESS: 'Address line',
  TOWN: 'Town name',
};
const SHORT_NAME = new RegExp(`\\b(${Object.keys(HEADINGS).join('|').replaceAll('#', '')})\\b`, 'g');
/** The help's own examples have a PRICE and a TOWN too. */
const HELP_EXAMPLES = /QTY\*PRICE|QTY=2 PRICE=1\.5|such as TOWN="Kent"/;

/** Where fields are defined, and where the text of a file that PC-File reads too is shown. */
const EXEMPT = ['fields', 'type', 'painter', 'codebook', 'letter editor', 'label editor', 'report preview'];

for (const [name, script] of TOUR.filter(([name]) => !EXEMPT.includes(name))) {
  test(`${name}, after "${script}", shows no short name`, async ({ desk, launch }) => {
    desk.copy(EXAMPLES);
    desk.put('new.csv', TOUR_CSV);
    desk.put('SEEDS.pcfile', JSON.stringify({ version: 4, headings: HEADINGS }));
    const { keys, rows } = await launch('SEEDS');
    await keys(script);
    const typed = script.replace(/^[a-z]+/, '').match(SHORT_NAME) ?? [];
    const shown = (await rows()).filter((row) =>
      row
        .replace(HELP_EXAMPLES, '')
        .match(SHORT_NAME)
        ?.some((one) => !typed.includes(one)),
    );
    expect(shown).toEqual([]);
  });
}

test('a letter offers its fields by their headings', async ({ desk, launch }) => {
  desk.copy(EXAMPLES);
  desk.put('SEEDS.pcfile', JSON.stringify({ version: 4, headings: HEADINGS }));
  const { keys, sees } = await launch('SEEDS');
  await keys('l{Enter}e{F1}Lot number{Enter}');
  await sees('.<LOT#>');
});
