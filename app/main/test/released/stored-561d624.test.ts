import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { inTurn, shell } from '../support.ts';
import { layOutReleased } from './stored.ts';

function released() {
  const sh = shell();
  const state = sh.env.PCFILE_STATE_DIR;
  layOutReleased(sh.cwd, state, '561d624');
  const csv = async (...args) => (await sh.run('export', ...args)).stdout.trim().split('\r\n').slice(1);
  return {
    ...sh,
    state,
    csv,
    brief: (name = 'MEMBERS') => csv(name, '--fields', 'NO,NAME,FEE'),
    where: (condition) => csv('MEMBERS', '--where', condition, '--fields', 'NAME'),
    log: async (...args) => JSON.parse((await sh.run('log', ...args, '--json')).stdout),
    leftOf: (pattern) => sh.names().filter((name) => pattern.test(name)),
    /** A window with a database open, as a function that gives a call's value. */
    async opened(name) {
      const call = await sh.window();
      const { database } = await call('open', { path: join(sh.cwd, name) });
      const value = async (which, args) => {
        const answer = await call(which, args);
        expect(answer.error).toBeUndefined();
        return answer.value;
      };
      return { database, value };
    },
  };
}

const bytesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true })
      .filter((name) => statSync(join(folder, name)).isFile())
      .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
  );

const note = (who, times) =>
  `${who} keeps the key.\n${'Żółć and 山 by the gate. '.repeat(times)}\nEnd of ${who}.`;

const MEMBERS = [
  '2,Adam Tarn,17.11.1999,12/24/15,C,N,7.25,0,18:45,,,2023-12-01,south,',
  `1,Ada Quill,05.03.2021,02/03/25,A,Y,31.00,2,09:30,2024-03-05 14:00,A17,2024-01-31,north,"${note('Ada', 200)}"`,
  '5,Zoë Vig,24.12.2022,01/01/20,C,Y,4.00,1,,,,,,',
  `3,Cy Marsh,01.02.2023,07/04/80,A,Y,12.50,4,,,B27,,north,"${note('Cy', 3)}"`,
];
const PAID = ['1,10.00,12/31/99', '1,12.50,01/15/24', '3,12.50,02/01/24'];
const BRIEF = ['2,Adam Tarn,7.25', '1,Ada Quill,31.00', '5,Zoë Vig,4.00', '3,Cy Marsh,12.50'];
const ORIGINAL = ['1,Ada Quill,30.00', '2,Adam Tarn,7.25', '3,Cy Marsh,12.50', '4,Di Fenn,20.00'];
const DI = `4,"${note('Di', 5)}"`;

test('the databases open whole, and reading changes no byte', async () => {
  const { run, csv, root } = released();
  const before = bytesIn(root);
  expect([await csv('MEMBERS'), await csv('PAID'), await csv('SHELF')]).toEqual([
    MEMBERS,
    PAID,
    ['Openings', 'Endgames'],
  ]);
  for (const name of ['MEMBERS', 'PAID', 'SHELF']) {
    for (const command of ['info', 'export', 'check', 'log', 'view', 'codebook'])
      expect([command, name, (await run(command, name)).status]).toEqual([command, name, 0]);
    expect((await run('check', name, '--values')).status).toBe(0);
    expect((await run('export', name)).stderr).toBe('');
  }
  expect((await run('export', 'MEMBERS', '--headings')).stdout).toMatch(/^NO,Full name,JOINED,/);
  expect(bytesIn(root)).toEqual(before);
});

test('a window reads the records and their notes, and changes no byte beside them', async () => {
  const { opened, cwd } = released();
  const before = bytesIn(cwd);
  const { value } = await opened('MEMBERS');
  const { rows } = await value('rows', { selection: { kind: 'all' }, from: 0, count: 10 });
  expect(rows.map(({ id, values }) => [id, values[1], values.at(-1)])).toEqual([
    [5551558408303880, 'Adam Tarn', ''],
    [4934708697387684, 'Ada Quill', note('Ada', 200)],
    [4579836815025230, 'Zoë Vig', ''],
    [6717702834020817, 'Cy Marsh', note('Cy', 3)],
  ]);
  expect(bytesIn(cwd)).toEqual(before);
});

