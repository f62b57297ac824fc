import { expect, test } from 'vitest';
import { soundOf } from '../../src/language/words.ts';

test.each([
  ['Rawlins', 'Rollings', true],
  ['Rawlins', 'Rollins', true],
  ['Ashcraft', 'Asacraft', true],
  ['Pfister', 'Pafister', true],
  ['Van Dyke', 'Van', true],
  ['Van~Dyke', 'van', true],
  ['Ashcraft', 'Ascraft', false],
  ['Pfister', 'Pister', false],
  ['Cranston', 'Kranston', false],
])('%s sounds like %s: %s', (a, b, alike) => {
  expect(soundOf(a) === soundOf(b)).toBe(alike);
});
