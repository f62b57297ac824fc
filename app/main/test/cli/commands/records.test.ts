import { expect, test } from 'vitest';
import { people, shell } from '../../support.ts';

test('add, update, delete, sort, pack, undo and redo', async () => {
  const { run, lines, names } = await people();
  expect(await lines()).toEqual(['Name,Zip,Owed#', 'Zoë,00501,12.50', 'Al,98101,-3']);
  await run('add', 'T', 'name=B=o', 'Owed=7');
  expect((await run('update', 'T', '--where', 'Owed<10', 'Zip=1_', '--classic')).stdout).toBe(
    'Updated 2 records.\n',
  );
  await run('sort', 't.dta', 'Owed:desc');
  await run('delete', 'T', '--where', 'Name="zo"', '--classic');
  expect(await lines('--fields', 'zip,name')).toEqual(['Zip,Name', '1,B=o', '18,Al']);
  expect((await run('pack', 'T')).stdout).toBe('Removed 1 deleted record.\n');
  expect(
    [await run('undo', 'T'), await run('undo', 'T'), await run('redo', 'T')].map(({ stdout }) => stdout),
  ).toEqual(['Undone: pack.\n', 'Undone: delete 1 record.\n', 'Redone: delete 1 record.\n']);
  expect(JSON.parse((await run('info', 'T', '--json')).stdout)).toMatchObject({
    records: 2,
    deleted: 1,
    fields: [{ name: 'Name', length: 30 }, {}, { numeric: true }],
  });
  expect(names()).toEqual(['T.DTA', 'T.HDR', 'T.INX', 'T.pcfile', 'T.pcfile-ids', 'T.pcfile-log', 'in.csv']);
});

test('calc takes a leading minus, and a mask', async () => {
  const { run } = shell();
  expect([
    (await run('calc', '-2^2')).stdout,
    (await run('calc', '1234.5', '--mask', '*,***,**#.##')).stdout,
  ]).toEqual(['4\n', '****1,234.50\n']);
});
