import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { database, rowsOf } from '../support.ts';

test.each([
  [65001, 'Zoë'],
  [437, 'Zo├½'],
])('UTF-8 without its settings refuses writes until code page %i is chosen', async (codePage, first) => {
  const { db, snapshot } = await database(['NAME:6'], [['Zo├½']]);
  const before = snapshot();
  await expect(core.addRecord(db, ['René'])).rejects.toThrow(/looks like UTF-8.*Restore that file/);
  expect(snapshot()).toEqual(before);
  await core.changeSettings(db, { codePage });
  await core.addRecord(db, ['René']);
  expect(rowsOf(db)).toEqual([[first], ['René']]);
});
