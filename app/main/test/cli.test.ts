import { once } from 'node:events';
import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { ROOT, shell } from './support.ts';

function people() {
  const sh = shell();
  sh.put('in.csv', 'Name,Zip,Owed\nZoë,00501,12.50\nAl,98101,-3\n');
  expect(sh.run('import', 'T', 'in.csv', '--create')).toEqual({
    status: 0,
    stdout: 'Imported 2 records.\n',
    stderr: '',
  });
  return {
    ...sh,
    lines: (...args) =>
      sh
        .run('export', 'T', ...args)
        .stdout.trim()
        .split('\r\n'),
  };
}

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
    fields: [{ name: 'Name', length: 3 }, {}, { numeric: true }],
  });
  expect(names()).toEqual(['T.DTA', 'T.HDR', 'T.INX', 'in.csv']);
});

test('refusals exit with 1, wrong usage with 2, and neither changes a byte or shows a stack', () => {
  const { run, get, put } = people();
  put('long.csv', 'Name\nToo long\n');
  const before = get('T.DTA');
  const cases = [
    [1, /there is no NONE.HDR/, 'info', 'NONE'],
    [1, /no such folder/, 'info', 'none/T'],
    [1, /takes only digits/, 'add', 'T', 'Owed=x'],
    [1, /Did you mean Name\?\n {2}1\+Nmae\n {4}\^/, 'delete', 'T', '--where', '1+Nmae'],
    [1, /Row 2, Name.*\n--truncate/, 'import', 'T', 'long.csv'],
    [1, /Row 2, Name/, 'import', 'T', 'long.csv', '--dry-run'],
    [1, /already exists/, 'create', 't', 'A:1'],
    [1, /would be cut/, 'clone', 'T', 'U', 'Name:2'],
    [1, /own file/, 'export', 'T', 'T.DTA'],
    [1, /nothing to undo/, 'undo', 'T'],
    [2, /--where EXPR is missing/, 'delete', 'T'],
    [2, /DB is missing/, 'export'],
    [2, /Unknown option/, 'export', 'T', '--nope'],
    [2, /--format takes one of/, 'export', 'T', '--format', 'nope'],
    [2, /--codepage takes one of/, 'info', 'T', '--codepage', '999'],
    [2, /not FIELD=VALUE/, 'add', 'T', 'Name'],
    [2, /neither a command nor a database/, 'frobnicate'],
  ];
  for (const [status, message, ...args] of cases) {
    const result = run(...args);
    expect([args, result.status, result.stderr]).toEqual([args, status, expect.stringMatching(message)]);
    expect(result.stderr).not.toMatch(/\n +at .*:\d+/);
  }
  expect(get('T.DTA')).toBe(before);
});

test('calc takes a leading minus, and a mask', () => {
  const { run } = shell();
  expect([run('calc', '-2^2').stdout, run('calc', '1234.5', '--mask', '*,***,**#.##').stdout]).toEqual([
    '4\n',
    '****1,234.50\n',
  ]);
});

test('check exits with 1 until repair has run', () => {
  const { run, put } = people();
  put('T.INX', '');
  expect(run('check', 'T')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('leaves out 2 records'),
  });
  expect([run('repair', 'T').status, run('check', 'T').status]).toEqual([0, 0]);
});

test('create, clone, and export of a whole folder', () => {
  const { run, get, put } = people();
  run('create', 'NEW', 'A:5', 'N#:3', '--codepage', '866');
  run('add', 'NEW', 'A=Да');
  run('clone', 'T', 'U', 'Name:9', 'AREA:3=Zip,1,3');
  put('BAD.HDR', 'x');
  expect(run('export', '.', 'out')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('BAD: not exported'),
  });
  const text = (name) => Buffer.from(get(join('out', name)), 'latin1').toString();
  expect([text('NEW.csv'), text('U.csv')]).toEqual([
    '\ufeffA,N#\r\nДа,\r\n',
    '\ufeffName,AREA\r\nZoë,005\r\nAl,981\r\n',
  ]);
});

test("the example's report, letter and labels print as text and as PDF", () => {
  const { run, cwd, get } = shell();
  cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
  expect(run('report', 'SEEDS', 'STOCK.REP', '--subtotal', 'CROP').stdout).toMatch(/All Bean +77 +\$217.50/);
  expect(run('report', 'SEEDS', 'thanks', '--where', 'LOT=2').stdout).toMatch(
    /worth \$30.00.\r\n\r\nIt is running low/,
  );
  expect(run('report', 'SEEDS', 'GROWERS', 'l.pdf')).toMatchObject({ status: 0, stderr: '' });
  expect(get('l.pdf')).toMatch(/^%PDF.*DejaVuSansMono/s);
});

test('graphs stay readable, and their labels stay text', () => {
  const { run, put, get } = shell();
  put(
    'in.csv',
    `K,N\n<script>&,-5000\n,9000\n${Array.from({ length: 300 }, (_, i) => `k${i},${i}`).join('\n')}\n`,
  );
  run('import', 'T', 'in.csv', '--create');
  const graph = (...args) => [run('graph', 'T', 'g.svg', '--by', 'K', '--sum', 'N', ...args), get('g.svg')];
  for (const type of ['bar', 'hbar', 'stacked', 'line', 'scatter']) {
    const [{ status }, svg] = graph('--type', type, '--mean', '--trend', '--average', '3');
    expect([status, /<script|NaN/.test(svg), svg.includes('(blank)')]).toEqual([0, false, true]);
  }
  expect(graph()[1]).toMatch(/&lt;script&gt;&amp;.*The 50 largest of 302 groups/s);
  expect(graph('--type', 'pie')[1]).toMatch(/291 others.*cannot show the 2 groups/s);
  expect(graph('--where', 'N>99999')[1]).toContain('no records');
});

test('commands that write at the same time lose nothing', async () => {
  const { start, lines } = people();
  const codes = await Promise.all([1, 2, 3, 4].map((n) => once(start('add', 'T', `Name=${n}`), 'exit')));
  expect([codes.map(([code]) => code), lines('--fields', 'Name').slice(3).sort()]).toEqual([
    [0, 0, 0, 0],
    ['1', '2', '3', '4'],
  ]);
});

test('a process killed during a large import leaves the old database or the new one', async () => {
  const { run, put, start, cwd, get, names } = shell();
  run('create', 'T', 'A:250', 'B:250');
  run('add', 'T', 'A=old');
  put('big.csv', `A,B\n${'new,record\n'.repeat(60_000)}`);
  const old = [get('T.DTA'), get('T.INX')];
  let journalsLeft = 0;
  for (const ticks of [0, 300, 1_500]) {
    const child = start('import', 'T', 'big.csv');
    const exited = once(child, 'exit');
    const journal = join(cwd, 'T.pcfile-journal');
    while (child.exitCode === null && !existsSync(journal)) await setImmediate();
    for (let tick = 0; tick < ticks && existsSync(journal); tick++) await setImmediate();
    child.kill('SIGKILL');
    await exited;
    journalsLeft += Number(existsSync(journal));
    const { records } = JSON.parse(run('info', 'T', '--json').stdout);
    expect([run('check', 'T').status, names()]).toEqual([0, ['T.DTA', 'T.HDR', 'T.INX', 'big.csv']]);
    if (records === 1) expect([get('T.DTA'), get('T.INX')]).toEqual(old);
    else expect(records).toBe(60_001);
    // The dead process's lock does not stand in the way.
    expect(run('undo', 'T', '--original').status).toBe(0);
    run('add', 'T', 'A=old');
  }
  expect(journalsLeft).toBeGreaterThan(0);
});
