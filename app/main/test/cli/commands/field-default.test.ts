import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

async function shop(price = 'PARTS.COST') {
  const sh = shell();
  const ok = async (...args) => {
    const result = await sh.run(...args);
    expect(result.status, result.stderr).toBe(0);
    return result.stdout;
  };
  await ok('create', 'PARTS', 'CODE:4', 'COST#:5');
  await ok('create', 'T', 'PART:4', 'TOTAL#:6', 'PRICE#:5', 'QTY#:3', 'NOTE:20');
  await ok('add', 'PARTS', 'CODE=A', 'COST=5');
  await ok('add', 'PARTS', 'CODE=B', 'COST=7');
  await ok('link', 'PARTS', 'CODE', 'T', 'PART');
  await ok('field', 'T', 'PRICE', '--default', price);
  await ok('field', 'T', 'TOTAL', '--formula', 'PRICE*QTY');
  const rows = async (fields = 'PRICE,TOTAL') =>
    (await ok('export', 'T', '--fields', fields)).split('\r\n').slice(1, -1);
  return { ...sh, ok, rows };
}

test.each(['PARTS.COST', '=PARTS.COST', '(@PART,PARTS,CODE,COST)'])(
  'the default %s is the price at the time of sale, unless one is typed',
  async (price) => {
    const { ok, rows } = await shop(price);
    await ok('add', 'T', 'PART=A', 'QTY=2');
    await ok('add', 'T', 'PART=A', 'QTY=2', 'PRICE=4');
    await ok('update', 'PARTS', '--where', 'CODE="A"', 'COST=9');
    await ok('update', 'T', '--where', 'QTY=2', 'PART=B', 'QTY=3');
    await ok('add', 'T', 'PART=A', 'QTY=1');
    expect(await rows()).toEqual(['5,15', '4,12', '9,9']);
  },
);

test('a default that is blanked on purpose stays blank', async () => {
  const { ok, rows } = await shop();
  await ok('add', 'T', 'PART=A', 'PRICE=');
  expect(await rows('PART,PRICE')).toEqual(['A,']);
});

test('an import works a default out only where the file has no column for it', async () => {
  const { ok, put, rows } = await shop();
  put('a.csv', 'PART,QTY\nA,1\nB,2\n');
  put('b.csv', 'PART,QTY,PRICE\nA,1,3\n');
  await ok('import', 'T', 'a.csv');
  await ok('import', 'T', 'b.csv');
  expect(await rows()).toEqual(['5,5', '7,14', '3,3']);
});

test.each([
  ['London', 'London'],
  ['N/A', 'N/A'],
  ['P', 'P'],
  ['1-2', '1-2'],
  ['example.com', 'example.com'],
  ['part of it', 'part of it'],
  ['Item(s)', 'Item(s)'],
  ['12" nail', '"12"" nail"'],
  ['"Part"', 'Part'],
  ['"=x"', expect.stringMatching(/^'?=x$/)],
  ['Part', 'A'],
  ['LOWER(PART)', 'a'],
  ['=1+2', '3'],
])('the default %s gives %s', async (written, stored) => {
  const { ok, rows } = await shop();
  await ok('field', 'T', 'NOTE', '--default', written);
  await ok('add', 'T', 'PART=A');
  expect(await rows('NOTE')).toEqual([stored]);
});

test.each([
  [['PRICE', '--default', 'TOTAL/QTY'], 'circle'],
  [['PRICE', '--default', 'QTY*PRIZE'], 'Did you mean'],
  [['PRICE', '--default', 'PARTZ.COST'], 'begin it with ='],
  [['PRICE', '--default', '='], 'If it is a formula'],
  [['PRICE', '--default', 'PARTS.CAST'], 'Did you mean'],
  [['PRICE', '--formula', 'PARTS.COST'], "Make it the field's default"],
  [['TOTAL', '--default', '3'], 'is calculated'],
  [['QTY', '--default', '1', '--auto-number'], 'only one'],
])('field %j is refused', async (args, message) => {
  const { run } = await shop();
  expect((await run('field', 'T', ...args)).stderr).toContain(message);
});

test('a default is shown, follows a new heading, and is removed only by its own flag', async () => {
  const { ok } = await shop('=[QTY]*2');
  await ok('field', 'T', 'QTY', '--heading', 'Count');
  await ok('field', 'T', 'QTY', '--heading', 'How many');
  await ok('field', 'T', 'PRICE', '--formula', '');
  expect(await ok('field', 'T', 'PRICE')).toMatch(/default .*\*2/);
  await ok('add', 'T', 'PART=A', 'How many=4');
  expect(await ok('export', 'T', '--fields', 'PRICE')).toContain('8');
  expect(await ok('field', 'T', 'PRICE', '--default', '')).not.toContain('default');
});

test('a value for a calculated field is refused, unless it is the result or the calculation uses it', async () => {
  const { ok, run, rows } = await shop();
  await ok('field', 'T', 'QTY', '--rule', '(QTY*12)');
  await ok('add', 'T', 'PART=A', 'QTY=2', 'TOTAL=120.0');
  expect((await run('add', 'T', 'PART=A', 'TOTAL=1')).stderr).toContain('cannot hold "1"');
  expect((await run('update', 'T', '--where', 'PART="A"', 'TOTAL=1')).stderr).toContain('cannot hold "1"');
  expect(await rows('QTY,TOTAL')).toEqual(['24,120']);
});

test('a link that a default uses stays until the default goes', async () => {
  const { ok, run } = await shop();
  expect((await run('unlink', 'PARTS', 'T')).stderr).toContain('The default of PRICE# in T uses this link');
  expect((await run('unlink', 'T', 'PARTS')).stderr).toContain('uses this link');
  await ok('field', 'T', 'PRICE', '--default', '');
  await ok('unlink', 'T', 'PARTS');
});

test('a default follows a new heading in the linked database', async () => {
  const { ok, rows } = await shop();
  await ok('field', 'PARTS', 'COST', '--heading', 'List price');
  await ok('field', 'T', 'PRICE', '--default', 'PARTS.[List price]');
  await ok('field', 'PARTS', 'COST', '--heading', 'Asked');
  await ok('add', 'T', 'PART=B', 'QTY=1');
  expect(await rows()).toEqual(['7,7']);
});
