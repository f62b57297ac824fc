import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import * as library from '../src/index.ts';

test('the library exports exactly the names that its README shows', () => {
  const readme = readFileSync(new URL('../README.md', import.meta.url), 'utf8');
  const namesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name);
  const table = readme.split('\n').filter((line) => line.startsWith('|'));
  const functions = namesIn(table.join('\n'), /`(\w+)`/g);
  const classes = namesIn(readme, /`([A-Z]\w+)[`.]/g);
  expect(Object.keys(library).sort()).toEqual([...new Set([...functions, ...classes])].sort());
});
