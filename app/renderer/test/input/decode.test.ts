import { describe, expect, test } from 'vitest';
import { decodeKey } from '../../src/input/decode.ts';
import { NONE } from '../support.ts';
import { COMMAND_KEYS, eventsIn, WITH_OPTION } from './mac-layouts.ts';

const TYPING = { kind: 'typing', decimal: false };

test.each([
  ['AltGr on Windows', { key: '@', ctrlKey: true, altKey: true }, false, TYPING],
  ['AltGr on Linux', { key: '€', altGraph: true }, false, TYPING],
  [
    'Ctrl+A on a Cyrillic layout',
    { key: 'ф', code: 'KeyA', ctrlKey: true },
    false,
    { kind: 'key', key: 'Ctrl+A' },
  ],
  ['Option+H', { key: '˙', code: 'KeyH', altKey: true }, true, TYPING],
  ['Option+C, which types a letter', { key: 'ç', code: 'KeyC', altKey: true }, true, TYPING],
  ['Cmd+Enter', { key: 'Enter', metaKey: true }, true, { kind: 'key', key: 'Cmd+Enter' }],
  ["the keypad's decimal key", { key: ',', code: 'NumpadDecimal' }, false, { kind: 'typing', decimal: true }],
  [
    'that key without Num Lock',
    { key: 'Delete', code: 'NumpadDecimal' },
    false,
    { kind: 'key', key: 'Delete' },
  ],
  ['that key on Linux', { key: '\0', code: 'NumpadDecimal' }, false, { kind: 'key', key: 'Delete' }],
  ['Cmd+Q', { key: 'q', metaKey: true }, true, undefined],
  ['a dead key', { key: 'Dead' }, false, undefined],
  ['Ctrl+V', { key: 'v', ctrlKey: true }, false, undefined],
  ['Alt+F4', { key: 'F4', altKey: true }, false, undefined],
])('%s', (_, facts, mac, decoded) => {
  expect(decodeKey({ ...NONE, ...facts }, { set: 'standard', mac })).toEqual(decoded);
});

describe.each(['US', 'German', 'French', 'Polish'])("a Mac's %s keys", (layout) => {
  test.each(['standard', 'classic'])('in the %s set, Option is left to type', (set) => {
    for (const event of eventsIn(WITH_OPTION[layout]))
      expect(decodeKey({ ...NONE, ...event, altKey: true }, { set, mac: true })).toEqual(TYPING);
  });

  test('the commands are in reach', () => {
    const held = ({ code, key }) => !code.startsWith('Digit') && { shiftKey: true, key: key.toUpperCase() };
    const keys = eventsIn(COMMAND_KEYS[layout]).map(
      (event) =>
        decodeKey({ ...NONE, ...event, ctrlKey: true, ...held(event) }, { set: 'standard', mac: true })?.key,
    );
    expect(keys.join(' ')).toBe('Alt+H Alt+C Alt+M Alt+Y Alt+1 Alt+6 Alt+0');
  });
});
