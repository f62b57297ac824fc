import { expect, test } from './fixture.ts';

test('what waits for the screen fails when it never comes', async ({
  seeds: { keys, sees, field, status },
}) => {
  await keys('aAnn');
  await expect(sees('Bob')).rejects.toThrow('to match');
  await expect(expect(field('VARIETY')).toHaveValue('An')).rejects.toThrow("to be 'An'");
  await expect(expect(field('CROP')).toBeFocused()).rejects.toThrow('to be true');
  await expect(expect(field('NOPE')).toHaveValue('')).rejects.toThrow('0 elements');
  await expect(expect(status).toHaveText(/saved/)).rejects.toThrow('to match');
  await expect(expect.poll(() => 1).toBe(2)).rejects.toThrow('to be 2');
});

test('keys are typed ahead of every reply, and none is lost', async ({ desk, seeds: { page, sees } }) => {
  await page.keyboard.type('aAnn');
  await page.keyboard.press('F10');
  await page.keyboard.type('Bo');
  await page.keyboard.press('F10');
  expect(desk.rows()).toHaveLength(14);
  await sees('Record 16 saved');
});
