import fc from 'fast-check';
import { expect, test } from './fixture.ts';

const sample = (arbitrary, numRuns) =>
  fc.sample(arbitrary, { seed: Number(process.env.PCFILE_SEED ?? 1989), numRuns });

const MOVES = ['ArrowLeft', 'ArrowRight', 'Home', 'End', 'Control+ArrowLeft', 'Control+ArrowRight'];
const EDITS = [
  'Backspace',
  'Delete',
  'Control+Backspace',
  'Control+Delete',
  'Control+a',
  'Control+x',
  'Control+v',
];

test('our field and a Chromium text box agree on the same random edits', async ({
  desk,
  launch,
  browser,
}) => {
  test.skip(process.platform === 'darwin', "A Mac's text box has other keys");
  desk.cli('create', 'T', 'A:250');
  const ours = await launch('T');
  await ours.keys('a');
  await ours.sees('ADD');
  const theirs = await browser.newPage();
  await theirs.setContent('<input>');
  await theirs.focus('input');
  const key = fc.oneof(
    { weight: 5, arbitrary: fc.constantFrom(..."abZ19  .,-'") },
    { weight: 2, arbitrary: fc.constantFrom(...MOVES) },
    { weight: 2, arbitrary: fc.constantFrom(...MOVES.map((move) => `Shift+${move}`)) },
    { weight: 2, arbitrary: fc.constantFrom(...EDITS, 'Control+z', 'Control+z', 'Control+y') },
  );
  const play = async (page, script) => {
    await page.evaluate(() => {
      window.states = [];
      window.onkeyup = ({ key, target: { value: text, selectionStart: from, selectionEnd: to } }) => {
        if (!/Control|Shift/.test(key))
          window.states.push(`${text.slice(0, from)}[${text.slice(from, to)}]${text.slice(to)}`);
      };
    });
    for (const one of script) await page.keyboard.press(one);
    return (await page.evaluate(() => window.states)).map((state, i) => `${script[i]} ${state}`);
  };
  // The same start gives both the same clipboard.
  const script = ['x', 'Control+a', 'Control+x', ...sample(key, Number(process.env.PCFILE_KEYS ?? 500))];
  const expected = await play(theirs, script);
  expect(expected).toHaveLength(script.length);
  const actual = await play(ours.page, script);
  // All that follows a difference differs too, so only the way to the first is shown.
  const first = expected.findIndex((state, i) => state !== actual[i]);
  const upToIt = (states) => (first < 0 ? states : states.slice(Math.max(0, first - 14), first + 1));
  expect(upToIt(actual).join('\n')).toBe(upToIt(expected).join('\n'));
  await theirs.close();
});

const COMMAND_WORDS = [
  'Dyer',
  'dy',
  'Mary',
  'add',
  'qqugday',
  'qqsx',
  'qqann',
  'o',
  'quuu',
  'yes',
  'quzu',
  'q',
];

for (const [what, way] of [
  ['on a record change no stored record', 'fb'],
  ['in the list change only the cell that they are typed over', 'f+'],
]) {
  test(`random words typed ${what}`, async ({ desk, launch }) => {
    desk.cli('create', 'T', 'NAME:20');
    test.slow();
    for (const name of ['Ann', 'Bob', 'Cy']) desk.cli('add', 'T', `NAME=${name}`);
    // A word that begins with A adds a record, as it would if that were meant.
    const typedOver = way === 'f+' ? 1 : 0;
    const stored = () => [
      desk.bytes('T.HDR'),
      desk.bytes('T.DTA').startsWith('/'),
      desk.bytes('T.DTA').slice(21 * typedOver, 63),
      desk.bytes('T.INX').slice(2 * typedOver, 12),
    ];
    const before = stored();
    const word = fc.oneof(fc.constantFrom(...COMMAND_WORDS), fc.stringMatching(/^[a-zA-Z]{1,8}$/));
    const phrase = fc.array(fc.tuple(word, fc.constantFrom('{Enter}', '{Enter}', ' ', '')), {
      minLength: 1,
      maxLength: 4,
    });
    const phrases = [
      ...COMMAND_WORDS.map((one) => `${one}{Enter}{Enter}{Enter}`),
      ...sample(phrase, 25).map((words) => words.flat().join('')),
    ];
    const { keys, page, reopen } = await launch('T');
    for (const typed of phrases) {
      await keys(way + typed);
      // Help opens only once every key before it has been dealt with.
      await keys('{Alt+h}');
      await page.getByRole('dialog', { name: /^Help/ }).waitFor();
      expect([typed, stored()]).toEqual([typed, before]);
      await keys(`${'{Escape}'.repeat(9)}{Escape}`);
      await reopen('T');
    }
  });
}
