import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database } from '../support.ts';

test('a format is copied and renamed, never over another, and a deleted one is kept', async () => {
  const { db, names, options } = await database(['A:1'], [], { 'ONE.REP': '[A]' });
  await core.copyFormat(db, 'ONE.REP', 'TWO.rep');
  await expect(core.renameFormat(db, 'ONE.REP', 'two')).rejects.toThrow('TWO.REP already exists');
  await expect(core.renameFormat(db, 'ONE.REP', '../UP')).rejects.toThrow('cannot name a file');
  await expect(core.deleteFormat(db, 'T.DTA')).rejects.toThrow('no report');
  await core.renameFormat(db, 'ONE.REP', 'THREE');
  const bin = await core.deleteFormat(db, 'TWO.REP');
  expect(names().filter((name) => name.endsWith('REP'))).toEqual(['THREE.REP']);
  expect(Buffer.from(core.readWhole(options.state.disk, join(bin, 'TWO.REP'))).toString()).toBe('[A]');
});
