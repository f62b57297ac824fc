import { readFileSync } from 'node:fs';
import { expect, test } from '../harness/fixture.ts';

test('the About box and pcfile --version give the version of package.json', async ({
  desk,
  seeds: { keys, page },
}) => {
  const { version } = JSON.parse(readFileSync(new URL('../../../../package.json', import.meta.url), 'utf8'));
  await keys('{Control+k}about{Enter}');
  await expect(page.getByRole('dialog', { name: 'About PCFile Desktop' })).toContainText(
    `Version ${version}`,
  );
  expect(desk.cli('--version')).toBe(`${version}\n`);
});
