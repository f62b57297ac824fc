import { describe, expect, test } from 'vitest';
import { shell } from '../../support.ts';

const HEADERS = {
  '3.0': 'PCF+3;00001,\r\nNO\r\n6,1,10,6\r\nNAME\r\n4,2,10,4\r\n\x1a',
  'PC-File+': 'NO\r\n6,1,10\r\nNAME\r\n4,2,10\r\n\x1a',
  'PC-File III': 'NO\r\n 6 \r\nNAME\r\n 4 \r\n\x1a',
};

async function numbered(header = HEADERS['3.0']) {
  const sh = shell();
  const ok = async (...args) => {
    const result = await sh.run(...args);
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };
  sh.put('T.HDR', header.replace('NO\r', 'NO          :UNIQUE*:\r'));
  sh.put('in.csv', 'NO,NAME\n60,a\n7,b\n');
  await ok('import', 'T', 'in.csv');
  const next = async () => {
    await ok('add', 'T', 'NAME=new');
    return (await ok('export', 'T', '--fields', 'NO', '--where', 'NAME="new"')).split('\r\n')[1];
  };
  /** As a program would that knows nothing of the counter. */
  const fromOutside = () => sh.put('T.DTA', sh.get('T.DTA').replace('60    a', '80    a'));
  return { ...sh, ok, next, fromOutside };
}

describe.each(Object.entries(HEADERS))('with a header of %s, the next number is above', (_, header) => {
  const del = ['delete', 'T', '--where', 'NAME="a"'];
  test.each([
    ['those imported', [], '61'],
    ['one that was typed', [['add', 'T', 'NO=70']], '71'],
    ['an updated one', [['update', 'T', '--where', 'NAME="b"', 'NO=70']], '71'],
    ['one that was overwritten', [['update', 'T', '--where', 'NAME="a"', 'NO=1']], '61'],
    ['a deleted and purged one', [del, ['pack', 'T']], '61'],
    [
      'an undone one',
      [
        ['add', 'T', 'NAME=c'],
        ['undo', 'T'],
      ],
      '62',
    ],
    [
      'one undone and redone',
      [
        ['add', 'T', 'NAME=c'],
        ['undo', 'T'],
        ['undo', 'T'],
        ['redo', 'T'],
      ],
      '62',
    ],
    [
      'replaced ones',
      [
        ['add', 'T', 'NAME=c'],
        ['import', 'T', 'in.csv', '--replace'],
      ],
      '62',
    ],
  ])('%s', async (_, commands, expected) => {
    const { ok, next } = await numbered(header);
    for (const command of commands) await ok(...command);
    expect(await next()).toBe(expected);
  });

  test.each([[[]], [[del, ['pack', 'T']]]])("another program's, after %j", async (commands) => {
    const { ok, next, fromOutside } = await numbered(header);
    fromOutside();
    for (const command of commands) await ok(...command);
    expect(await next()).toBe('81');
  });
});

test('imported numbers that become automatic go on from the highest, in the DOS program too', async () => {
  const { run, put, get, names } = shell();
  put('in.csv', `No,Name\n${Array.from({ length: 60 }, (_, i) => `${i + 1},n\n`).join('')}`);
  await run('import', 'T', 'in.csv', '--create');
  expect((await run('field', 'T', 'No', '--auto-number')).stdout).toContain('UNIQUE');
  expect(get(names().find((name) => /^T\.hdr$/i.test(name)))).toMatch(/^PCF\+3;00061,/);
  await run('add', 'T', 'Name=x');
  await run('field', 'T', 'No', '--no-auto-number');
  await run('add', 'T', 'Name=y');
  expect((await run('export', 'T')).stdout).toMatch(/60,n\r\n61,x\r\n,y\r\n$/);
});

test("numbers go on when the header's five digits run out", async () => {
  const { ok, next, get } = await numbered();
  await ok('add', 'T', 'NO=99999', 'NAME=z');
  await ok('add', 'T', 'NAME=z');
  await ok('delete', 'T', '--where', 'NAME="z"');
  await ok('pack', 'T');
  expect(await next()).toBe('100001');
  expect(get('T.HDR')).toMatch(/^PCF\+3;99999,/);
});
