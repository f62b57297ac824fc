import { expect, test } from '../harness/fixture.ts';
import { workAt } from './window-station.ts';

for (const seed of [1, 3, 6])
  test(`the typist's day ${seed} is stored as on the paper, through the screens and the core`, async ({
    desk,
    launch,
  }) => {
    const met = await workAt({ desk, launch, settle: (app) => app.rows() }, seed, 14);
    expect(met).toContain('replaying');
  });
