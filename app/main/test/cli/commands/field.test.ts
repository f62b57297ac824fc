import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { inTurn, shell } from '../../support.ts';

async function club(fields, rows) {
  const sh = shell();
  await sh.run('create', 'T', ...fields);
  for (const row of rows)
    await sh.run('add', 'T', ...row.map((value, i) => `${fields[i].split(':')[0]}=${value}`));
  const column = async (...args) =>
    JSON.parse((await sh.run('export', 'T', '--format', 'json', ...args)).stdout).map(
      (row) => Object.values(row)[0],
    );
  const file = (name) => readFileSync(join(sh.cwd, name), 'latin1');
  return { ...sh, column, file, where: (text) => column('--where', text) };
}

const SEEN = ['03/01/99', 'soon', '1/2/22', '', '12/31/21'];
const seen = () =>
  club(
    ['SEEN:8', 'N:1'],
    SEEN.map((day) => [day, 'x']),
  );

test('a type is laid over old values, which are listed if they do not fit, and sort last', async () => {
  const { run, file, column } = await seen();
  const before = ['T.HDR', 'T.DTA', 'T.INX'].map(file);
  expect(await run('field', 'T', 'SEEN', '--type', 'date', '--form', 'MM/DD/YY')).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/1 value does not fit[\s\S]*Record 2: "soon"/),
  });
  expect(['T.HDR', 'T.DTA', 'T.INX'].map(file)).toEqual(before);
  await run('sort', 'T', 'SEEN');
  expect(await column()).toEqual(['', '03/01/99', '12/31/21', '1/2/22', 'soon']);
  await run('sort', 'T', 'SEEN:desc');
  expect(await column()).toEqual(['1/2/22', '12/31/21', '03/01/99', '', 'soon']);
});

test('another form asks first, and converts as one undo step', async () => {
  const { run, file, column } = await seen();
  await run('field', 'T', 'SEEN', '--form', 'MM/DD/YY');
  const before = ['T.HDR', 'T.DTA', 'T.pcfile'].map(file);
  expect(await run('field', 'T', 'SEEN', '--form', 'YYYY-MM-DD')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/"03\/01\/99" becomes "1999-03-01"[\s\S]*--convert/),
  });
  await run('field', 'T', 'SEEN', '--form', 'YYYY-MM-DD', '--convert');
  expect(await column()).toEqual(['1999-03-01', 'soon', '2022-01-02', '', '2021-12-31']);
  await run('undo', 'T');
  expect(['T.HDR', 'T.DTA', 'T.pcfile'].map(file)).toEqual(before);
});

test('a conversion that would change a date is refused', async () => {
  const { run } = await club(['BORN:10'], [['01/02/1920']]);
  await run('field', 'T', 'BORN', '--form', 'MM/DD/YYYY');
  expect(await run('field', 'T', 'BORN', '--form', 'DD/MM/YY', '--convert')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Record 1: BORN: "01/02/1920" would be taken for 2020'),
  });
});

test("a search takes a date in the field's form or in ISO", async () => {
  const days = ['31.12.1999', '15.06.2021', '01.01.2022', '02.01.2022', ''];
  const { run, where } = await club(
    ['JOINED:10', 'N:1'],
    days.map((day) => [day, 'x']),
  );
  await run('field', 'T', 'JOINED', '--type', 'date', '--form', 'DD.MM.YYYY');
  const found = {
    'JOINED>"01.01.2022"': ['02.01.2022'],
    '"2022-01-01"<=JOINED': ['01.01.2022', '02.01.2022'],
    'JOINED<"2022"': ['31.12.1999', '15.06.2021'],
    'JOINED="2021-06"': ['15.06.2021'],
    'JOINED="1.1.22"': ['01.01.2022'],
    'JOINED=""': [''],
    'JOINED>2022-01-01': ['02.01.2022'],
    '15/6/2021>JOINED': ['31.12.1999'],
    'JOINED+1="2000-01-01"': ['31.12.1999'],
    'DAYS(JOINED,"2022-01-02")=1': ['01.01.2022'],
    'AGE(JOINED,"2022-06-14")=0 & YEAR(JOINED)=2021': ['15.06.2021'],
    'MONTH(JOINED)=1 & DAY(JOINED)=2 & WEEKDAY(JOINED)=7': ['02.01.2022'],
    'JOINED<TODAY()': days.slice(0, 4),
  };
  expect(
    Object.fromEntries(await inTurn(Object.keys(found), async (text) => [text, await where(text)])),
  ).toEqual(found);
  expect(await run('export', 'T', '--where', 'JOINED>"31.02.2022"')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"31.02.2022" is no date'),
  });
});

