import { expect, test } from 'vitest';
import { shell } from '../support.ts';

const SHORT_NAME = /Member_|Date_ret|Fine_to/;

test.each([
  [['field', 'T', 'Date returned'], 'Date returned'],
  [['field', 'T', 'Member name', '--type', 'number'], 'Member name'],
  [['field', 'T', 'Date returned', '--form', 'MM/DD/YY'], 'Date returned'],
  [['field', 'T', 'Fine to pay', '--length', '2'], 'Fine to pay'],
  [['field', 'T', 'Fine to pay', '--formula', '[Fine to pay]+1'], 'Fine to pay'],
  [['add', 'T', 'Date returned=soon'], 'Date returned'],
  [['add', 'T', 'Fine to pay=1', 'Fine to pay=2'], 'Fine to pay'],
  [['update', 'T', '--where', '[Member name]="Ann"', 'Fine to pay=lots'], 'Fine to pay'],
  [['export', 'T', '--where', '[Date retruned]>0'], 'Did you mean [Date returned]?'],
  [['export', 'T', '--where', 'zzz>0'], '[Member name], [Date returned], [Fine to pay]'],
  [
    ['view', 'T', 'V', '--group', 'Member name', '--sort', '[Fine to pay]:desc', '--fields', 'Date returned'],
    'Member name',
  ],
  [['import', 'T', 'bad.csv'], 'Date returned'],
  [['import', 'T', 'new.csv', '--match', 'Member name', '--dry-run'], 'Fine to pay'],
  [['log', 'T'], 'Member name'],
])('pcfile %j names the field by its heading', async (args, heading) => {
  const sh = shell();
  const rows = (row) => `Member name,Date returned,Fine to pay\n${row}\n`;
  sh.put('in.csv', rows('Ann,2024-02-25,100.25'));
  sh.put('bad.csv', rows('Bo,soon,1'));
  sh.put('new.csv', rows('Ann,2024-02-25,7'));
  await sh.run('import', 'T', 'in.csv', '--create');
  await sh.run('add', 'T', 'Member name=Cy');
  const { stdout, stderr } = await sh.run(...args);
  expect(stdout + stderr).toContain(heading);
  expect(stdout + stderr).not.toMatch(SHORT_NAME);
});

test('a graph is titled by the headings', async () => {
  const sh = shell();
  sh.put('in.csv', 'Member name,Fine to pay\nAnn,1.50\n');
  await sh.run('import', 'T', 'in.csv', '--create');
  await sh.run('graph', 'T', 'out.svg', '--by', 'Member_name', '--sum', 'Fine_to_pay');
  expect(sh.get('out.svg')).toContain('Fine to pay');
  expect(sh.get('out.svg')).not.toMatch(SHORT_NAME);
});

test("a whole heading wins over the start of another field's name", async () => {
  const sh = shell();
  await sh.run('create', 'T', 'DATED:8', 'WHEN:8');
  await sh.run('field', 'T', 'WHEN', '--heading', 'Date');
  await sh.run('add', 'T', 'date=x', 'DATED=y');
  expect((await sh.run('export', 'T')).stdout).toBe('DATED,WHEN\r\ny,x\r\n');
});
