import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GLOBAL_COMMANDS } from '../src/commands/command.ts';
import { commandFor, commandsOf, keyName } from '../src/commands/lookup.ts';
import { CONTEXTS } from '../src/commands/table.ts';
import { decodeKey } from '../src/input/decode.ts';
import { THEMES } from '../src/state/themes.ts';

const BROWSER_NAMES = {
  Up: 'ArrowUp',
  Down: 'ArrowDown',
  Left: 'ArrowLeft',
  Right: 'ArrowRight',
  PgUp: 'PageUp',
  PgDn: 'PageDown',
};
const NONE = { code: '', ctrlKey: false, altKey: false, metaKey: false, shiftKey: false, altGraph: false };

function pressed(name) {
  const base = name.replace(/^((Ctrl|Alt|Shift)\+)+/, '');
  const key = BROWSER_NAMES[base] ?? (base.length === 1 ? base.toLowerCase() : base);
  return decodeKey(
    {
      ...NONE,
      key,
      ctrlKey: name.includes('Ctrl+'),
      altKey: name.includes('Alt+'),
      shiftKey: name.includes('Shift+'),
    },
    false,
  );
}

describe.each(Object.entries(CONTEXTS))('%s', (_, context) => {
  test('each command has help, and each of its keys reaches it and no other', () => {
    for (const [id, { keys, label, help }] of commandsOf(context)) {
      expect([keys.length > 0, label.length > 1, help]).toEqual([
        true,
        true,
        expect.stringMatching(/\w.+\.$/),
      ]);
      for (const key of keys)
        expect(`${key}: ${commandFor(context, pressed(key))?.[0]}`).toBe(`${key}: ${id}`);
      // Laptops hide the function keys.
      expect(keys.every((key) => /^F\d/.test(key))).toBe(false);
    }
    expect(commandFor(context, pressed('Escape'))?.[0]).toMatch(/^(back|cancel|no)$/);
    expect(Object.keys(context.commands).filter((id) => id in GLOBAL_COMMANDS)).toEqual([]);
  });
});

test('the manual names every key of the entry form and the editor', () => {
  const manual = readFileSync(new URL('../../../docs/keys.md', import.meta.url), 'utf8');
  const keys = [CONTEXTS.entry, CONTEXTS.painter]
    .flatMap(commandsOf)
    .flatMap(([, command]) => command.keys.map(keyName));
  expect(keys.filter((key) => !manual.includes(key))).toEqual([]);
});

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
  ['Cmd+Enter', { key: 'Enter', metaKey: true }, true, { kind: 'key', key: 'Ctrl+Enter' }],
  ['Cmd+Q', { key: 'q', metaKey: true }, true, undefined],
  ['a dead key', { key: 'Dead' }, false, undefined],
  ['Ctrl+V', { key: 'v', ctrlKey: true }, false, undefined],
  ['Alt+F4', { key: 'F4', altKey: true }, false, undefined],
])('%s', (_, facts, mac, decoded) => {
  expect(decodeKey({ ...NONE, ...facts }, mac)).toEqual(decoded);
});

function luminance(colour) {
  const [red, green, blue] = colour
    .match(/\w\w/g)
    .map((hex) => Number.parseInt(hex, 16) / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

test.each(Object.entries(THEMES))('the %s theme meets WCAG AA contrast', (_, theme) => {
  const pairs = [
    ['text', 'ground'],
    ['data', 'ground'],
    ['accent', 'ground'],
    ['window-text', 'window-ground'],
    ['window-accent', 'window-ground'],
    ['alert-text', 'alert-ground'],
  ];
  const contrast = (pair) => {
    const [a, b] = pair.map((name) => luminance(theme[name]));
    return Math.max(a / b, b / a);
  };
  expect(pairs.filter((pair) => contrast(pair) < 4.5)).toEqual([]);
});
