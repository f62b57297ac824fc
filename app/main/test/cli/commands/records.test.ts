import { expect, test } from 'vitest';
import { people, shell } from '../../support.ts';

test('add, update, delete, sort, pack, undo and redo', () => {
  const { run, lines, names } = people();
  expect(lines()).toEqual(['Name,Zip,Owed#', 'Zoë,00501,12.50', 'Al,98101,-3']);
  run('add', 'T', 'name=B=o', 'Owed=7');
  expect(run('update', 'T', '--where', 'Owed<10', 'Zip=1_').stdout).toBe('Updated 2 records.\n');
  run('sort', 't.dta', 'Owed:desc');
  run('delete', 'T', '--where', 'Name="zo"');
  expect(lines('--fields', 'zip,name')).toEqual(['Zip,Name', '1,B=o', '18,Al']);
  expect(run('pack', 'T').stdout).toBe('Removed 1 deleted record.\n');
  expect([run('undo', 'T'), run('undo', 'T'), run('redo', 'T')].map(({ stdout }) => stdout)).toEqual([
    'Undone: pack.\n',
    'Undone: delete 1 record.\n',
    'Redone: delete 1 record.\n',
  ]);
  expect(JSON.parse(run('info', 'T', '--json').stdout)).toMatchObject({
    records: 2,
    deleted: 1,
    fields: [{ name: 'Name', length: 30 }, {}, { numeric: true }],
  });
  expect(names()).toEqual(['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile', 'T.pcfile-ids', 'T.pcfile-log', 'in.csv']);
});

test('calc takes a leading minus, and a mask', () => {
  const { run } = shell();
  expect([run('calc', '-2^2').stdout, run('calc', '1234.5', '--mask', '*,***,**#.##').stdout]).toEqual([
    '4\n',
    '****1,234.50\n',
  ]);
});
