import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../../harness/fixture.ts';

const flat = (desk) => desk.rows('T').map((row) => Object.values(row).join('|'));

const BLIND = 'aAlex Featherstone{Enter}1 High St{Enter}Bath{Enter}Bob Ray{Enter}2 Low Rd{Enter}York{Enter}';
const PAPER = ['Alex F|1 High St|Bath', 'Bob Ray|2 Low Rd|York'];
const MEND = '{Escape}{Control+a}Alex F';

/** Stopped at the first name, with the rest of both records set aside. */
async function stopped(desk, launch) {
  desk.cli('create', 'T', 'NAME:12', 'STREET:12', 'TOWN:8');
  const app = await launch('T');
  await app.keys(BLIND);
  await app.sees(/Set aside: 1 High St◄┘Bath◄┘Bob[\s\S]*NAME did not take all/);
  return app;
}

for (const [what, keys] of [
  ['at once', ''],
  ['after Enter', '{Enter}'],
  ['after Tab, from another field', '{Tab}{Tab}'],
  ['after a wrong mend, and Enter at its stop', 'eatherstone{Enter}{pause}{Enter}{Control+a}Alex F'],
  ['after the form was cancelled', '{Escape}a'],
  ['after the record was saved without it', '{F10}'],
  ['after the rest of the record was typed by hand', '{Enter}1 High St{Enter}Bath{Enter}'],
])
  test(`what was set aside reaches its fields ${what}`, async ({ desk, launch }) => {
    const app = await stopped(desk, launch);
    await app.keys(`${MEND}${keys}{F8}`);
    await expect.poll(() => flat(desk)).toEqual(PAPER);
    expect((await app.rows()).join()).not.toContain('Set aside');
  });

test('what was set aside is not mixed with typing by hand', async ({ desk, launch }) => {
  const { keys, sees } = await stopped(desk, launch);
  await keys(`${MEND}{Enter}9 High St{Enter}Bath{Enter}Cy{F8}`);
  await sees('is for another record');
  await keys('{F10}{F8}');
  await sees(/STREET was typed twice[\s\S]*Aside +1 High St[\s\S]*Since +9 High St/);
  await keys('{F4}{F8}');
  await expect.poll(() => flat(desk)).toEqual(['Alex F|9 High St|Bath', 'Cy||', PAPER[1]]);
});

test('what was set aside survives a restart', async ({ desk, launch }) => {
  const first = await stopped(desk, launch);
  await first.keys('{pause}');
  const [draft] = desk.drafts();
  const state = desk.env.PCFILE_STATE_DIR;
  const own = readdirSync(state, { recursive: true }).find((name) => /draft-.*json$/.test(name));
  // As a window that was killed would leave it.
  writeFileSync(join(state, own, '..', 'draft-1-1.json'), draft);
  const { keys, sees } = await launch('T');
  await sees(/A record was not saved[\s\S]*Set aside: 1 High St/);
  await keys('{pause}{Enter}{Control+a}Alex F{F8}');
  await expect.poll(() => flat(desk)).toEqual(PAPER);
});

test('a blind Enter after a pause does not close a stop, but a second one does', async ({ desk, launch }) => {
  const { keys, sees } = await stopped(desk, launch);
  await keys('{pause}{Enter}');
  await sees('NAME did not take all');
  await keys('{pause}{Enter}{Control+a}Alex F{F8}');
  await expect.poll(() => flat(desk)).toEqual(PAPER);
  await sees('ADD');
});

test('Enter leaves a note in the last field, whatever its length', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'NAME:8', 'MEMO:6');
  desk.cli('field', 'T', 'MEMO', '--type', 'note');
  const { keys } = await launch('T');
  await keys('aAnn{Enter}Paid{Enter}Bo{Enter}Pays next week{Enter}');
  await expect.poll(() => flat(desk)).toEqual(['Ann|Paid', 'Bo|Pays next week']);
});

test('one Enter after an automatic move is that move, and a second passes a field', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'A:1', 'NAME:8', 'B:1');
  for (const field of ['A', 'B']) desk.cli('field', 'T', field, '--move-on');
  const { keys } = await launch('T');
  await keys('a1{Enter}Ann{Enter}2{Enter}3Bo{Enter}45{Tab}{Enter}6');
  await expect.poll(() => flat(desk)).toEqual(['1|Ann|2', '3|Bo|4', '5||6']);
});

test('a refused key is forgotten once its text is replaced, and not before', async ({ desk, launch }) => {
  desk.cli('create', 'T', 'AGE#:3');
  const { keys, sees } = await launch('T');
  await keys('ax{Control+a}14{Enter}x15{Enter}');
  await sees(/Typed +x15/);
  expect(flat(desk)).toEqual(['14']);
});

test('a smart key plays as it was typed, with Enter after an automatic move and in a note', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'A:1', 'MEMO:6', 'TOWN:8');
  desk.cli('field', 'T', 'A', '--move-on');
  desk.cli('field', 'T', 'MEMO', '--type', 'note');
  const { keys } = await launch('T');
  await keys(
    '{Alt+y}a1{Enter}x{Shift+Enter}y{Enter}Bath{Enter}{Escape}{Alt+y}{ArrowDown}{Enter}Twin{Enter}{Alt+1}',
  );
  await expect.poll(() => flat(desk)).toEqual(['1|x\ny|Bath', '1|x\ny|Bath']);
});
