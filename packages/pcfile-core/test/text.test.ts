import { expect, test } from 'vitest';
import * as core from '../src/index.ts';

test('the flip character', () => {
  expect(['Button~Jim', 'a~b~c'].map(core.flipped)).toEqual(['Jim Button', 'c b a']);
});
