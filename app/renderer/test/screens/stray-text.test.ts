import fc from 'fast-check';
import { expect, test } from '../harness/fixture.ts';

const sample = (arbitrary, numRuns) =>
  fc.sample(arbitrary, { seed: Number(process.env.PCFILE_SEED ?? 1989), numRuns });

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

test('a word typed on a record undeletes nothing until F10', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'NAME:20');
  for (const name of ['Ann', 'Bob']) desk.cli('add', 'T', `NAME=${name}`);
  desk.cli('delete', 'T', '--where', 'NAME="Bob"');
  const { keys, sees } = await launch('T');
  await keys('fbqquuu');
  await sees('Change the database?');
  expect(desk.bytes('T.DTA')).not.toContain('Bob');
  await keys('{F10}');
  await sees('The record is back.');
  expect(desk.bytes('T.DTA')).toContain('Bob');
});
