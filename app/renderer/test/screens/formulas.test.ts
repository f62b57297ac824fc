import { join } from 'node:path';
import { EXAMPLES, expect, test, testOnEach } from '../harness/fixture.ts';

const onBoth = testOnEach('standard', 'classic');

onBoth('names complete, and the result follows', async ({ seeds: { keys, field, sees } }) => {
  await keys('{F3}rou');
  await sees(/ROUND\(number.*Tab completes/s);
  await keys('{Tab}');
  await sees('now: number');
  await keys('10/3,2');
  await sees('is never closed');
  await keys(')');
  await sees('= 3.33');
  await keys('+len(vari{ArrowRight})');
  await expect(field('Formula')).toHaveValue('ROUND(10/3,2)+len(VARIETY)');
});

test('the arrows mark a suggestion, Enter then takes it, and undo takes it back', async ({ seeds }) => {
  const { keys, field, sees } = seeds;
  await keys('{F3}p{ArrowDown}{Enter}');
  await expect(field('Formula')).toHaveValue('PRICE#');
  await sees(/Record 1 = \d/);
  await keys('{Control+z}');
  await expect(field('Formula')).toHaveValue('p');
});

onBoth('after a complete formula, Tab and Enter do what they do on any line', async ({ seeds }) => {
  const { keys, field, status, sees } = seeds;
  await keys('{F3}7+0*pack{Tab}##.##');
  await expect(field('Formula')).toHaveValue('7+0*pack');
  await expect(field('Print mask')).toHaveValue('##.##');
  await keys('{Tab}');
  await sees('= 07.00');
  await keys('1+0*pri{Enter}');
  await expect(status).toHaveText(/The answer is 01.00/);
});

test('the result is of the record that was last shown', async ({ seeds: { keys, sees } }) => {
  await keys('fbnnp{Escape}{F3}VARIETY');
  await sees('Record 2 = Blue Ferry');
});

test('a result that comes late neither shows nor brings the window back', async ({ seeds }) => {
  const { keys, rows, sees } = seeds;
  await keys('{F3}123{Backspace}{Backspace}{Backspace}');
  await sees('A formula, such as');
  expect((await rows()).join('\n')).not.toMatch(/= 1/);
  await keys('1+1{Escape}');
  expect((await rows()).join('\n')).not.toMatch('Calculator');
});

test('a long formula scrolls, and is worked out whole', async ({ seeds: { keys, sees } }) => {
  await keys(`{F3}${'1+'.repeat(50)}1`);
  await sees(/«.*1\+1.*= 51/s);
});

test('help explains formulas and lists the functions', async ({ seeds: { keys, sees } }) => {
  await keys('{F3}{Alt+h}');
  await sees(/as in a spreadsheet.*TOWN="Kent"/s);
  await keys('{PageDown}');
  await sees(/[A-Z]+\(.*\) gives /);
});

test('in a window of one line, Tab completes any name', async ({ seeds: { keys, field, sees } }) => {
  await keys('stype{Enter}cr{Tab} (pri{Tab}*0+5):desc');
  await expect(field('Keys')).toHaveValue('CROP (PRICE#*0+5):desc');
  await sees('Record 1 = 5');
});

test("a linked database's fields complete", async ({ desk, launch }) => {
  desk.copy(join(EXAMPLES, 'club'));
  const { keys, field, sees } = await launch('MEMBERS');
  await keys('fbn{F3}SUM(pay{Tab}.am{ArrowRight})');
  await expect(field('Formula')).toHaveValue('SUM(PAYMENTS.Amount)');
  await sees('= 25');
});

test("a field's test is tried on the current record", async ({ seeds: { keys, sees } }) => {
  await keys('un{F6}{Tab}{Tab}LEN(vari{ArrowRight})>2');
  await sees('Record 1 = TRUE');
  await keys('00');
  await sees('Record 1 = FALSE');
});

test("a field's formula is tried in the language that it is written in", async ({
  seeds: { keys, sees },
}) => {
  await keys('un{F2}{PageDown}{ArrowUp}{ArrowUp}=1/0');
  await sees('No value: it divides by zero');
  await keys('{Control+a}(1/0)');
  await sees('Record 1 = 0');
});

onBoth('a search counts its matches, in the language of the keys', async ({ seeds, bySet }) => {
  const { keys, sees, status } = seeds;
  await keys('fsccr{Tab}="Tom"');
  await sees(bySet(/ 0 of 14 records match\. +Record 1 = FALSE/, / [1-9] of 14 records match/));
  await keys('{Enter}');
  await expect(status).toHaveText(bySet(/No record matches/, /Match 1 of/));
});

test('a screen reader hears the marked suggestion', async ({ seeds: { keys, page } }) => {
  await keys('{F3}p{ArrowDown}');
  await expect(page.locator('.unseen[aria-live]').last()).toHaveText(/PRICE#, field\. Tab completes/);
});
