import { expect, test } from 'vitest';
import { decodeKey } from '../../src/input/decode.ts';
import { NONE } from '../support.ts';

test.each([
  ['AltGr on Windows', { key: '@', ctrlKey: true, altKey: true }, false, { kind: 'text', text: '@' }],
  ['AltGr on Linux', { key: '€', altGraph: true }, false, { kind: 'text', text: '€' }],
  [
    'Ctrl+A on a Cyrillic layout',
    { key: 'ф', code: 'KeyA', ctrlKey: true },
    false,
    { kind: 'key', key: 'Ctrl+A' },
  ],
  ['Option+H', { key: '˙', code: 'KeyH', altKey: true }, true, { kind: 'key', key: 'Alt+H' }],
  [
    'Option+C, which types a letter',
    { key: 'ç', code: 'KeyC', altKey: true },
    true,
    { kind: 'text', text: 'ç' },
  ],
  ['Cmd+Enter', { key: 'Enter', metaKey: true }, true, { kind: 'key', key: 'Cmd+Enter' }],
  [
    "the keypad's decimal key",
    { key: ',', code: 'NumpadDecimal' },
    false,
    { kind: 'text', text: ',', decimal: true },
  ],
  [
    'that key without Num Lock',
    { key: 'Delete', code: 'NumpadDecimal' },
    false,
    { kind: 'key', key: 'Delete' },
  ],
  ['Cmd+Q', { key: 'q', metaKey: true }, true, undefined],
  ['a dead key', { key: 'Dead' }, false, undefined],
  ['Ctrl+V', { key: 'v', ctrlKey: true }, false, undefined],
  ['Alt+F4', { key: 'F4', altKey: true }, false, undefined],
])('%s', (_, facts, mac, decoded) => {
  expect(decodeKey({ ...NONE, ...facts }, { set: 'standard', mac })).toEqual(decoded);
});
