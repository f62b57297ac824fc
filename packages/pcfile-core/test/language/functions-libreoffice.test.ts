import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { SEEDED } from '../support.ts';

const some = (...parts) => fc.sample(fc.tuple(...parts), { ...SEEDED, numRuns: 30 });
const whole = (min, max) => fc.integer({ min, max });
const amount = whole(-2_000_000, 2_000_000).map((number) => number / 1000);
const half = whole(-99_999, 99_999).map((number) => (number * 10 + 5) / 1000);
const day = fc
  .tuple(whole(1890, 2110), whole(1, 12), fc.constantFrom(1, 15, 28, 29, 30, 31))
  .map((parts) => `DATE(${parts})`);
const WORDS = [
  "o'neil",
  'ÉCOLE d’été',
  'ann-marie  LEE ',
  ' 2nd 76trombones',
  'Łódź',
  'mcDONALD.jr',
  '',
  'a_b',
];
const words = fc.constantFrom(...WORDS).map((text) => `"${text}"`);
const iso = (date) => `TEXT(${date},"yyyy-mm-dd")`;

const FORMULAS = [
  ...some(half).map(([number]) => `ROUND(${number},2)`),
  ...some(amount, whole(-4, 3)).map((values) => `ROUND(${values})`),
  ...some(amount).flatMap(([number]) => [`INT(${number})`, `ABS(${number})`]),
  ...some(amount, whole(-9, 9)).map((values) => `MOD(${values})`),
  ...['SUM', 'AVERAGE', 'MIN', 'MAX'].flatMap((name) =>
    some(amount, half, amount).map((all) => `${name}(${all})`),
  ),
  ...some(whole(1900, 2100), whole(-30, 30), whole(-400, 400)).map((parts) => iso(`DATE(${parts})`)),
  ...['EDATE', 'EOMONTH'].flatMap((name) => some(day, whole(-50, 50)).map((all) => iso(`${name}(${all})`))),
  ...some(day, whole(1, 4)).map((all) => `WEEKDAY(${all})`),
  ...some(day).map(([date]) => `TEXT(${date},"dddd d mmmm yyyy")`),
  ...some(half, fc.constantFrom('0', '0.00', '#,##0.00', '0.0%', '00000', '0.00;(0.00)', '$#,##0')).map(
    ([number, format]) => `TEXT(${number},"${format}")`,
  ),
  ...['LEFT', 'RIGHT'].flatMap((name) => some(words, whole(-1, 9)).map((all) => `${name}(${all})`)),
  ...some(words, whole(0, 9), whole(-1, 9)).map((all) => `MID(${all})`),
  ...['LEN', 'TRIM', 'UPPER', 'LOWER', 'PROPER', 'LEFT'].flatMap((name) =>
    WORDS.map((text) => `${name}("${text}")`),
  ),
  ...some(amount, half).map(([a, b]) => `IF(OR(${a}>${b},AND(${a}<0,NOT(${b}<0))),"yes",${b})`),
  ...[
    'ROUND(1.005,2)',
    'ROUND(-2.5,0)',
    'ROUND(1250,-2)',
    'ROUND(-1250,-2)',
    'ROUND(49,-3)',
    'ROUND(2.567,1.9)',
  ],
  ...[
    'INT(4.35*100)',
    'INT(-0.5)',
    'MOD(5.5,-2)',
    'MOD(0.3,0.1)',
    'MOD(1,0)',
    'TEXT("14:30","h AM/PM")',
    'IFERROR(MOD(1,0),"none")',
  ],
  ...[
    'VALUE("1,234.5")',
    'VALUE(" 12 ")',
    'VALUE("12%")',
    'VALUE("12 Elm")',
    'VALUE("1e3")',
    'IF(ISBLANK(0),1,2)',
  ],
  ...[
    'CONCAT("a",1.5," ",2)',
    'LEFT(12345,2)',
    'MID("abc",1.9,1.9)',
    'TEXT(0.75,"hh:mm")',
    'TEXT("abc","0")',
  ],
  ...['DATE(1900,2,29)', 'DATE(2000,2,29)', 'DATE(2024,3,0)', 'DATE(2023,0,0)'].map(iso),
  ...[
    'EDATE(DATE(2024,2,29),12)',
    'EDATE(DATE(2024,3,31),-1.9)',
    'EOMONTH(DATE(2100,1,31),1)',
    'EOMONTH(DATE(9999,12,1),0)',
  ].map(iso),
];

function libreOffice(formulas) {
  const folder = mkdtempSync(join(tmpdir(), 'pcfile-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  // Brackets keep the blanks at a result's ends, and a number's every digit.
  const cells = formulas.map((formula) => `=IFERROR("["&${formula}&"]","[#N/A]")`);
  writeFileSync(join(folder, 'in.csv'), cells.map((cell) => `"${cell.replaceAll('"', '""')}"\n`).join(''));
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const reading = '--infilter=CSV:44,34,76,1,,1033,false,true';
  const writing = ['--convert-to', 'csv:Text - txt - csv (StarCalc):9,34,76', '--outdir', 'out'];
  execFileSync('soffice', [profile, '--headless', reading, ...writing, 'in.csv'], {
    cwd: folder,
    stdio: 'ignore',
  });
  return [...readFileSync(join(folder, 'out/in.csv'), 'utf8').matchAll(/\[(.*)\]/g)].map(([, text]) => text);
}

test.skipIf(spawnSync('soffice', ['--version']).status !== 0)(
  'functions agree with LibreOffice',
  () => {
    const theirs = libreOffice(FORMULAS);
    expect(theirs).toHaveLength(FORMULAS.length);
    const differences = FORMULAS.flatMap((formula, index) => {
      const written = core.calculate(`CONCAT("[",${formula},"]")`, undefined, core.emptyScope()).text;
      const [ours, wanted] = [written.replace(/^\[(.*)\]$/, '$1'), theirs[index]];
      // Ours keep their operands' zeros, and show seven decimals.
      const isNumber = /^(ROUND|INT|ABS|MOD|SUM|AVERAGE|MIN|MAX|IF|VALUE)\(/.test(formula);
      const same = isNumber && Math.abs(Number(ours) - Number(wanted)) < 1e-7;
      return same || ours === wanted ? [] : `${formula}: ${ours}, not ${wanted}`;
    });
    expect(differences).toEqual([]);
  },
  120_000,
);
