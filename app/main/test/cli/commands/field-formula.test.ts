import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

const LOANS = `Member name,Date out,Date due back,Copies taken,Price of one,Total owed,Remark made
Ann,2024-02-25,2024-01-01,2,1.50,100.25,a remark of some length
Bo,,2024-01-01,0,2.25,1.00,x
`;

async function loans() {
  const sh = shell();
  sh.put('in.csv', LOANS);
  await sh.run('import', 'T', 'in.csv', '--create');
  const column = async (name, db = 'T') =>
    (await sh.run('export', db, '--fields', name)).stdout
      .split('\r\n')
      .slice(1, -1)
      .map((line) => line.replace(/^""$/, ''));
  const field = (...args) => sh.run('field', 'T', ...args);
  const formula = (name, text, ...flags) => field(name, '--formula', text, '--recalculate', ...flags);
  const header = () => sh.get(sh.names().find((name) => /^T\.hdr$/i.test(name)));
  return { ...sh, column, field, formula, header };
}

test.each([
  ['--rule', '=Date_out+7'],
  ['--formula', '=Date_out+7'],
  ['--formula', '[Date out]+7'],
])('%s %s fills a date field, and a blank date gives a blank', async (flag, text) => {
  const db = await loans();
  expect((await db.field('Date due back', flag, text, '--recalculate')).status).toBe(0);
  expect(await db.column('Date due back')).toEqual(['2024-03-03', '']);
  await db.run('add', 'T', 'Date out=2024-12-30');
  await db.run('update', 'T', '--where', '[Member name]="Bo"', 'Date out=2025-06-01');
  expect(await db.column('Date due back')).toEqual(['2024-03-03', '2025-06-08', '2025-01-06']);
  expect(db.header()).not.toContain('+7');
});

test.each([
  [
    [],
    'CONCAT(UPPER([Member name]), " has ", [Copies taken], IF([Copies taken]=1, " copy", " copies"))',
    ['ANN has 2 copies', 'BO has 0 copies'],
  ],
  [['--type', 'yesno', '--as-is'], '[Copies taken]>1', ['Y', 'N']],
  [['--choices', 'F=Few,M=Many'], 'IF([Copies taken]>1, "Many", "Few")', ['M', 'F']],
  [[], '[Date out]+7', ['2024-03-03', '']],
])('with %j, %s is stored as the field stores it', async (flags, text, stored) => {
  const db = await loans();
  expect((await db.formula('Remark made', text, ...flags)).status).toBe(0);
  expect(await db.column('Remark made')).toEqual(stored);
});

test('a result that is not of the type is refused', async () => {
  const db = await loans();
  await db.field('Total owed', '--formula', '[Member name]');
  const { status, stderr } = await db.run('add', 'T', 'Member name=Cy');
  expect([status, stderr]).toEqual([1, expect.stringContaining('Total owed: the result "Cy"')]);
});

test('no value stores a blank, and says so', async () => {
  const db = await loans();
  const notice = 'Total owed is left blank where its formula has no value, as in record';
  expect((await db.formula('Total owed', '[Price of one]/[Copies taken]')).stderr).toContain(`${notice} 2.`);
  expect((await db.run('add', 'T', 'Price of one=3')).stderr).toContain(`${notice} 3.`);
  expect((await db.run('add', 'T', 'Price of one=3', 'Copies taken=2')).stderr).toBe('');
  expect(await db.column('Total owed')).toEqual(['0.75', '', '', '1.50']);
});

test('the header has a copy for as long as DOS would get the same result', async () => {
  const db = await loans();
  const copy = '(Copies_take#*Price_of_on#)';
  await db.formula('Total owed', '[Copies taken]*[Price of one]');
  expect(db.header()).toContain(copy);
  await db.field('Copies taken', '--missing', '9');
  expect(db.header()).not.toContain('*');
  expect((await db.field('Total owed')).stdout).toContain('formula [Copies taken]*[Price of one]');
  await db.field('Copies taken', '--missing', '');
  expect(db.header()).toContain(copy);
  expect((await db.run('info', 'T')).stdout).toContain('=[Copies taken]*[Price of one]');
  await db.field('Total owed', '--formula', '');
  expect(db.header()).not.toContain('*');
  expect((await db.field('Total owed')).stdout).not.toContain('formula');
});

