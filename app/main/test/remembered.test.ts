import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { layOutReleased } from './released/stored.ts';
import { shell } from './support.ts';

/** Opens a released database once, and then gives the calls of someone with an empty state folder. */
async function afterOpening(release, name) {
  const sh = shell();
  layOutReleased(sh.cwd, sh.env.PCFILE_STATE_DIR, release);
  const [first, second] = [await sh.window(), await sh.asUser('other').window()];
  for (const call of [first, second]) await call('open', { path: join(sh.cwd, name) });
  return { ...sh, value: async (name, args) => (await second(name, args)).value };
}

test('the report options of 15ea771 move beside the database', async () => {
  const { value } = await afterOpening('15ea771', 'CLUB');
  const format = await value('readFormat', { name: 'DUES.REP' });
  expect((await value('printSetup', { format })).options.subtotal).toBe('TOWN');
});

test('the selection and the list layout of 468a44e move beside the database', async () => {
  const { value, env } = await afterOpening('468a44e', 'GUILD');
  expect((await value('listLayout')).layout.hidden).toEqual(['Kind']);
  expect(await value('formatSelection', { name: 'DUES.REP' })).toEqual({ kind: 'anywhere', text: 'full' });
  const preferences = JSON.parse(readFileSync(join(env.PCFILE_STATE_DIR, 'preferences.json'), 'utf8'));
  expect(preferences).toMatchObject({ lists: [], theme: 'green' });
});