test('the fields keep their types, and two-digit years their centuries', async () => {
  const { run, csv, where } = released();
  expect(await where('YEAR(BORN)=1925')).toEqual(['Ada Quill']);
  expect(await where('YEAR(BORN)=2020')).toEqual(['Zoë Vig']);
  expect(await csv('PAID', '--where', 'YEAR(ON)=1999')).toEqual([PAID[0]]);
  expect(await where('JOINED>"2022-01-01"')).toEqual(['Zoë Vig', 'Cy Marsh']);
  expect(await where('MONTH(RENEWED)=12')).toEqual(['Adam Tarn']);
  expect(await where('HOUR(AT)=9 & HOUR(SEEN)=14')).toEqual(['Ada Quill']);
  expect(await where('ACTIVE')).toEqual(['Ada Quill', 'Zoë Vig', 'Cy Marsh']);
  expect(await csv('MEMBERS', '--fields', 'KIND', '--labels')).toEqual(['Child', 'Adult', 'Child', 'Adult']);
  const typed = ['NO=6', 'NAME=Eve', 'JOINED=2024-03-05', 'KIND=child', 'ACTIVE=yes', 'FEE=7', 'GUESTS=99'];
  expect((await run('add', 'MEMBERS', ...typed, 'AT=930')).status).toBe(0);
  expect(await csv('MEMBERS', '--where', 'NO=6')).toEqual(['6,Eve,05.03.2024,,C,Y,7.00,99,09:30,,,,,']);
});

test.each([
  [{ NAME: '' }, /NAME|Full name/],
  [{ NO: '1' }, /NO/],
  [{ JOINED: '31.02.2020' }, /31\.02\.2020/],
  [{ JOINED: '31.12.1989' }, /01\.01\.1990/],
  [{ BORN: '2/3/2021' }, /1921/],
  [{ RENEWED: 'soon' }, /soon/],
  [{ KIND: 'X' }, /KIND/],
  [{ ROOM: 'east' }, /north, south/],
  [{ ACTIVE: 'maybe' }, /ACTIVE/],
  [{ FEE: '100' }, /99\.00/],
  [{ FEE: '1.005' }, /FEE/],
  [{ GUESTS: '5' }, /At most four guests/],
  [{ AT: '25:00' }, /25:00/],
  [{ KIND: 'C', LOCKER: 'C3' }, /LOCKER/],
])('the rules refuse %j', async (values, why) => {
  const { run, brief } = released();
  const words = Object.entries({ NO: '6', NAME: 'Eve', ...values }).map((pair) => pair.join('='));
  expect(await run('add', 'MEMBERS', ...words)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(why),
  });
  expect(await brief()).toEqual(BRIEF);
});

test.each([
  ['Prefix', 'NAME="Ada"', ['Adam Tarn', 'Ada Quill']],
  ['Wildcard', 'LOCKER="__7"', ['Ada Quill', 'Cy Marsh']],
  ['Bare', 'GUESTS', ['Ada Quill', 'Zoë Vig', 'Cy Marsh']],
  // Adam has no guests, and a division by zero gave 0.
  ['Divided', 'FEE/GUESTS<5', ['Adam Tarn', 'Zoë Vig', 'Cy Marsh']],
  ['Built', 'a condition and a word in a note', ['Ada Quill']],
])('the view %s, stored as %s, gives its records', async (view, _, names) => {
  expect(await released().csv('MEMBERS', '--view', view, '--fields', 'NAME')).toEqual(names);
});

test.each([
  ['MEMBERS', 'Doubled', ['Ada Quill,62', 'Cy Marsh,25', 'Adam Tarn,14.5', 'Zoë Vig,8']],
  ['MEMBERS', 'Grouped', ['A,Cy Marsh,12.50', 'A,Ada Quill,31.00', 'C,Zoë Vig,4.00', 'C,Adam Tarn,7.25']],
  ['MEMBERS', 'Owing', ['Adam Tarn,0.00', 'Ada Quill,22.50', 'Zoë Vig,0.00']],
  ['SHELF', 'Late', ['Endgames']],
])("%s's view %s gives its columns in its order", async (name, view, rows) => {
  expect(await released().csv(name, '--view', view)).toEqual(rows);
});

