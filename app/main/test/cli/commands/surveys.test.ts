import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, shell } from '../../support.ts';

function visits() {
  const sh = shell();
  cpSync(join(ROOT, 'examples'), sh.cwd, { recursive: true });
  return sh;
}

test('the questionnaire is sound, has one warning, and uses every kind of rule', async () => {
  const { run, runBuilt, get } = visits();
  expect((await run('check', 'VISITS')).stdout).toBe('VISITS is sound: 8 records.\n');
  expect(await run('check', 'VISITS', '--values')).toMatchObject({
    status: 1,
    stdout: 'Record 5, How many miles?: "140" is not from 1 to 100. [range, warning]\n',
  });
  await run('field', 'VISITS', 'YEARS', '--test', 'YEARS<20');
  expect((await run('check', 'VISITS', '--values')).stdout).toMatch(
    /^Record 2, For how many years.*: Nobody.* It holds "40". \[test\]/,
  );
  const { stdout } = await run('codebook', 'VISITS');
  for (const fact of [
    /Skipped if +BEEN="N"/,
    /from 5 to 110/,
    /Missing +999/,
    /3 = Bus or train/,
    /only warns/,
    /moves on/,
    /carried over/,
    /no repeats/,
  ])
    expect(stdout).toMatch(fact);
  await run('codebook', 'VISITS', 'book.txt');
  expect(get('book.txt')).toContain(stdout.replaceAll('\n', '\r\n'));
  // The font is in the build.
  runBuilt('codebook', 'VISITS', 'book.pdf');
  expect(get('book.pdf')).toMatch(/^%PDF/);
});

test('check --values lists each kind of breach at its record, and no counter as stale', async () => {
  const { run, put } = shell();
  const rows = ['1     5ab0', '1 soon!a10', '2        0', '3     7  0'].map((row) => `${row}  0\r`);
  put(
    'T.HDR',
    'ID\r\n1\r\nDAY\r\n5\r\nN#\r\n1\r\nCODE        :az:\r\n2\r\nSAME#       (ID*0+N)\r\n1\r\nRUNS#       (RUNS+1)\r\n3\r\n',
  );
  put('T.DTA', rows.join(''));
  await run('field', 'T', 'ID', '--unique');
  await run('field', 'T', 'DAY', '--type', 'time');
  await run('field', 'T', 'N', '--required', '--skip-if', 'ID="3"');
  const { status, stdout } = await run('check', 'T', '--values');
  expect(status).toBe(1);
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => /^Record (\d), (\w+).*\[(\w+)/.exec(line).slice(1).join(' ')),
  ).toEqual([
    '1 SAME calculation',
    '2 ID repeat',
    '2 DAY type',
    '2 N mask',
    '2 CODE mask',
    '3 N required',
    '4 N skip',
    '4 SAME calculation',
  ]);
  expect(await visits().run('check', 'SEEDS', '--values')).toMatchObject({ status: 0, stdout: '' });
});

test('compare lists the differences alone, by whole keys and by what values mean', async () => {
  const { run, put } = visits();
  put(
    'other.csv',
    [
      'Form number,DAY,GATE,AGE,COMMENT',
      '0101,4 May 2024,North gate,34.0,The tulips were at their best',
      '102,2024-05-04,N,17,=1+1',
      '103,2024-05-04,N,19,',
      '103,2024-05-04,N,19,',
      '10,,,,',
      ',,N,,',
      '104,2024-05-04,S,999,hard to park',
      '105,2024-05-05,S,45,Worth the long drive',
      '106,2024-05-05,S,28,',
      '107,2024-05-05,N,62,',
    ].join('\n'),
  );
  const { status, stdout, stderr } = await run('compare', 'VISITS', 'other.csv', '--match', 'FORM');
  expect(stdout.trim().split('\r\n')).toEqual([
    'FORM,Difference,Field,Value,Other value,Record,Other row',
    '102,differs,AGE,71,17,2,3',
    "102,differs,COMMENT,More benches please,'=1+1,2,3",
    '103,repeated key,,,,3,',
    '103,repeated key,,,,,4',
    '103,repeated key,,,,,5',
    '104,differs,COMMENT,Hard to park,hard to park,4,8',
    '108,only in the first,,,,8,',
    '10,only in the other,,,,,6',
    ',no key,,,,,7',
  ]);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining('How was it? (no answer: 9) is not in the other'),
  ]);
  expect((await run('compare', 'VISITS', 'other.csv', '--match', 'FORM,BEEN')).stderr).toMatch(
    /no column for the key Been here before/,
  );
});

