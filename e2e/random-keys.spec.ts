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

const NAMES = ['Ann', 'Bob', 'Cy', 'Di', 'Ed', 'Flo'];

for (const [what, way] of [
  ['on a record change no stored record', 'fb'],
  ['in the list change only the cells that they are typed over', 'f+'],
]) {
  test(`random words typed ${what}`, async ({ desk, launch }) => {
    desk.cli('create', 'T', 'NAME:20');
    test.slow();
    for (const name of NAMES) desk.cli('add', 'T', `NAME=${name}`);
    // On a record, a word that begins with A adds one, as it would if that were meant.
    const stored = () => ({
      header: desk.bytes('T.HDR'),
      records: NAMES.map((_, i) => desk.bytes('T.DTA').slice(21 * i, 21 * i + 21)),
      index: NAMES.map((_, i) => desk.bytes('T.INX').slice(4 * i, 4 * i + 4)),
    });
    const expected = stored();
    /** In the list, Enter saves a cell and goes down. A value that is too long stops there. */
    const typeOver = (typed) => {
      for (const [row, value] of typed.split('{Enter}').slice(0, -1).entries()) {
        if (value === '' || value.length > 20) return;
        expected.records[row] = `${value.padEnd(20)}\r`;
        expected.index[row] = value.padEnd(2).slice(0, 2) + expected.index[row].slice(2);
      }
    };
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
      if (way === 'f+') typeOver(typed);
      expect([typed, stored()]).toEqual([typed, expected]);
      await keys(`${'{Escape}'.repeat(9)}{Escape}`);
      await reopen('T');
    }
  });
}
