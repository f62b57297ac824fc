import { describe, expect, test } from 'vitest';
import { decodeKey } from '../../src/input/decode.ts';
import { NONE } from '../support.ts';
import { COMMAND_KEYS, eventsIn, THIRD_LEVEL } from './layouts.ts';

test.each([
  ['AltGr on Windows', { key: '@', ctrlKey: true, altKey: true }, false, { kind: 'text', text: '@' }],
  ['AltGr on Linux', { key: '€', altGraph: true }, false, { kind: 'text', text: '€' }],
  [
    'Ctrl+A on a Cyrillic layout',
    { key: 'ф', code: 'KeyA', ctrlKey: true },
    false,
    { kind: 'key', key: 'Ctrl+A' },
  ],
  ['Option+H', { key: '˙', code: 'KeyH', altKey: true }, true, { kind: 'text', text: '˙' }],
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

describe.each(['US', 'German', 'French', 'Polish'])('%s keys', (layout) => {
  test.each(['standard', 'classic'])('in the %s set, AltGr and Option type what they give', (set) => {
    const typed = (table, held, mac) =>
      eventsIn(table).map((event) => decodeKey({ ...NONE, ...event, ...held }, { set, mac })?.text);
    const [windows, mac] = [THIRD_LEVEL.windows[layout], THIRD_LEVEL.mac[layout]];
    const keysOf = (table) => eventsIn(table).map(({ key }) => key);
    expect(typed(windows, { ctrlKey: true, altKey: true }, false)).toEqual(keysOf(windows));
    expect(typed(windows, { altGraph: true }, false)).toEqual(keysOf(windows));
    expect(typed(mac, { altKey: true }, true)).toEqual(keysOf(mac));
  });

  test.each([false, true])('the commands are in reach, on a Mac: %s', (mac) => {
    const held = ({ code, key }) =>
      mac
        ? { ctrlKey: true, ...(!code.startsWith('Digit') && { shiftKey: true, key: key.toUpperCase() }) }
        : { altKey: true };
    const keys = eventsIn(COMMAND_KEYS[layout]).map(
      (event) => decodeKey({ ...NONE, ...event, ...held(event) }, { set: 'standard', mac })?.key,
    );
    expect(keys.join(' ')).toBe('Alt+H Alt+C Alt+M Alt+Y Alt+1 Alt+6 Alt+0');
  });
});
