import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { CLUB, typedDatabase } from '../../typed-support.ts';

async function exported(options, rows = CLUB[2]) {
  const { db } = await typedDatabase(CLUB[0], CLUB[1], rows);
  const chunks = [];
  const { notices } = await core.exportTo(db, (bytes) => chunks.push(Buffer.from(bytes)), options);
  const bytes = Buffer.concat(chunks);
  return { bytes, text: bytes.toString(), notices };
}

const ODD = [
  ['28.02.1900', '', '', '12345678901234567.89', '?'],
  ['soon', '', '', '1'],
];

test('JSON is strings, unless it is typed', async () => {
  expect(JSON.parse((await exported({ format: 'json' })).text)[1]).toMatchObject({ DUES: '7', PAID: 'N' });
  expect(JSON.parse((await exported({ format: 'json', typed: true })).text).map(Object.values)).toEqual([
    ['2024-03-12', '21:05:00', '2024-03-12T08:30:00', -1234.5, true, 'A', '+4412'],
    ['1999-12-01', null, null, 7, false, 'C', '00501'],
  ]);
});

test('CSV guards by type, and writes labels when asked', async () => {
  const fields = ['DUES', 'KIND', 'TEL'];
  expect((await exported({ fields })).text).toContain(`"-1,234.5",A,'+4412\r\n`);
  expect((await exported({ fields, labels: true })).text).toContain(`"-1,234.5","Adult, full",'+4412\r\n`);
  expect((await exported({ fields: ['KIND'], labels: true, format: 'sdf' })).text).toContain('Adult, full');
});

test('PRN and DIF go by type', async () => {
  const fields = ['DAY', 'DUES', 'PAID'];
  expect((await exported({ fields, format: 'prn' })).text).toContain('"2024-03-12",-1234.50,1\r\n');
  expect((await exported({ fields, format: 'dif' })).text).toContain('0,-1234.50\r\nV\r\n0,1\r\nTRUE');
});

test('dBASE gets D, N and L columns; one that cannot hold a value becomes text, and says so', async () => {
  const options = { format: 'dbf', fields: ['DAY', 'DUES', 'PAID'] };
  const letters = ({ text }) => [43, 75, 107].map((place) => text[place]).join('');
  const sound = await exported(options);
  expect([letters(sound), sound.notices]).toEqual(['DNL', []]);
  expect(sound.text).toMatch(/ 20240312 +-1234\.50T 19991201 +7\.00F/);
  const odd = await exported(options, ODD);
  expect([letters(odd), odd.notices.length]).toEqual(['CCC', 3]);
  expect(odd.text).toMatch(/28\.02\.190012345678901234567\.89\? soon/);
});

test('a workbook says what stayed text', async () => {
  expect((await exported({ format: 'xlsx' }, ODD)).notices).toEqual([
    'DAY: 1 value from before March 1900 went out as text.',
    'DAY: 1 value not of its type (date DD.MM.YYYY) went out as text.',
    'DUES: 1 value of over 15 digits went out as text.',
    'PAID: 1 value not of its type (yes or no Y/N) went out as text.',
  ]);
});

test.skipIf(spawnSync('soffice', ['--version']).status !== 0)(
  'LibreOffice finds real dates, times, numbers and logicals',
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'pcfile-typed-'));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    for (const format of ['xlsx', 'dbf'])
      writeFileSync(join(folder, `${format}.${format}`), (await exported({ format })).bytes);
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    spawnSync('soffice', [profile, '--headless', '--convert-to', 'fods', 'xlsx.xlsx', 'dbf.dbf'], {
      cwd: folder,
    });
    const [xlsx, dbf] = ['xlsx', 'dbf'].map((name) => readFileSync(join(folder, `${name}.fods`), 'utf8'));
    for (const sheet of [xlsx, dbf]) {
      expect(sheet).toContain('office:date-value="2024-03-12"');
      expect(sheet).toContain('office:value="-1234.5"');
      expect(sheet).toContain('<text:p>TRUE<');
    }
    expect(xlsx).toContain('office:time-value="PT21H05M00S"');
    expect(xlsx).toContain('office:date-value="2024-03-12T08:30:00"');
    for (const shown of ['12.03.2024', '09:05 PM', '2024-03-12 08:30', '-1234.50', '00501'])
      expect(xlsx).toContain(`<text:p>${shown}<`);
  },
  120_000,
);