test("a window totals a view's groups", async () => {
  const { value } = await released().opened('MEMBERS');
  const { columns: _, ...view } = (await value('views')).find(({ name }) => name === 'Grouped');
  const selection = { kind: 'view', ...view };
  const { groups } = await value('outline', { selection, summed: ['FEE'], renewed: true });
  expect(groups).toMatchObject({ values: ['A', 'C'], counts: [2, 2] });
  expect(JSON.stringify(groups.totals)).toMatch(/43\.50.*11\.25/);
});

test('notes stay on their records through a pack and a sort', async () => {
  const { run, csv } = released();
  expect([(await run('pack', 'MEMBERS')).status, (await run('sort', 'MEMBERS', 'NO')).status]).toEqual([
    0, 0,
  ]);
  expect(await csv('MEMBERS')).toEqual(MEMBERS.toSorted());
});

test('the history shows who changed what, and takes a new entry', async () => {
  const { run, log, opened } = released();
  expect(await log('MEMBERS', '--where', 'NO=1')).toMatchObject([
    { user: 'ann', host: 'clubhouse', label: 'add a record' },
    { user: 'bo', records: [{ action: 'changed', changes: [{ field: 'FEE', from: '30.00', to: '31.00' }] }] },
  ]);
  const before = await log('MEMBERS');
  expect([before.length, before[0].label, before.at(-1).label]).toEqual([
    27,
    'create the database',
    'undo: modify 1 record',
  ]);
  expect((await run('update', 'MEMBERS', '--where', 'NO=1', 'FEE=32')).status).toBe(0);
  expect((await log('MEMBERS')).slice(0, -1)).toEqual(before);
  const { value } = await opened('MEMBERS');
  expect((await value('recordHistory', { id: 4934708697387684 })).events).toHaveLength(3);
});

test('a deleted record comes back with its note', async () => {
  const { run, csv } = released();
  expect((await run('log', 'MEMBERS', '--undelete', '--where', 'NO=4')).status).toBe(0);
  expect(await csv('MEMBERS', '--where', 'NO=4', '--fields', 'NO,REMARKS')).toEqual([DI]);
});

test.each(['MEMBERS', 'PAID'])(
  'a joint step is redone and undone in both databases, from %s',
  async (name) => {
    const { run, csv, brief } = released();
    expect((await run('redo', name)).status).toBe(0);
    expect([(await brief()).at(-1), (await csv('PAID')).at(-1)]).toEqual([
      '8,Cy Marsh,12.50',
      '8,12.50,02/01/24',
    ]);
    expect((await run('undo', name)).status).toBe(0);
    expect([await csv('MEMBERS'), await csv('PAID')]).toEqual([MEMBERS, PAID]);
  },
);

test('the steps take a new one, are undone to the start, and are redone', async () => {
  const { run, csv, brief } = released();
  const replay = (direction, times) =>
    inTurn(Array.from({ length: times }), async () => (await run(direction, 'MEMBERS')).status);
  expect((await run('add', 'MEMBERS', 'NO=6', 'NAME=Eve')).status).toBe(0);
  expect([await replay('undo', 7), await brief()]).toEqual([[0, 0, 0, 0, 0, 0, 1], ORIGINAL]);
  expect(await csv('MEMBERS', '--where', 'NO=4', '--fields', 'NO,REMARKS')).toEqual([DI]);
  expect((await run('export', 'MEMBERS', '--headings')).stdout).toMatch(/^NO,NAME,/);
  expect([await replay('redo', 5), await csv('MEMBERS')]).toEqual([[0, 0, 0, 0, 0], MEMBERS]);
});

