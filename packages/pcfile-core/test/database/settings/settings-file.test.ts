import { expect, test } from 'vitest';
import { encodeSettings, parseSettings } from '../../../src/database/settings/settings-file.ts';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';

const parsed = (stored) => parseSettings(Buffer.from(JSON.stringify(stored)), 'T.pcfile');
const written = (settings) => JSON.parse(String(encodeSettings(settings)));

test.each([2, 3])('the date and choice checks of version %i are read as types', (version) => {
  const checks = {
    BORN: { date: 'DD.MM.YY', required: true },
    SIZE: { choices: ['S', 'M'] },
    ID: { choices: [] },
  };
  const today = {
    checks: { BORN: { required: true } },
    types: {
      BORN: { kind: 'date', form: 'DD.MM.YY' },
      SIZE: { kind: 'choice', choices: [{ code: 'S' }, { code: 'M' }] },
    },
  };
  expect(parsed({ version, checks })).toEqual(today);
  const BORN = { ...today.types.BORN, pivot: new Date().getFullYear() + 10 };
  const kept = { ...today, types: { ...today.types, BORN } };
  expect(written(today)).toEqual({ version: 4, ...kept });
  expect(parsed(written(today))).toEqual(kept);
});

test('a date that version 2 limited to a list of days stays limited, also once it is written again', async () => {
  const old = { version: 2, checks: { DAY: { date: 'YYYY-MM-DD', choices: ['2024-03-05'] } } };
  for (const stored of [old, written(parsed(old))]) {
    const { db } = await database(['DAY:10'], [], { 'T.pcfile': JSON.stringify(stored) });
    await expect(core.addRecord(db, ['2024-03-06'])).rejects.toThrow('is not one of 2024-03-05');
    await core.addRecord(db, ['2024-03-05']);
    expect(db.count).toBe(1);
  }
});

test('the least setting is written as today’s version, and none writes no file', () => {
  expect(written({ codePage: 850 })).toEqual({ version: 4, codePage: 850 });
  expect(encodeSettings({ codePage: 437, logOff: false, checks: undefined })).toBeUndefined();
});

test('a field may have any name', () => {
  const types = Object.fromEntries([['__proto__', { kind: 'note' }]]);
  expect(Object.entries(parsed({ version: 3, types }).types)).toEqual([['__proto__', { kind: 'note' }]]);
});

test.each([
  { codePage: '850' },
  { yearPivot: 1999.5 },
  { checks: 'none' },
  { checks: { A: { required: 'yes' } } },
  { checks: { A: { date: 'someday' } } },
  { types: { A: { kind: 'colour' } } },
  { types: { A: { kind: 'number', decimals: 99 } } },
  { types: { A: { kind: 'choice' } } },
  { headings: { A: 1 } },
  { links: [{ id: 'a' }] },
])('%j is refused as damaged', (stored) => {
  expect(() => parsed({ version: 3, ...stored })).toThrow('T.pcfile is damaged');
});

test('a later version is refused as that', () => {
  expect(() => parsed({ version: 5 })).toThrow('from a newer PCFile Desktop');
});
