import fc from 'fast-check';
import { EXAMPLES, expect, header, test } from '../../harness/fixture.ts';

const flat = (desk) => desk.rows('T').map((row) => Object.values(row).join('|'));

/** `rules` are the arguments of `pcfile field`, for one field each. */
function make(desk, fields, ...rules) {
  desk.cli('create', 'T', ...fields);
  for (const rule of rules) desk.cli('field', 'T', ...rule);
}

test('a default fills only a new record', async ({ desk, launch }) => {
  desk.put('T.HDR', header('NAME', '5,3,10,5', 'TOWN        "Leeds"', '8,4,10,8'));
  desk.cli('add', 'T', 'NAME=Ann', 'TOWN=Hull');
  const before = desk.bytes('T.DTA');
  const { keys, sees } = await launch('T');
  await keys('fbm{F10}');
  await sees('Record 1 saved');
  expect(desk.bytes('T.DTA')).toBe(before);
  await keys('aBo{F10}');
  await expect.poll(() => flat(desk)).toEqual(['Ann|Hull', 'Bo|Leeds']);
});

test('leaving the last field saves, also when adding began in the list', async ({ desk, launch }) => {
  make(desk, ['NAME:10', 'TOWN:8']);
  desk.cli('add', 'T', 'NAME=Al');
  const { keys } = await launch('T');
  await keys('b{F1}Ann{Enter}Leeds{Enter}Jane Doe{Tab}York{Tab}');
  await expect.poll(() => flat(desk)).toEqual(['Al|', 'Ann|Leeds', 'Jane Doe|York']);
});

test('the next record does not answer "Save this record?", and is typed after it', async ({
  desk,
  launch,
}) => {
  make(desk, ['NAME:10', 'TOWN:8']);
  desk.prefer({ asksToSave: true });
  const { keys, sees, field } = await launch('T');
  await keys('aAnn{Enter}Leeds{Enter}Jane Doe{Enter}York');
  await sees(/Set aside: Jane Doe◄┘York[\s\S]*Save this record\?/);
  await keys('{pause}{F10}');
  await expect(field('TOWN')).toHaveValue('York');
  expect(flat(desk)).toEqual(['Ann|Leeds']);
});

test('a letter typed before a question shows does not answer it', async ({ seeds: { keys, sees } }) => {
  await keys('q{Escape}y');
  await sees(/Set aside: y[\s\S]*Leave PCFile Desktop/);
  await keys('{pause}n');
  await sees('OPEN');
});

test('typing on after a failed check is set aside, heard, and goes on after the mending', async ({
  desk,
  launch,
}) => {
  make(desk, ['AGE#:3', 'NAME:8'], ['AGE', '--max', '120']);
  const { keys, sees, field, beeps } = await launch('T');
  await keys('a444{Enter}Ann{Enter}5{Backspace}6{Enter}Bo{F10}');
  await sees(/Set aside: Ann◄┘5←6◄┘Bo<F10>[\s\S]*"444" is not at most 120/);
  await expect.poll(beeps).toBeGreaterThan(0);
  await expect(field('AGE#')).toHaveValue('444');
  await keys('{Escape}44{F8}');
  await expect.poll(() => flat(desk)).toEqual(['44|Ann', '6|Bo']);
});

test('the save stops while characters are missing, whatever was deleted', async ({ desk, launch }) => {
  make(desk, ['NAME:20', 'N#:4']);
  const { keys, sees } = await launch('T');
  await keys('aMaximilian Featherstonehaugg{Backspace}h{F10}');
  await sees(/Typed +Maximilian Featherstonehaugh/);
  await keys(`{Escape}${'{Backspace}'.repeat(16)}.{Tab}1x23{Backspace}4{F10}`);
  await sees(/Typed +1x24/);
  await keys('{Escape}{Control+a}12x{Backspace}4{F10}');
  await expect.poll(() => flat(desk)).toEqual(['Maximilian F.|124']);
});