test("a calculation that DOS has changed since stands, and is PC-File's own", async () => {
  const db = await loans();
  await db.formula('Total owed', '[Copies taken]*[Price of one]');
  const name = db.names().find((one) => /^T\.hdr$/i.test(one));
  db.put(name, Buffer.from(db.header().replace('#*Price', '#/Price'), 'latin1'));
  await db.run('add', 'T', 'Copies taken=3');
  expect((await db.column('Total owed'))[2]).toBe('0.00');
});

test('formulas run after what they name, and a circle is refused', async () => {
  const db = await loans();
  await db.formula('Copies taken', '[Total owed]');
  await db.formula('Total owed', '[Price of one]*2');
  await db.run('add', 'T', 'Price of one=4');
  expect(Number((await db.column('Copies taken'))[2])).toBe(8);
  const { status, stderr } = await db.formula('Price of one', '[Copies taken]+1');
  expect(status).toBe(1);
  expect(stderr).toContain('circle: Copies taken needs Total owed needs Price of one needs Copies taken.');
});

test('a new heading follows into formulas and views, and undo takes it back', async () => {
  const db = await loans();
  await db.formula('Date due back', '[Date out]+7');
  await db.run('view', 'T', 'Late', '--where', '[Date out]<"2024-03-01"');
  expect((await db.field('Date out', '--heading', 'Day lent')).status).toBe(0);
  expect((await db.field('Date due back')).stdout).toContain('formula [Day lent]+7');
  expect((await db.run('view', 'T')).stdout).toContain('[Day lent]<');
  await db.run('undo', 'T');
  expect((await db.field('Date due back')).stdout).toContain('formula [Date out]+7');
});

test('a clone keeps a formula, unless it leaves out a field that the formula names', async () => {
  const db = await loans();
  await db.formula('Date due back', '[Date out]+7');
  await db.run('clone', 'T', 'ALL', 'Date_out:10', 'Date_due_bac:10');
  await db.run('add', 'ALL', 'Date out=2024-01-01');
  expect((await db.column('Date due back', 'ALL')).at(-1)).toBe('2024-01-08');
  expect((await db.run('clone', 'T', 'FEW', 'Date_due_bac:10')).stderr).toContain('keeps its values but not');
});

test('an import fills the field, and the codebook has the formula', async () => {
  const db = await loans();
  await db.formula('Date due back', '[Date out]+7');
  db.put('more.csv', 'Member name,Date out\nCy,2024-05-01\n');
  await db.run('import', 'T', 'more.csv');
  expect((await db.column('Date due back'))[2]).toBe('2024-05-08');
  expect((await db.run('codebook', 'T')).stdout).toContain('formula [Date out]+7');
});

test('a formula sees the whole of a note, however the record is changed', async () => {
  const sh = shell();
  const note = (length) => `Text=${'x'.repeat(length)}`;
  const lengths = async () => (await sh.run('export', 'T', '--fields', 'Size')).stdout.match(/\d+/g);
  await sh.run('create', 'T', 'Name:5', 'Text:20', 'Size:5');
  await sh.run('field', 'T', 'Text', '--type', 'note');
  await sh.run('add', 'T', 'Name=Ann', note(300));
  await sh.run('field', 'T', 'Size', '--formula', 'LEN(Text)', '--recalculate');
  await sh.run('add', 'T', 'Name=Bo', note(400));
  expect(await lengths()).toEqual(['300', '400']);
  await sh.run('update', 'T', '--where', 'Name="Ann"', 'Name=Anna');
  await sh.run('update', 'T', '--where', 'Name="Bo"', note(500));
  expect(await lengths()).toEqual(['300', '500']);
  sh.put('in.csv', `Name,Text\nAnna,${'x'.repeat(600)}\nBo,short\nCy,${'y'.repeat(700)}\n`);
  await sh.run('import', 'T', 'in.csv', '--match', 'Name');
  expect(await lengths()).toEqual(['600', '5', '700']);
  expect((await sh.run('check', 'T', '--values')).status).toBe(0);
});