test("the original's copy is restored with its notes, and that is undone", async () => {
  const { run, csv, brief } = released();
  expect([(await run('undo', 'MEMBERS', '--original')).status, await brief()]).toEqual([0, ORIGINAL]);
  expect(await csv('MEMBERS', '--where', 'NO=4', '--fields', 'NO,REMARKS')).toEqual([DI]);
  expect([(await run('undo', 'MEMBERS')).status, await csv('MEMBERS')]).toEqual([0, MEMBERS]);
});

test('a killed change is taken back, and the steps before it can be undone', async () => {
  const { run, csv, get, leftOf } = released();
  const pawn = 'Pawn,8,"Boxwood, with felt below"';
  expect(get('TILL.DTA')).toContain('Torn');
  expect(await csv('TILL')).toEqual([pawn, 'Rook,2,']);
  expect([(await run('check', 'TILL')).status, leftOf(/^TILL.*(journal|writing)/)]).toEqual([0, []]);
  expect([(await run('undo', 'TILL')).status, await csv('TILL')]).toEqual([0, [pawn]]);
});

const SAVED = {
  GUILD: MEMBERS.map((row) => row.replace(/^1,/, '7,')),
  DUES: PAID.map((row) => row.replace(/^1,/, '7,')),
};
const ORDERS = [
  ['GUILD', 'DUES'],
  ['DUES', 'GUILD'],
];

test.each(ORDERS)(
  'a joint save that was killed after its mark stands, with %s opened first',
  async (...order) => {
    const { run, csv, cwd, leftOf } = released();
    for (const name of leftOf(/-lock$/)) rmSync(join(cwd, name));
    expect(Object.fromEntries(await inTurn(order, async (name) => [name, await csv(name)]))).toEqual(SAVED);
    expect(await inTurn(order, async (name) => (await run('check', name)).status)).toEqual([0, 0]);
    expect(leftOf(/^(GUILD|DUES).*(journal|saved)/)).toEqual([]);
  },
);

test.each(ORDERS)('without its mark it is taken back in both, with %s opened first', async (...order) => {
  const { csv, cwd, leftOf } = released();
  for (const name of leftOf(/-lock$|-saved-/)) rmSync(join(cwd, name));
  expect(Object.fromEntries(await inTurn(order, async (name) => [name, await csv(name)]))).toEqual({
    GUILD: MEMBERS,
    DUES: PAID,
  });
});

test("the killed save's lock files let readers in, and keep writers out until they are deleted", async () => {
  const { run, csv, cwd, leftOf } = released();
  // A writer tries many times, with a random pause between, before it gives up. This makes each the shortest.
  const random = vi.spyOn(Math, 'random').mockReturnValue(0);
  onTestFinished(() => random.mockRestore());
  const add = () => run('add', 'GUILD', 'NO=6', 'NAME=Eve');
  expect({ GUILD: await csv('GUILD'), DUES: await csv('DUES') }).toEqual(SAVED);
  expect(await add()).toMatchObject({ status: 1, stderr: expect.stringContaining('GUILD.pcfile-lock') });
  random.mockRestore();
  for (const name of leftOf(/-lock$/)) rmSync(join(cwd, name));
  expect((await add()).status).toBe(0);
});

test('the link sums, reads back, prints in a letter, and guards a deletion', async () => {
  const { run, csv, where } = released();
  expect(await where('SUM(PAID.AMOUNT)=22.5 & COUNT(PAID)=2')).toEqual(['Ada Quill']);
  expect(await csv('PAID', '--where', 'MEMBERS.NAME="Cy Marsh"')).toEqual([PAID[2]]);
  expect(
    (await run('report', 'MEMBERS', 'MEMBERS.LTR', '--view', 'Prefix')).stdout.match(/Dear.*\./g),
  ).toEqual(['Dear Adam Tarn, you have paid 0.00.', 'Dear Ada Quill, you have paid 22.50.']);
  expect((await run('delete', 'MEMBERS', '--where', 'NO=1')).status).toBe(1);
  expect((await run('delete', 'MEMBERS', '--where', 'NO=1', '--related', 'carry')).status).toBe(0);
  expect(await csv('PAID')).toEqual([PAID[2]]);
});

