import { join } from 'node:path';
import { expect, test } from 'vitest';
import { shell } from '../support.ts';

test('a call names a record by its id, and a slot alone is refused', async () => {
  const sh = shell();
  await sh.run('create', 'T', 'NAME:9');
  for (const name of ['Ann', 'Bob']) await sh.run('add', 'T', `NAME=${name}`);
  const call = await sh.window();
  await call('open', { path: join(sh.cwd, 'T') });
  const [ann, bob] = (await call('rows', { selection: { kind: 'all' }, from: 0, count: 2 })).value.rows;
  const bySlot = await call('delete', { seen: { slot: ann.slot, values: ann.values } });
  expect(bySlot.error.code).toBe('bad-call');
  const inAnnsSlot = await call('record', { slot: ann.slot, id: bob.id });
  expect(inAnnsSlot.value.record.values).toEqual(['Bob']);
});
