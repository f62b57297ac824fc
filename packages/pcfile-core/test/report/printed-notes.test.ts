import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { LONG, withNotes } from '../notes-support.ts';
import { printed, SEEDED } from '../support.ts';

async function linesOf(kind, make, note = LONG, more = {}) {
  const { db } = await withNotes([['Ada', 'Paris', note]]);
  const format = { name: 'F', kind, text: make(db) };
  return (await printed(db, { format, options: { pageLength: 0 }, ...more }))
    .toString()
    .trimEnd()
    .split(/\r?\n/);
}

const report = (commands) => () => `PCF+3;\n:DETAIL\n${commands.replaceAll(' ', '\n')}\n/1\n`;

test('in a column a note wraps, and keeps its line breaks', async () => {
  expect(await linesOf('report', report('<NAME> =6 [MEMO] "|"'))).toEqual([
    'Ada  Met at the  |',
    '     fair.',
    '',
    '     Wants the',
    '     spring list,',
    '     and a zebra.',
  ]);
  expect(await linesOf('report', report(`[MEMO]:${'W'.repeat(25)}:`))).toEqual([
    'Met at the fair.',
    '',
    'Wants the spring list,',
    'and a zebra.',
  ]);
});

test('in a letter it flows with the text around it', async () => {
  const note = `${'word '.repeat(16)}end\nNext`;
  expect(await linesOf('letter', () => 'PCF+3;\n  We noted: .<MEMO>, you see.\n', note)).toEqual([
    `  We noted: ${'word '.repeat(12).trim()}`,
    '  word word word word end',
    '  Next, you see.',
  ]);
});

test.each([
  ['a Page report', (db) => core.pageReport(db.definition, '')],
  ['a Row report', (db) => core.rowReport(db.fields, [], '')],
  [
    'a painted report',
    () => core.freeFormReport(['@@@@@@@@@@@@@@'], [{ source: 'MEMO', numeric: false }], ''),
  ],
])('%s prints it whole', async (_, make) => {
  expect((await linesOf('report', make)).join(' ').replace(/ +/g, ' ')).toContain(LONG.replace(/\s+/g, ' '));
});

test('a record that is not saved yet prints its own note', async () => {
  const lines = await linesOf('report', report('<MEMO>'), LONG, {
    values: ['', '', 'Typed just now,\nand long'],
  });
  expect(lines).toEqual(['Typed just now,', 'and long']);
});

test('wrapping loses nothing but the blank or break at the end of a row, and no row is too wide', () => {
  const text = fc
    .array(fc.constantFrom('a', 'word', ' ', '\n', '日', '🙂', 'e\u0301'))
    .map((parts) => parts.join(''));
  const wraps = (note, width) => {
    const rows = core.noteRows(note, width);
    const gaps = rows.map(({ to }, i) => note.slice(to, rows[i + 1]?.from));
    expect(rows.map(({ from, to }, i) => note.slice(from, to) + gaps[i]).join('')).toBe(note);
    expect(gaps.filter((gap) => !/^[ \n]?$/.test(gap))).toEqual([]);
    expect(
      rows
        .map(({ from, to }) => note.slice(from, to))
        .filter((row) => core.cellCount(row) > width || row.includes('\n')),
    ).toEqual([]);
  };
  fc.assert(fc.property(text, fc.integer({ min: 2, max: 9 }), wraps), SEEDED);
});

test('the rows after an edit are those of the edited text', () => {
  const text = (maxLength) =>
    fc
      .array(fc.constantFrom('a', 'word', ' ', ' ', '\n', '日'), { maxLength, size: 'max' })
      .map((parts) => parts.join(''));
  const same = (before, cut, added, after) => {
    const [old, edited] = [before + cut + after, before + added + after];
    expect(core.editedRows({ text: old, rows: core.noteRows(old, 6) }, edited, 6)).toEqual(
      core.noteRows(edited, 6),
    );
  };
  fc.assert(fc.property(text(80), text(4), text(4), text(80), same), SEEDED);
});
