import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';

const FIELDS = ['NAME:10', 'GRP:2', 'AMT#:6', 'NOTE:4'];

test('NAME.PRO goes over PCFILE.PRO, and saving keeps what is not ours', async () => {
  const files = {
    'PCFILE.PRO': '/FG,7,/BG,1\r\n/AUTOSKIP\r\n',
    'T.PRO': '/FG,14,/DRIVE,B\r\n/PASSWORD,abc\r\n/KEYIN,F[13],/x\r\n\x1a',
  };
  const { db, text } = await database(FIELDS, [], files);
  expect(core.profileOf(db)).toEqual({
    foreground: 14,
    background: 1,
    autoSkip: true,
    hasPassword: true,
    keyIn: 'F[13],/x',
  });
  await core.saveProfile(db, 'database', { foreground: undefined, expert: true });
  expect(text('T.PRO')).toBe('/DRIVE,B\r\n/PASSWORD,abc\r\n/KEYIN,F[13],/x\r\n/EXPERT\r\n');
  expect(core.profileOf(db)).toMatchObject({ foreground: 7, expert: true });
});

test('smart keys are one quoted line each', async () => {
  const { db, text } = await database(FIELDS, [], { 'T.KEY': '"(Add)[315]é[13]^1^K[91]"\r\n' });
  await core.saveSmartKey(db, 2, { title: '', keys: '(a"' });
  const [first] = core.readSmartKeys(db);
  expect(text('T.KEY').split('\r\n').slice(0, 3)).toEqual(['"(Add)[315]é[13]^1^K[91]"', '""', '"[40]a[34]"']);
  expect(
    core.macroSteps(first.keys, db.page.characters).map((step) => Object.values(step).join(' ')),
  ).toEqual(['key F1', 'text é', 'key Enter', 'play 1', 'pause', 'text [']);
});
