import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { writeWhole } from '../../src/disk/io.ts';
import { MemoryDisk } from '../../src/disk/memory-disk.ts';
import { storedViewSchema } from '../../src/language/selection-schema.ts';
import { backupSettings } from '../../src/storage/backup-settings.ts';
import { UNDO_LIST } from '../../src/storage/undo-list.ts';

const json = (value) => Buffer.from(JSON.stringify(value));
const STEP = { label: 'add a record', id: 1, bytes: 90 };

test('a list of undo steps of version 1 is read, and is written as version 2', () => {
  const stored = { undo: [STEP], redo: [], nextId: 2, stamp: 'a|b', fingerprint: 7 };
  const list = UNDO_LIST.parse(json({ version: 1, ...stored }), 'F');
  expect(JSON.parse(UNDO_LIST.encode(list).toString())).toEqual({ version: 3, ...stored });
});

test.each([
  ['cut short', Buffer.from('{"version":2,"undo":[')],
  ['without a version', json({ undo: [], redo: [] })],
  ['with a step that has no patch', json({ version: 2, undo: [{ label: 'x' }], redo: [] })],
])('a list %s counts as damaged', (_, bytes) => {
  expect(UNDO_LIST.parse(bytes, 'F')).toBeUndefined();
});

test('a list with a spoiled fingerprint keeps its steps, and fits no files', () => {
  const list = UNDO_LIST.parse(json({ version: 2, undo: [STEP], redo: [], fingerprint: 'x' }), 'F');
  expect(list).toMatchObject({ undo: [STEP], fingerprint: -1 });
});

test('a file from a newer release is refused, whatever its shape', () => {
  expect(() => UNDO_LIST.parse(json({ version: 4 }), 'F')).toThrow('F is from a newer PCFile Desktop');
});

test('one odd backup setting does not cost the others', () => {
  const state = { disk: new MemoryDisk(), folder: resolve('/state') };
  state.disk.makeFolder(state.folder);
  const stored = { version: 1, automatic: false, folder: 5, earlier: ['/old', null] };
  writeWhole(state.disk, resolve('/state/backups.json'), json(stored));
  expect(backupSettings(state)).toEqual({
    automatic: false,
    folder: resolve('/state/backups'),
    chosen: false,
    earlier: ['/old'],
  });
});

test('an odd width does not spoil a stored view, but an unknown filter does', () => {
  const view = { filters: [], order: [], columns: [{ field: 'NAME', width: 5_000 }] };
  expect(storedViewSchema.safeParse(view).data).toEqual(view);
  expect(storedViewSchema.safeParse({ ...view, filters: [{ kind: 'other' }] }).success).toBe(false);
});
