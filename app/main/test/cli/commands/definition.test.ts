import { join } from 'node:path';
import { expect, test } from 'vitest';
import { people } from '../../support.ts';

test('create, clone, and export of a whole folder', async () => {
  const { run, get, put } = await people();
  await run('create', 'NEW', 'A:5', 'N#:3', '--codepage', '866');
  await run('add', 'NEW', 'A=Да');
  await run('clone', 'T', 'U', 'Name:9', 'AREA:3=Zip,1,3');
  put('BAD.HDR', 'x');
  expect(await run('export', '.', 'out')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('BAD: not exported'),
  });
  const text = (name) => Buffer.from(get(join('out', name)), 'latin1').toString();
  expect([text('NEW.csv'), text('U.csv')]).toEqual([
    '\ufeffA,N#\r\nДа,\r\n',
    '\ufeffName,AREA\r\nZoë,005\r\nAl,981\r\n',
  ]);
});

test('create takes names as people write them', async () => {
  const { run } = await people();
  expect((await run('create', 'N', 'Date joined:8', 'Date_joined:8', 'Płaca #:5')).stderr).toMatch(
    /code page 852/,
  );
  expect((await run('export', 'N')).stdout).toContain('Date_joined2,Date_joined,Placa#');
  expect((await run('export', 'N', '--headings')).stdout).toContain('Date joined,Date_joined,Płaca');
});
