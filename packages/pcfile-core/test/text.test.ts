import { expect, test } from 'vitest';
import * as core from '../src/internal.ts';

test('the flip character', () => {
  expect(['Button~Jim', 'a~b~c'].map(core.flipped)).toEqual(['Jim Button', 'c b a']);
});
