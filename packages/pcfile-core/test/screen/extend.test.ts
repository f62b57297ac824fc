import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import { encodeHeader } from '../../src/format/header-writer.ts';
import * as core from '../../src/internal.ts';
import { desk, page437 } from '../support.ts';

const FRAME = [
  '╔═══════════════════════════╗',
  '║ Name                      ║',
  '║ Home town                 ║',
  '╚═══════════════════════════╝',
];
const header = (fields, picture) =>
  ['PCF+3;00001,Test', ...fields, ...picture.map((line) => `|${line}|`), ''].join('\r\n');

async function changed(text, change) {
  const db = await desk({ 'T.HDR': text }).open();
  const design = core.currentDesign(db.definition);
  await restructure(db, { ...design, fields: core.superfieldLast(change(design.fields)) });
  db.close();
  const lines = [...db.definition.picture];
  for (const { row, column, window } of db.fields)
    lines[row - 3] = core.overlay(lines[row - 3] ?? '', column - 2, `[${'.'.repeat(Math.min(window, 12))}]`);
  return lines;
}

const DRAWN = header(['NAME', '6,4,14,6', 'TOWN', '6,5,14,6'], FRAME);

test('new fields land inside a drawn frame, in line with the others', async () => {
  expect(
    await changed(DRAWN, (fields) => [...fields, core.newField('ZIP', 5), core.newField('NOTE', 40)]),
  ).toEqual([
    '╔═══════════════════════════╗',
    '║ Name      [......]        ║',
    '║ Home town [......]        ║',
    '║ ZIP       [.....]         ║',
    '║ NOTE      [............]  ║',
    '╚═══════════════════════════╝',
  ]);
});

test("a label follows its field's name, unless it said something else", async () => {
  const renamed = (names) =>
    changed(DRAWN, (fields) => fields.map((field, i) => ({ ...field, name: names[i] })));
  expect((await renamed(['SURNAME', 'CITY'])).slice(1, 3)).toEqual([
    '║ SURNAME   [......]        ║',
    '║ Home town [......]        ║',
  ]);
  expect((await renamed(['FAMILY_NAMES', 'TOWN']))[1]).toBe('║ FAMILY_NAMES[......]      ║');
});

test('a field added after a superfield goes before it, in the record and on the screen', async () => {
  const text = header(['NAME', '6,4,14,6', 'TOWN', '6,5,14,6', 'NOTES', '300,7,8,300'], [...FRAME, 'NOTES']);
  expect((await changed(text, (fields) => [...fields, core.newField('ZIP', 5)])).slice(3)).toEqual([
    '║ ZIP       [.....]         ║',
    '╚═══════════════════════════╝',
    'NOTES [............]',
  ]);
});

test('a screen that was laid out for the user is laid out again, and keeps its windows', async () => {
  const { fields, ...rest } = core.fastDefinition([core.newField('A', 4), core.newField('B', 30)]);
  const text = page437.decode(
    encodeHeader({ ...rest, fields: fields.with(1, { ...fields[1], window: 5 }) }, page437),
  );
  const lines = await changed(text, ([a, b]) => [
    { ...a, name: 'LONGER', length: 8 },
    b,
    core.newField('NEW', 2),
  ]);
  expect(lines.filter((line) => line.includes('[')).map((line) => line.replace(/ +║$/, ''))).toEqual([
    '║ LONGER [........]',
    '║      B [.....]',
    '║    NEW [..]',
  ]);
});