test('a database agrees with a copy that stores its dates another way, and with its own workbook', async () => {
  const { run, cwd } = visits();
  for (const end of ['HDR', 'DTA', 'INX', 'pcfile'])
    cpSync(join(cwd, `VISITS.${end}`), join(cwd, `TWO.${end}`));
  expect((await run('field', 'TWO', 'DAY', '--form', 'MM/DD/YYYY', '--convert')).status).toBe(0);
  await run('export', 'VISITS', 'v.xlsx');
  for (const other of ['TWO', 'v.xlsx'])
    expect(await run('compare', 'VISITS', other, '--match', 'FORM,DAY')).toMatchObject({
      status: 0,
      stdout: '',
    });
});

test('a workbook has a codebook where there is something to say, and an import passes it by', async () => {
  const { run } = visits();
  const codebookIn = async (name, ...flags) => {
    await run('export', name, 'out.xlsx', ...flags);
    return (
      (await run('import', `C${flags.length}${name}`, 'out.xlsx', '--create', '--sheet', 'Codebook'))
        .status === 0
    );
  };
  expect([
    await codebookIn('SEEDS'),
    await codebookIn('SEEDS', '--codebook'),
    await codebookIn('VISITS', '--no-codebook'),
    await codebookIn('VISITS'),
  ]).toEqual([false, true, false, true]);
  expect(JSON.parse((await run('export', 'C0VISITS', '--format', 'json')).stdout)[2]).toMatchObject({
    Field: 'GATE',
    Label: 'Handed in at',
    Codes: 'N = North gate; S = South gate',
  });
  expect(await run('import', 'BACK', 'out.xlsx', '--create')).toMatchObject({
    stdout: 'Imported 8 records.\n',
    stderr: expect.not.stringMatching(/sheet/),
  });
});

test('compare reads a file as an import does: its totals, its order of dates and its decimal mark', async () => {
  const { run, put } = shell();
  await run('create', 'T', 'NAME:5', 'DAY:10', 'FEE#:8', 'KIND:1');
  await run('field', 'T', 'DAY', '--type', 'date');
  await run('field', 'T', 'KIND', '--choices', '1=Adult,2=Child');
  await run('add', 'T', 'NAME=Ann', 'DAY=2024-05-04', 'FEE=1250', 'KIND=1');
  await run('add', 'T', 'NAME=Bo', 'DAY=2024-05-25', 'FEE=7.5', 'KIND=2');
  const compared = async (lines, ...flags) => {
    put('o.csv', lines.join('\n'));
    return await run('compare', 'T', 'o.csv', '--match', 'NAME', ...flags);
  };
  const german = [
    'NAME;DAY;FEE;KIND',
    'Ann;04/05/2024;1.250;1.0',
    'Bo;25/05/2024;7,50;2.0',
    'Total;;1.257,50;',
  ];
  expect(await compared(german)).toMatchObject({
    status: 0,
    stdout: '',
    stderr: expect.stringContaining('Row 4 is the total'),
  });
  expect((await compared(german, '--keep-totals')).stdout).toContain('Total,only in the other');
  const doubtful = ['NAME,DAY', 'Ann,04/05/2024', 'Bo,'];
  expect(await compared(doubtful)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--date-order dmy or --date-order mdy says which'),
  });
  expect((await compared(doubtful, '--date-order', 'dmy')).stdout).not.toContain('Ann');
  expect((await compared(doubtful, '--date-order', 'mdy')).stdout).toContain(
    'Ann,differs,DAY,2024-05-04,2024-04-05',
  );
});
