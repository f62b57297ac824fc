import { expect, test } from 'vitest';
import { usualPaper } from '../src/paper.ts';

test.each([
  ['DE', { LANG: 'en_US.UTF-8' }, 'a4'],
  ['CA', { LANG: 'fr_FR.UTF-8' }, 'letter'],
  ['US', { LANG: 'en_US.UTF-8', LC_PAPER: 'en_GB.UTF-8' }, 'a4'],
  ['', { LANG: 'pl_PL.UTF-8' }, 'a4'],
  [undefined, { LANG: 'es_MX.UTF-8' }, 'letter'],
])('the region %s with %j has %s', (region, env, paper) => {
  expect(usualPaper(region, env)).toBe(paper);
});