test('amounts are read as they are meant', async ({ desk, launch }) => {
  make(desk, ['FEE#:8']);
  const { keys, sees } = await launch('T');
  await keys('a12,-{Enter}25.-{Enter}€5{Enter}1.2.3{Enter}');
  await sees('"1.2.3" is no number');
  expect(flat(desk)).toEqual(['12', '25', '5']);
});

test('a test is judged when another field that it names changes', async ({ desk, launch }) => {
  make(desk, ['AGE#:2', 'YEARS#:2'], ['YEARS', '--test', 'YEARS<AGE']);
  desk.cli('add', 'T', 'AGE=40', 'YEARS=30');
  const { keys, sees } = await launch('T');
  await keys('fbm20{F10}');
  await sees('fails the test YEARS<AGE');
  expect(flat(desk)).toEqual(['40|30']);
});

const SMOKING = [
  ['SMOKES:1', 'DAILY#:2', 'KG#:3'],
  ['SMOKES', '--type', 'yesno', '--move-on'],
  ['DAILY', '--skip-if', 'SMOKES!="Y"', '--required'],
  ['KG', '--max', '150', '--warn', '--missing', '999'],
];

test('a skip follows a changed answer, and asks before it clears', async ({ desk, launch }) => {
  make(desk, ...SMOKING);
  const { keys, sees, field } = await launch('T');
  await keys('an70{Enter}y12{Enter}{ArrowUp}{ArrowUp}n');
  await sees(/now skipped[\s\S]*DAILY#: "12"/);
  await keys('{F4}');
  await expect(field('KG#')).toBeFocused();
  await sees('[··]');
  await keys('200{Enter}');
  await sees('Is that right?');
  await keys('{F4}n999{Enter}');
  await expect.poll(() => flat(desk)).toEqual(['N||70', 'N||200', 'N||999']);
});

test('a second entry shows nothing of the first, and stops at each difference', async ({ desk, launch }) => {
  make(desk, ['NAME:8', 'ID:3', 'FEE#:5'], ['ID', '--unique']);
  desk.cli('add', 'T', 'NAME=Ann', 'ID=A1', 'FEE=5.50');
  desk.cli('add', 'T', 'NAME=Bob', 'ID=B2', 'FEE=17');
  const { keys, sees, rows } = await launch('T');
  await keys('uv{Enter}Ann{Enter}A1{Enter}');
  await sees(/SECOND ENTRY[\s\S]*FEE# +►/);
  expect((await rows()).join()).not.toContain('5.5');
  await keys('5.5{Enter}Rob{Enter}C3{Enter}');
  await sees('No record has the ID "C3"');
  await keys('{Escape}B2{Enter}');
  await sees(/NAME differs[\s\S]*First +Bob[\s\S]*Yours +Rob/);
  await keys('{F2}71{Enter}');
  await sees('FEE# differs');
  await keys('{F4}');
  await sees('2 of 2 records checked, with 1 correction');
  expect(flat(desk)).toEqual(['Ann|A1|5.50', 'Bob|B2|71']);
});

test('200 records typed blind, with mistakes, are stored as meant or stopped at', async ({
  desk,
  launch,
}) => {
  make(
    desk,
    ['NAME:6', 'AGE#:3', 'SMOKES:1', 'DAILY#:2', 'KIND:1'],
    ['NAME', '--required'],
    ['AGE', '--min', '18', '--max', '99'],
    ['SMOKES', '--type', 'yesno', '--move-on'],
    ['DAILY', '--skip-if', 'SMOKES!="Y"', '--required'],
    ['KIND', '--choices', 'A=Adult,S=Senior'],
  );
  const form = fc.record({
    name: fc.stringMatching(/^[NYQ][a-z]{1,5}$/),
    age: fc.integer({ min: 18, max: 99 }),
    daily: fc.nat(2),
    kind: fc.constantFrom('A', 'S'),
    slip: fc.nat(39),
  });
  const forms = fc.sample(form, { seed: 1989, numRuns: 200, unbiased: true });
  /** What is typed in place of a value, and whether the typist notices. */
  const SLIPS = [
    { field: 0, typed: (meant) => `${meant}xxxxxx`, stops: true },
    { field: 1, typed: (meant) => `${meant}0`, stops: true },
    { field: 1, typed: (meant) => `${meant}o`, stops: true },
    { field: 4, typed: () => 'x', stops: true },
    { field: 0, typed: (meant) => `${meant}xxxxxx${'{Backspace}'.repeat(6)}` },
    { field: 1, typed: (meant) => `${meant}o{Backspace}` },
    { field: 4, typed: (meant) => `x{Backspace}${meant}` },
  ];
  const meant = forms.map(({ name, age, daily, kind }) => [
    name,
    `${age}`,
    daily ? 'Y' : 'N',
    daily ? `${daily}` : '',
    kind,
  ]);
  const script = meant.flatMap((values, i) =>
    values.map((value, field) => {
      const slip = SLIPS[forms[i].slip];
      if (field === 2 || value === '') return value.toLowerCase();
      return `${slip?.field === field ? slip.typed(value) : value}{Enter}`;
    }),
  );
  const stops = forms.flatMap(({ slip }, record) =>
    SLIPS[slip]?.stops ? { record, field: SLIPS[slip].field } : [],
  );
  expect(stops.length).toBeGreaterThan(10);

  const { keys, page } = await launch('T');
  await keys(`a${script.join('')}`);
  const wanted = meant.map((values) => values.join('|'));
  for (const { record, field } of stops) {
    await expect(page.getByRole('alertdialog')).toHaveCount(1);
    await expect(page.getByRole('heading').first()).toContainText(new RegExp(` ${record} record`));
    await keys(`{Escape}{Control+a}${meant[record][field]}{F8}`);
  }
  await expect.poll(() => flat(desk)).toEqual(wanted);
});

test('with the Classic keys too, typing on after a refusal lands in no field', async ({ desk, launch }) => {
  make(desk, ['AGE#:4', 'NAME:8'], ['AGE', '--max', '120']);
  desk.prefer({ keys: 'classic' });
  const { keys, sees, field, page } = await launch('T');
  await keys('a444{Enter}Ann{Enter}');
  await sees('"444" is not at most 120');
  await keys('5');
  await sees('Set aside: 5');
  await expect(field('AGE#')).toHaveValue('444');
  await page.waitForTimeout(1_000);
  await keys('044{F10}');
  await expect.poll(() => flat(desk)).toEqual(['044|Ann']);
});

test("a date's form can be spelled out, and a formula written as in a spreadsheet", async ({
  desk,
  launch,
}) => {
  make(desk, ['SEEN:8', 'YEAR#:4']);
  const { keys, sees } = await launch('T');
  await keys('un{F9}date{Enter}mm/dd/yy{F10}{ArrowDown}{Tab}{Tab}{Tab}=YEAR(SEEN){ArrowUp}');
  await sees(/MM\/DD\/YY\n.*=YEAR\(SEEN\)/);
  await keys('{F10}');
  await expect.poll(() => desk.cli('field', 'T', 'YEAR')).toBe('YEAR#: formula YEAR(SEEN)\n');
  expect(desk.cli('field', 'T', 'SEEN')).toMatch(/^SEEN: date MM\/DD\/YY, years \d{4} to \d{4}\n$/);
});

test("a stop leaves the form's number in sight where there is room below", async ({ desk, launch }) => {
  desk.copy(EXAMPLES);
  const { keys, sees } = await launch('VISITS');
  await keys('a202{Enter}{Enter}{Enter}40{Enter}n2500{Enter}');
  await sees(/Form number \[202\][\s\S]*►500◄[\s\S]*Is that right\?/);
});
