import { expect, test } from './fixture.ts';

function withNote(desk, ...records) {
  desk.cli('create', 'T', 'NAME:10', 'MEMO:12', 'CITY:10');
  desk.cli('field', 'T', 'MEMO', '--type', 'note');
  for (const [name, memo] of records) desk.cli('add', 'T', `NAME=${name}`, `MEMO=${memo}`);
}

test('a key adds to a long note and never replaces it, and a draft keeps what was typed in the box', async ({
  desk,
  launch,
}) => {
  withNote(desk, ['Ada', 'First line\nSecond line']);
  const first = await launch('T');
  await first.keys('fbm{Tab}');
  await first.sees(/MEMO +►First line S»[\s\S]*║ Second line/);
  await first.keys('!{Shift+Enter}Third');
  await expect.poll(() => desk.drafts().join()).toContain('Third');
  await first.crash();
  const { keys, sees } = await launch('T');
  await sees('Changes to record 1 were not saved');
  await keys('{read}{Enter}{F10}');
  await sees('Record 1 saved');
  expect(desk.rows('T')[0].MEMO).toBe('First line\nSecond line!\nThird');
});
