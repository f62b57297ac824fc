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
