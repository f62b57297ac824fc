import { expect, test } from 'vitest';
import { ListColumns } from '../../src/editing/list-columns.ts';
import { ListLines } from '../../src/editing/list-lines.ts';
import { pastedCells } from '../../src/editing/pasted-cells.ts';

function grouped(room = 10) {
  const lines = new ListLines();
  lines.room = room;
  lines.fill(6, [
    { value: 'A', count: 2 },
    { value: 'B', count: 3 },
    { value: 'C', count: 1 },
  ]);
  return lines;
}

const drawn = (lines) => lines.inSight.map((line) => line.group?.value ?? line.rank).join(' ');

test('groups have headings, and fold', () => {
  const lines = grouped();
  expect(drawn(lines)).toBe('A 0 1 B 2 3 4 C 5');
  lines.goTo(lines.lineOf(3));
  lines.toggleFold();
  expect([drawn(lines), lines.current, lines.lineOf(3), lines.lineOf(5)]).toEqual(['A 0 1 B C 5', 3, 3, 5]);
  lines.goTo(0);
  lines.toggleFold(true);
  expect(drawn(lines)).toBe('A B C');
});

test('a block of lines holds no heading and no folded record', () => {
  const lines = grouped();
  expect(lines.runsBetween(8, 2)).toEqual([{ from: 1, count: 5 }]);
  lines.goTo(3);
  lines.toggleFold();
  expect(lines.runsBetween(0, 5)).toEqual([
    { from: 0, count: 2 },
    { from: 5, count: 1 },
  ]);
});

test('the highlight stays in sight, whatever the room', () => {
  for (const room of [1, 3, 40]) {
    const lines = grouped(room);
    for (const move of ['pageDown', 'last', 'up', 'pageUp', 'pageDown', 'down', 'first']) {
      lines.move(move);
      expect(lines.inSight[lines.current - lines.first]).toEqual(lines.lineAt(lines.current));
      expect(lines.lineAt(lines.current)).toBeDefined();
    }
  }
});

test.each([
  [1, [0, 4, 5]],
  [0, [3, 4, 5]],
])('with %i frozen, the last column is shown as %j', (frozen, expected) => {
  const columns = new ListColumns();
  columns.lay(
    [0, 1, 2, 3, 4, 5].map((index) => ({ index, width: 10 })),
    32,
    frozen,
  );
  columns.goTo(5);
  expect(columns.inView.map(({ index }) => index)).toEqual(expected);
});

test.each([
  [
    'a\tb\r\nc\t\r\n',
    [
      ['a', 'b'],
      ['c', ''],
    ],
  ],
  ['"two\nlines"\t"a ""b"""', [['two\nlines', 'a "b"']]],
  ['5" disk\t"open', [['5" disk', '"open']]],
  ['a\n\nb\n', [['a'], [''], ['b']]],
])('the pasted text %j has its cells', (text, cells) => {
  expect(pastedCells(text)).toEqual(cells);
});
