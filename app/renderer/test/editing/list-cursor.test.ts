import { expect, test } from 'vitest';
import { ListCursor } from '../../src/editing/list-cursor.ts';

function seeded(seed) {
  let state = seed;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state >>> 8) % below;
  };
}

/** What the list does with the cursor each time that it is read. */
function read(cursor, rows) {
  const now = rows.find(({ id }) => id === cursor.held?.id);
  if (!now && !cursor.isLost) cursor.missing();
  cursor.settle(rows.find(({ id }) => id === cursor.held?.id) ?? rows[0]);
}

test('whatever a colleague does, the cursor is on the record that the person counts to, or on none', () => {
  let [losses, hits] = [0, 0];
  for (let seed = 1; seed <= 300; seed++) {
    const random = seeded(seed);
    let rows = Array.from({ length: 8 }, (_, id) => ({ id }));
    const cursor = new ListCursor();
    let [screen, line, nextId] = [rows, 0, rows.length];
    cursor.choose(rows[0]);
    cursor.saw(rows, false);
    for (let turn = 0; turn < 60; turn++) {
      const change = random(6);
      if (change === 0 && rows.length > 1) rows = rows.toSpliced(random(rows.length), 1);
      if (change === 1) rows = rows.toSpliced(random(rows.length + 1), 0, { id: nextId++ });
      if (change === 2) rows = rows.toReversed();
      const by = random(2) ? 1 : -1;
      expect(cursor.step(by)).toBe(screen[line + by] !== undefined);
      if (screen[line + by]) line += by;
      read(cursor, rows);
      const isThere = rows.includes(screen[line]);
      expect([seed, cursor.held, cursor.isLost]).toEqual([seed, screen[line], !isThere]);
      const looks = random(3) === 0;
      cursor.saw(rows, !looks);
      if (looks && isThere) [screen, line] = [rows, rows.indexOf(screen[line])];
      if (isThere) hits++;
      else losses++;
    }
  }
  expect(Math.min(losses, hits)).toBeGreaterThan(1000);
});

test("after the person's own deletion it takes the next record, but only that once", () => {
  const [ann, bo, cy] = [{ id: 1 }, { id: 2 }, { id: 3 }];
  const cursor = new ListCursor();
  cursor.choose(bo);
  cursor.saw([ann, bo, cy], false);
  cursor.release();
  read(cursor, [ann, cy]);
  expect([cursor.held, cursor.isLost]).toEqual([cy, false]);
  read(cursor, [ann]);
  expect(cursor.isLost).toBe(true);
});