test('the backup restores both databases, with notes, views and history', async () => {
  const { run, csv, log } = released();
  expect((await run('restore', 'members.zip', 'back')).status).toBe(0);
  expect([await csv('back/MEMBERS'), await csv('back/PAID')]).toEqual([MEMBERS, PAID]);
  expect(await csv('back/MEMBERS', '--view', 'Owing')).toContain('Ada Quill,22.50');
  expect(await log('back/MEMBERS')).toEqual(await log('MEMBERS'));
  expect(await csv('members.zip/MEMBERS')).toEqual(MEMBERS);
});

test('the daily backup is listed and restores, and backups stay turned off', async () => {
  const { run, brief, opened } = released();
  const { value } = await opened('MEMBERS');
  expect(await value('backupSettings')).toMatchObject({ automatic: false });
  const backups = await value('backups');
  expect(backups).toMatchObject([{ records: 4 }]);
  expect([(await run('restore', backups[0].file, 'back')).status, await brief('back/MEMBERS')]).toEqual([
    0,
    ORIGINAL,
  ]);
});

test('a deleted database can be read where it was put', async () => {
  const { csv, state } = released();
  expect(await csv(join(state, 'deleted', '20270102152505226', 'GONE'))).toEqual(['Clock']);
});

test("a box's folder is known by its manifest, and a second run gives the same tables", async () => {
  const { run, get } = released();
  const tables = () => ['MEMBERS', 'PAID'].map((name) => get(`converted/${name}.csv`));
  const before = tables();
  expect((await run('export', 'members.zip', 'converted', '--recursive')).status).toBe(0);
  expect(tables()).toEqual(before);
  expect(JSON.parse(get('converted/manifest.json'))).toMatchObject({
    finished: true,
    databases: [
      { name: 'MEMBERS', records: 4 },
      { name: 'PAID', records: 3 },
    ],
  });
});

test('a window gets the preferences and the recent databases', async () => {
  const { window, cwd } = released();
  const call = await window();
  const appearance = { theme: 'amber', font: 'smooth', keys: 'classic', textSize: 20 };
  expect((await call('start')).value.appearance).toMatchObject(appearance);
  expect((await call('places')).value.recent.map(({ path }) => path)).toEqual(
    ['MEMBERS', 'GUILD', 'SHELF'].map((name) => join(cwd, `${name}.HDR`)),
  );
});

test("a window gets the smart key, the layout, the import habits, the letter's selection and the graph", async () => {
  const { database, value } = await released().opened('MEMBERS');
  expect(database.smartKeys[1]).toEqual({ title: 'Join', keys: 'a6[9]Eve Holt[9]' });
  expect((await value('listLayout')).layout).toEqual({ order: ['NAME', 'NO'], hidden: ['SEEN'] });
  expect(await value('importHabits', { headings: ['Number', 'Who', 'Spare'] })).toEqual({
    update: { match: ['NO'], only: 'update' },
    mapping: [0, 1, null],
    decimal: ',',
    dateOrder: 'dmy',
  });
  const selection = await value('formatSelection', { name: 'MEMBERS.LTR' });
  const { rows } = await value('rows', { selection, from: 0, count: 10 });
  expect(rows.map(({ values }) => values[1])).toEqual(['Adam Tarn', 'Ada Quill']);
  const graph = await value('readGraph', { name: 'MEMBERS.pcfile-graph' });
  expect(graph).toMatchObject({ request: { by: 'JOINED', per: 'year', sums: ['FEE'] } });
  const drawn = JSON.stringify(await value('graph', graph));
  for (const text of ['Fees by year', '>2021<', '>2022<', '>2023<']) expect(drawn).toContain(text);
  expect(drawn).not.toContain('>1999<');
});

test('the half-typed record returns, with the record that it modifies', async () => {
  const { value } = await released().opened('MEMBERS');
  const [draft, ...others] = await value('drafts');
  expect([draft.record, others]).toMatchObject([{ id: 6717702834020817, place: 4 }, []]);
  expect(draft.fields.filter(({ changed }) => changed)).toMatchObject([
    { name: 'NAME', text: 'Cy Marshall' },
  ]);
  expect(draft.fields.at(-1).text).toBe(note('Cy', 3));
});
