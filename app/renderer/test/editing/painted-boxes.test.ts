import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOf } from '../../src/editing/canvas.ts';
import { editedCanvas, typedOnCanvas } from '../../src/editing/canvas-edits.ts';
import { isUnchanged, paintedLines, paintedScreen } from '../../src/editing/painted-screen.ts';
import { run } from './support.ts';

const RULES = { width: 80, height: 21 };
const PROMPTS = ['Name', 'Company name', 'Town', 'Last Name'];
const field = (name, source) => ({
  name,
  rule: '',
  length: 4,
  row: 3 + source,
  column: 16,
  window: 0,
  source,
});
const BEFORE = { fields: ['Name', 'Company', 'Town'].map(field), picture: PROMPTS.slice(0, 3) };

/** Each edit of the painter, and what it does to a list that says whose box each row has. */
function edited({ canvas, owners }, { kind, row: wanted, other, prompt }) {
  const row = wanted % owners.length;
  const command = (from, ...names) => names.reduce((state, name) => editedCanvas(state, name, RULES), from);
  const type = (from, text) => typedOnCanvas(from, text, RULES, false);
  const start = { ...canvas, row, column: 0 };
  const to = other % owners.length;
  const putAt = (from) => command({ ...from, row: to, column: 0 }, 'insertLine', 'putBlock');
  const bracket = (which) => ({ ...start, column: textOf(canvas.lines[row]).indexOf(which) });
  const owner = owners[row];
  const without = (side) => owners.with(row, { ...owner, [side]: false });
  const [next, now] = {
    prompt: () => [type(start, prompt.padEnd(13)), owners],
    opening: () => [type(bracket('['), '['), without('opening')],
    closing: () => [type(bracket(']'), ' ]'), without('closing')],
    retype: () => [type(command(start, 'erase'), `${prompt.padEnd(14)}[   ]`), owners.with(row, {})],
    add: () => [type(command(start, 'insertLine'), `${prompt.padEnd(14)}[  ]`), owners.toSpliced(row, 0, {})],
    remove: () =>
      owners.length > 1 ? [command(start, 'deleteLine'), owners.toSpliced(row, 1)] : [canvas, owners],
    copy: () => [putAt(command(start, 'mark', 'end', 'copyBlock')), owners.toSpliced(to, 0, {})],
    move: () => [
      putAt(command(start, 'mark', 'end', 'moveBlock', 'deleteLine')),
      owners.toSpliced(row, 1).toSpliced(to, 0, owner),
    ],
  }[kind]();
  return { canvas: next, owners: now };
}

test('after random edits, each field has its own box or is asked about', () => {
  const edit = fc.record({
    kind: fc.constantFrom('prompt', 'opening', 'closing', 'retype', 'add', 'remove', 'copy', 'move'),
    row: fc.nat(20),
    other: fc.nat(20),
    prompt: fc.constantFrom(...PROMPTS),
  });
  const property = fc.property(fc.array(edit, { maxLength: 10 }), (edits) => {
    const { canvas, owners } = edits.reduce(edited, {
      canvas: { lines: paintedLines(BEFORE), row: 0, column: 0 },
      owners: [0, 1, 2].map((source) => ({ source, opening: true, closing: true })),
    });
    const rows = [0, 1, 2].map((i) =>
      owners.findIndex((one) => one.source === i && (one.opening || one.closing)),
    );
    const answers = new Map();
    let painted = paintedScreen(canvas.lines, BEFORE);
    for (; 'lost' in painted; painted = paintedScreen(canvas.lines, BEFORE, answers)) {
      answers.set(painted.lost, painted.boxes.at(-1) ?? null);
      expect(rows[painted.lost]).toBe(-1);
    }
    const meant = rows.map((row, i) => (row >= 0 ? row : answers.get(i)?.row));
    expect(answers.size).toBe(rows.filter((row) => row < 0).length);
    expect(painted.fields).toHaveLength(owners.length);
    expect([0, 1, 2].map((i) => painted.fields.find(({ source }) => source === i)?.row)).toEqual(
      meant.map((row) => (row === undefined ? row : row + 3)),
    );
  });
  fc.assert(property, { seed: 1989, numRuns: 500 });
});

test.each([
  ['put down twice', 'mark end moveBlock putBlock down down down putBlock'],
  ['split in two', 'end left left left left ]['],
])('a box that is %s is asked about', (_, script) => {
  const { lines } = run(paintedLines(BEFORE), script, RULES);
  expect(paintedScreen(lines, BEFORE)).toMatchObject({ lost: 0, boxes: { length: 2 } });
});

test('two boxes that change places are a change, though the screen looks the same', () => {
  const start = paintedLines(BEFORE);
  const swapped = start.map((line, row) =>
    row < 2 ? [...line.slice(0, 14), ...start[1 - row].slice(14)] : line,
  );
  expect([isUnchanged(swapped, start), isUnchanged(run(start, 'Name', RULES).lines, start)]).toEqual([
    false,
    true,
  ]);
});
