import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';

const { newField } = core;

test.each([
  [[newField('1A', 5)], /cannot name a field/],
  [[newField('a', 5), newField('A', 5)], /Two fields are named A/],
  [[newField('A', 255), newField('B', 5)], /1 to 254/],
  [Array.from({ length: 71 }, (_, i) => newField(`F${i}`, 1)), /from 1 to 70 fields/],
  [Array.from({ length: 16 }, (_, i) => newField(`F${i}`, 254)), /add up to 4,064/],
])('what cannot fit is explained (%#)', (fields, message) => {
  expect(() => core.fastDefinition(fields)).toThrow(message);
});
