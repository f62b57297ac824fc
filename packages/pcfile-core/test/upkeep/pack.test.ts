import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { desk, filesFor } from '../support.ts';

const FIELDS = ['NAME:8', 'N:3'];
const ROWS = Array.from({ length: 20 }, (_, i) => [`Name ${i}`, String(i)]);
const ORDER = [...ROWS.keys()].reverse();
const SOUND = filesFor(FIELDS, ROWS, ORDER);
const DATA = SOUND['T.DTA'].toString('latin1');
const latin1 = (text) => Buffer.from(text, 'latin1');

test('pack restores carriage returns, so that what it writes opens', async () => {
  const data = DATA.replace('3  \r', '3  x').replace('Name 4', '/ame 4').replace('5  \r', '5  x');
  const folder = desk({ ...SOUND, 'T.DTA': latin1(data) });
  const db = await folder.open();
  await core.packDatabase(db);
  db.close();
  expect(folder.read().count).toBe(19);
});
