import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { calls } from '../../../main/src/api/calls/all.ts';
import { noteInput } from '../../src/input/stray-text.ts';
import { strayGuard } from '../../src/screens/stray-guard.ts';

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '', language: 'en-US' }));
afterAll(() => vi.unstubAllGlobals());

const host = { startWith: async () => ({}) };
const { changing } = await calls.start.run({ host }, {});
const approve = vi.fn();
const guard = strayGuard(changing, approve);

const typeOnRecord = () => noteInput({ kind: 'text', text: 'u' }, 'record');
const pressKey = () => noteInput({ kind: 'key', key: 'F10' }, 'record');

beforeEach(() => {
  approve.mockReset();
  pressKey();
});

test.each([
  ...['modify', 'delete', 'undeleteById', 'merge', 'putBack', 'applyGlobal', 'import', 'export', 'sort'],
  ...['restructure', 'pack', 'repair', 'undo', 'redo', 'restoreOriginal', 'setCodePage', 'setYearPivot'],
  ...['renameDatabase', 'deleteDatabase', 'eraseRecord', 'trimLog'],
])('after typed text, %s goes ahead only if it is approved', async (name) => {
  typeOnRecord();
  approve.mockResolvedValueOnce(false).mockResolvedValueOnce(true);
  expect(await guard(name, { options: {} })).toBe(false);
  expect(await guard(name, { options: {} })).toBe(true);
});

test('after typed text, reading, adding and a trial import are not asked about', async () => {
  typeOnRecord();
  for (const name of ['rows', 'add', 'keepDraft']) expect(await guard(name, {})).toBe(true);
  expect(await guard('import', { options: { dryRun: true } })).toBe(true);
  expect(approve).not.toHaveBeenCalled();
});

test('a key that is not typing ends the guard', async () => {
  typeOnRecord();
  pressKey();
  expect(await guard('delete', {})).toBe(true);
  expect(approve).not.toHaveBeenCalled();
});
