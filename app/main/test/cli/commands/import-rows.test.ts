import { expect, test } from 'vitest';
import { people, shell } from '../../support.ts';

const DUES = 'Name,Town,Fee\nAda,Kent,1.50\n=Bo,Rye,2.25\nCy,Deal,4.00\nTotal,,7.75\n';

test('the rows that did not come in are told first, and a dry run tells the same', async () => {
  const { put, run } = shell();
  put('dues.csv', DUES);
  const dry = await run('import', 'T', 'dues.csv', '--create', '--set-aside', '2-3,5', '--dry-run');
  expect(dry.stderr).toMatch(/^3 rows would be set aside: rows 2-3, 5 of .*dues.csv\.\nRow 2 .*Ada/);
  expect(dry.stderr).toContain('5 rows in the file: 3 set aside, 1 to import, 1 heading.');
  const done = await run('import', 'T', 'dues.csv', '--create', '--set-aside', '2-3,5');
  expect(done.stderr).toMatch(/^3 rows were set aside: rows 2-3, 5 of .*dues.csv\.\nRow 2 .*Ada/);
  expect(done.stderr).toContain('5 rows in the file: 3 set aside, 1 imported, 1 heading.');
  expect(done.stdout).toBe('Imported 1 record.\n');
});

test('--keep-rows brings a row back, and no row can be named by both flags', async () => {
  const { put, run } = shell();
  put('dues.csv', DUES);
  const create = (...flags) => run('import', 'T', 'dues.csv', '--create', ...flags);
  expect((await create('--keep-rows', '5', '--set-aside', '4-5')).status).toBe(2);
  expect(await create('--keep-rows', '5')).toEqual({
    status: 0,
    stdout: 'Imported 4 records.\n',
    stderr: '',
  });
});

test('one file takes the rows with problems and those that were named, as text', async () => {
  const { put, run, get } = await people();
  await run('field', 'T', 'Zip', '--length', '20');
  put('more.csv', `Name,Zip,Owed\n=Bo,1,2\nCy,${'9'.repeat(40)},3\nDi,2,4\n`);
  const { stderr } = await run('import', 'T', 'more.csv', '--set-aside', '2', '--rejects', 'out.csv');
  expect(stderr).toMatch(/^2 rows were set aside: rows 2-3 of .*more.csv, now also in .*out.csv/);
  expect(stderr).toMatch(/Row 3 has a problem \(Zip/);
  expect(get('out.csv')).toBe(`\xef\xbb\xbfName,Zip,Owed\r\n'=Bo,1,2\r\nCy,${'9'.repeat(40)},3\r\n`);
});

test('a number that names no row is pointed out', async () => {
  const { put, run } = await people();
  put('more.csv', 'Name,Zip,Owed\nBo,1,2\n');
  expect((await run('import', 'T', 'more.csv', '--set-aside', '20')).stderr).toContain(
    'row 20, which is empty or not',
  );
});

test('a record whose row is set aside is not absent from the file', async () => {
  const { put, run, lines } = await people();
  await run('add', 'T', 'Name=Cy');
  put('next.csv', 'Name,Zip,Owed\nZoë,00501,1.00\nAl,98101,2.00\n');
  await run('import', 'T', 'next.csv', '--match', 'Name', '--absent', 'delete', '--set-aside', '3');
  expect((await lines()).slice(1)).toEqual(['Zoë,00501,1.00', 'Al,98101,-3']);
});

test('rows in doubt stop the command, which shows them and names the flags', async () => {
  const { put, run } = shell();
  put('odd.csv', `${DUES.replace('7.75', '9.99')}Printed on Monday,,\n`);
  const { status, stderr } = await run('import', 'T', 'odd.csv', '--create');
  expect(status).toBe(1);
  expect(stderr).toMatch(/Row 6 .*Printed on Monday[\s\S]*--doubtful-rows keep.*--set-aside/);
});
