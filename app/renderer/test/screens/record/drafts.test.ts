import { readdirSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../harness/fixture.ts';

const flat = (desk) => desk.rows('T').map((row) => Object.values(row).join('|'));
const updateBo = (desk, ...values) => desk.cli('update', 'T', '--where', 'NAME="Bo"', ...values);

function packWithout(desk, name) {
  desk.cli('delete', 'T', '--where', `NAME="${name}"`);
  desk.cli('pack', 'T');
}

/** Leaves York in Bo's town as a window that was killed would. `aged` rewrites the stored draft. */
async function leaveDraft(desk, launch, aged = (draft) => draft) {
  const window = await launch('T');
  await window.keys('fbnm{Tab}York');
  await expect.poll(() => desk.drafts().join()).toContain('York');
  const state = desk.env.PCFILE_STATE_DIR;
  const own = readdirSync(state, { recursive: true }).find((name) => /draft-.*json$/.test(name));
  const draft = JSON.parse(desk.drafts()[0]);
  await window.keys('{Escape}{Escape}{Escape}');
  await expect.poll(() => desk.drafts()).toEqual([]);
  writeFileSync(join(state, own, '..', 'draft-1-1.json'), JSON.stringify(aged(draft)));
  return window;
}

const withoutId = ({ fields, seen: { slot, values } }) => ({ version: 1, fields, seen: { slot, values } });

test.beforeEach(({ desk }) => {
  desk.cli('create', 'T', 'NAME:5', 'TOWN:8', 'TEL:4');
  for (const name of ['Ada', 'Bo', 'Cy']) desk.cli('add', 'T', `NAME=${name}`, 'TOWN=Hull');
});

test("a draft is merged with a colleague's change to another field, after a pack", async ({
  desk,
  launch,
}) => {
  await leaveDraft(desk, launch);
  updateBo(desk, 'TEL=123');
  packWithout(desk, 'Ada');
  const { keys, sees, field } = await launch('T');
  await sees('Changes to record 1 were not saved');
  await keys('{read}{Enter}');
  await expect(field('TEL')).toHaveValue('123');
  await keys('{F10}');
  await sees('Record 1 saved');
  expect([flat(desk), desk.drafts()]).toEqual([['Bo|York|123', 'Cy|Hull|'], []]);
});

for (const [key, town] of [
  ['{F2}', 'Leeds'],
  ['{F4}', 'York'],
])
  test(`a field that both changed is asked about, and ${town} is stored`, async ({ desk, launch }) => {
    await leaveDraft(desk, launch);
    const { keys, sees, field } = await launch('T');
    await sees('were not saved');
    updateBo(desk, 'TOWN=Leeds');
    await keys('{read}{Enter}');
    await sees(/changed TOWN too[\s\S]*Was +Hull[\s\S]*Theirs +Leeds[\s\S]*Yours +York/);
    await keys(key);
    await expect(field('TOWN')).toHaveValue(town);
    await keys('{F10}');
    await sees('Record 2 saved');
    expect([flat(desk)[1], desk.drafts()]).toEqual([`Bo|${town}|`, []]);
  });

test('backing out of the question keeps the draft', async ({ desk, launch }) => {
  await leaveDraft(desk, launch);
  updateBo(desk, 'TOWN=Leeds');
  const { keys, sees } = await launch('T');
  await keys('{read}{Enter}');
  await sees('changed TOWN too');
  await keys('{Escape}');
  await sees('MASTER MENU');
  expect([flat(desk)[1], desk.drafts().join()]).toEqual(['Bo|Leeds|', expect.stringContaining('York')]);
});

test('a deleted record is said to be so, and the one in its place is left alone', async ({
  desk,
  launch,
}) => {
  await leaveDraft(desk, launch);
  packWithout(desk, 'Bo');
  const { keys, sees } = await launch('T');
  await sees('Someone else has deleted this record');
  await keys('{read}{Enter}{F10}');
  await sees('Record 3 saved');
  expect(flat(desk)).toEqual(['Ada|Hull|', 'Cy|Hull|', 'Bo|York|']);
});

test('a draft finds its record after a field was widened', async ({ desk, launch }) => {
  await leaveDraft(desk, launch);
  desk.cli('field', 'T', 'NAME', '--length', '9');
  updateBo(desk, 'NAME=Boadicea');
  const { keys, sees } = await launch('T');
  await keys('{read}{Enter}{F10}');
  await sees('Record 2 saved');
  expect(flat(desk)).toEqual(['Ada|Hull|', 'Boadicea|York|', 'Cy|Hull|']);
});

test('typing follows its field to a new place', async ({ desk, launch }) => {
  await leaveDraft(desk, launch, ({ fields, seen, ...draft }) => ({
    ...draft,
    fields: [fields[1], fields[0]],
    seen: { ...seen, values: ['Hull', 'Bo'] },
  }));
  updateBo(desk, 'TEL=123');
  const { keys, sees } = await launch('T');
  await keys('{read}{Enter}{F10}');
  await sees('Record 2 saved');
  expect(flat(desk)[1]).toBe('Bo|York|123');
});

test('typing whose field has another name now is asked about', async ({ desk, launch }) => {
  await leaveDraft(desk, launch, (draft) => JSON.parse(JSON.stringify(draft).replace('"TOWN"', '"CITY"')));
  const { keys, sees } = await launch('T');
  await keys('{read}{Enter}');
  await sees(/CITY is gone[\s\S]*York/);
  await keys('town{Enter}{F10}');
  await sees('Record 2 saved');
  expect(flat(desk)[1]).toBe('Bo|York|');
});

test('a draft without an id finds its unchanged record after a pack', async ({ desk, launch }) => {
  await leaveDraft(desk, launch, withoutId);
  packWithout(desk, 'Ada');
  const { keys, sees } = await launch('T');
  await keys('{read}{Enter}{F10}');
  await sees('Record 1 saved');
  expect(flat(desk)).toEqual(['Bo|York|', 'Cy|Hull|']);
});

test('a draft without an id asks before it merges with a changed record', async ({ desk, launch }) => {
  await leaveDraft(desk, launch, withoutId);
  updateBo(desk, 'TEL=123');
  const { keys, sees } = await launch('T');
  await keys('{read}{Enter}');
  await sees(/same record[\s\S]*Bo · Hull[\s\S]*Bo · Hull · 123/);
  await keys('{read}{F10}');
  await sees('MODIFY');
  await keys('{F10}');
  await sees('Record 2 saved');
  expect(flat(desk)).toEqual(['Ada|Hull|', 'Bo|York|123', 'Cy|Hull|']);
});

test('a draft follows its database through a rename in the file manager', async ({ desk, launch }) => {
  await leaveDraft(desk, launch);
  for (const name of readdirSync(desk.path('')).filter((one) => one.startsWith('T.')))
    renameSync(desk.path(name), desk.path(name.replace('T', 'FOLK')));
  await (await launch('FOLK')).sees('York');
});
