import { expect, test } from 'vitest';
import { shell } from '../../support.ts';

const ROWS = [
  'Ann,Hull,10.50',
  'Bo,HULL,2.25',
  'Cy,Hullbridge,4',
  'Di,Straße,1',
  'Ed,hull,0.10',
  'Flo,Ærø,7',
  'Gus,Hull,n/a',
];

async function club() {
  const sh = shell();
  sh.put('in.csv', ['NAME,TOWN,FEE', ...ROWS].join('\n'));
  await sh.run('create', 'T', 'NAME:10', 'TOWN:12', 'FEE:8', '--codepage', '850');
  expect((await sh.run('import', 'T', 'in.csv')).stdout).toBe('Imported 7 records.\n');
  return sh;
}

const namesIn = (text) => text.match(/\b(Ann|Bo|Cy|Di|Ed|Flo|Gus)\b/g);

test('a view is saved, listed, used and deleted, and the index stays as it is', async () => {
  const sh = await club();
  const stored = () => ['HDR', 'DTA', 'INX'].map((extension) => sh.get(`T.${extension}`));
  const before = stored();
  const saved = await sh.run(
    'view',
    'T',
    'Hull',
    '--classic',
    '--where',
    'TOWN="Hull"',
    '--sort',
    'NAME:desc',
    '--fields',
    'FEE,NAME',
  );
  expect(saved.stdout).toMatch(/^Hull: 5 records, where TOWN="Hull", sorted by NAME:desc, with FEE,NAME/);
  expect((await sh.run('view', 'T')).stdout).toBe(saved.stdout);
  expect((await sh.run('export', 'T', '--view', 'hull')).stdout).toMatch(
    /FEE,NAME\r\nn\/a,Gus\r\n0.10,Ed\r\n4,Cy\r\n/,
  );
  expect(stored()).toEqual(before);
  expect((await sh.run('view', 'T', 'Hull', '--delete')).status).toBe(0);
  expect(await sh.run('export', 'T', '--view', 'Hull')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('has no view "Hull"'),
  });
});

test('a view that could not be used is refused', async () => {
  const sh = await club();
  for (const flags of [
    ['--where', 'TWON="x"'],
    ['--sort', 'TWON'],
    ['--fields', 'TWON'],
    ['--group', 'TWON'],
  ])
    expect(await sh.run('view', 'T', 'Bad', ...flags)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('TWON'),
    });
  expect((await sh.run('view', 'T')).stdout).toBe('');
});

test('every route takes the same records from the same view', async () => {
  const sh = await club();
  sh.put('R.REP', ':DETAIL\r\n[NAME]\r\n/1\r\n');
  sh.put('L.LTR', 'Dear .[NAME]\r\n');
  const call = await sh.window();
  const answer = async (name, args) => {
    const { value, ...rest } = await call(name, args);
    expect(rest).not.toHaveProperty('error');
    return value;
  };
  await answer('open', { path: `${sh.cwd}/T.HDR` });
  const view = {
    filters: [{ kind: 'condition', field: 'TOWN', test: 'is', value: 'hull' }],
    order: ['NAME:desc'],
  };
  const selection = { kind: 'view', ...(await answer('saveView', { name: 'Hull', view })) };
  const expected = ['Gus', 'Ed', 'Bo', 'Ann'];
  const printed = async (kind, text) =>
    JSON.stringify(
      await answer('previewPrint', {
        request: { format: { name: 'X', kind, text }, options: {}, selection },
        from: 0,
      }),
    );
  // A change is made in the order of the file, which is the view's backwards.
  const previewed = async (action) =>
    JSON.stringify(
      (await answer('previewGlobal', { selection, action })).samples.toReversed().map(({ before }) => before),
    );
  const routes = {
    list: JSON.stringify(await answer('rowsAt', { selection, ranks: [0, 1, 2, 3, 4, 5, 6], calculated: [] })),
    copy: await answer('cellsAsText', { selection, runs: [{ from: 0, count: 9 }], fields: ['NAME'] }),
    change: await previewed({ kind: 'modify', values: [['FEE', '9']] }),
    delete: await previewed({ kind: 'delete' }),
    labels: await printed('label', '.[NAME]\n'),
    export: (await sh.run('export', 'T', '--view', 'Hull')).stdout,
    report: (await sh.run('report', 'T', 'R.REP', '--view', 'Hull')).stdout,
    letter: (await sh.run('report', 'T', 'L.LTR', '--view', 'Hull')).stdout,
  };
  for (const [route, text] of Object.entries(routes))
    expect([route, namesIn(text)]).toEqual([route, expected]);
  expect(await answer('outline', { selection, summed: [], renewed: true })).toMatchObject({
    total: 4,
    matching: 4,
  });
  await sh.run('graph', 'T', 'g.svg', '--by', 'NAME', '--view', 'Hull');
  expect(new Set(namesIn(sh.get('g.svg')))).toEqual(new Set(expected));
});

test.each([
  ['strasse', 'Di'],
  ['aero', 'Flo'],
  ['straße', 'Di'],
])('searching anywhere for %s finds %s', async (text, name) => {
  const sh = await club();
  const call = await sh.window();
  await call('open', { path: `${sh.cwd}/T.HDR` });
  const found = await call('rows', { selection: { kind: 'anywhere', text }, from: 0, count: 9 });
  expect(namesIn(JSON.stringify(found.value.rows))).toEqual([name]);
});

test('a report and a graph that were kept with a named view follow that view', async () => {
  const sh = await club();
  await sh.run('view', 'T', 'Some', '--where', 'NAME="Ann"');
  const call = await sh.window();
  await call('open', { path: `${sh.cwd}/T.HDR` });
  const [view] = (await call('views', {})).value;
  const selection = { kind: 'view', ...view };
  await call('formatSelection', { name: 'R.REP', selection });
  const graph = { request: { sums: [], selection }, style: { type: 'bar' } };
  const name = (await call('saveGraph', { name: 'G', graph, replace: false })).value;
  expect((await sh.run('view', 'T', 'some', '--where', 'NAME="Bo"')).stderr).toContain(
    'It replaces Some: 1 record',
  );
  const kept = async () => [
    (await call('formatSelection', { name: 'R.REP' })).value,
    (await call('readGraph', { name })).value.request.selection,
  ];
  const taken = async () => (await kept()).map((one) => [one.name, one.filters[0].text].join());
  expect(await taken()).toEqual(['some,NAME="Bo"', 'some,NAME="Bo"']);
  await sh.run('view', 'T', 'some', '--delete');
  expect(await taken()).toEqual([',NAME="Ann"', ',NAME="Ann"']);
});