test('add and update read a value as the form does, and name what is in doubt', async () => {
  const { run } = await club(['FEE#:8', 'DAY:10', 'PAID:1', 'KIND:1'], []);
  await run('field', 'T', 'DAY', '--type', 'date');
  await run('field', 'T', 'PAID', '--type', 'yesno');
  await run('field', 'T', 'KIND', '--choices', 'A=Adult,C=Child');
  await run('add', 'T', 'FEE=12,50', 'DAY=5 Mar 2024', 'PAID=no', 'KIND=child');
  await run('update', 'T', '--where', 'KIND="Child" & PAID="false"', 'PAID=true');
  expect((await run('export', 'T', '--where', 'PAID')).stdout).toBe(
    'FEE#,DAY,PAID,KIND\r\n12.50,2024-03-05,Y,C\r\n',
  );
  expect(
    await inTurn(['DAY=12/03/24', 'FEE=1,250', 'FEE=1.2.3'], async (pair) =>
      (await run('add', 'T', pair)).stderr.trim(),
    ),
  ).toEqual([
    'pcfile: DAY: "12/03/24" could be 12 March 2024 or 3 December 2024 or 24 March 2012.',
    'pcfile: FEE#: "1,250" could be 1250 or 1.250.',
    'pcfile: FEE#: "1.2.3" is no number.',
  ]);
});

test('the type, not the name, says what is a number', async () => {
  const { run, where, column, file } = await club(
    ['FEE:8', 'ZIP#:6'],
    [
      ['1,250.00', '00501'],
      ['n/a', '501'],
      ['9', ''],
    ],
  );
  await run('field', 'T', 'FEE', '--type', 'number', '--decimals', '2');
  await run('field', 'T', 'ZIP', '--type', 'text');
  expect([
    await where('FEE>10'),
    await where('FEE<10'),
    await where('TRIM(FEE)="n/a"'),
    await where('ZIP="501"'),
  ]).toEqual([['1,250.00'], ['9'], ['n/a'], ['n/a']]);
  await run('add', 'T', 'FEE=3');
  await run('sort', 'T', 'FEE');
  expect([await column(), JSON.parse(file('T.pcfile')).version]).toEqual([
    ['3.00', '9', '1,250.00', 'n/a'],
    4,
  ]);
});

test.each([
  [['--type', 'date', '--form', 'DD MM'], 1, 'a date is stored as one of'],
  [['--type', 'date'], 1, 'needs 10 characters'],
  [['--type', 'choice'], 1, 'needs its codes'],
  [['--type', 'text', '--decimals', '2'], 2, '--decimals goes with --type number'],
])('field %j is refused', async (flags, status, message) => {
  expect(await (await seen()).run('field', 'T', 'SEEN', ...flags)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
});

test('a new rule says what is stale, and --recalculate works out it and what depends on it', async () => {
  const { run, column } = await club(['A#:3', 'B#:2', 'C#:3'], [['2'], ['60']]);
  await run('field', 'T', 'C', '--rule', '(B+1)');
  expect((await run('field', 'T', 'B', '--rule', '(A*2)')).stderr).toMatch(
    /changes 1 record[\s\S]*--recalculate does/,
  );
  expect(await column('--fields', 'B')).toEqual(['', '']);
  expect((await run('field', 'T', 'B', '--recalculate')).stderr).toMatch(
    /1 record cannot be recalculated. Record 2, B#: the result 120 does not fit[\s\S]*Recalculated 1 record/,
  );
  expect(await column('--fields', 'C')).toEqual(['5', '']);
  expect((await run('field', 'T', 'B', '--rule', '(NONE)')).status).toBe(1);
});

test('choices: a repeated or overlong code is refused with its cause, and a new code follows its label', async () => {
  const { run } = shell();
  await run('create', 'T', 'KIND:1');
  expect((await run('field', 'T', 'KIND', '--choices', 'C=Child,C=Cat')).stderr).toContain(
    'the code "C" is given twice',
  );
  await run('field', 'T', 'KIND', '--choices', 'A=Adult,C=Child');
  await run('add', 'T', 'KIND=c');
  const longer = ['field', 'T', 'KIND', '--choices', 'AD=Adult,CH=Child'];
  expect((await run(...longer)).stderr).toContain('its choice "AD": that needs a length of 2.');
  expect((await run(...longer, '--convert')).stderr).toContain('Converted 1 value.');
  expect((await run('export', 'T')).stdout).toBe('KIND\r\nCH\r\n');
});

test("a spreadsheet's formula is a calculation, and add refuses a value for it", async () => {
  const { run } = shell();
  await run('create', 'T', 'FEE#:4', 'TWICE#:4');
  expect((await run('field', 'T', 'TWICE', '--rule', '=FEE*2')).stdout).toBe('TWICE#: formula FEE*2.\n');
  expect((await run('add', 'T', 'FEE=5', 'TWICE=3')).stderr).toContain('TWICE# is calculated');
  await run('add', 'T', 'FEE=5');
  expect((await run('export', 'T')).stdout).toBe('FEE#,TWICE#\r\n5,10\r\n');
});
