import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GLOBAL_COMMANDS } from '../../src/commands/command.ts';
import { commandFor, commandsOf, keyName, keysIn } from '../../src/commands/lookup.ts';
import { CONTEXTS } from '../../src/commands/table.ts';
import { pressed } from '../support.ts';

const KEYBOARDS = ['standard', 'classic'].flatMap((set) => [false, true].map((mac) => ({ set, mac })));
/** The system's own cut event stands in for this key. */
const arriving = (key, keyboard) =>
  /^(Ctrl|Cmd)\+X$/.test(key) ? { kind: 'key', key: 'Ctrl+X' } : pressed(key, keyboard);

describe.each(Object.entries(CONTEXTS))('%s', (_, context) => {
  test('each command has help, and each of its keys reaches it and no other', () => {
    for (const [id, command] of commandsOf(context)) {
      expect([command.label.length > 1, command.help]).toEqual([true, expect.stringMatching(/\w.+\.$/)]);
      const paletteOnly = ['keySet', 'insertMode'].includes(id) && command.keys.length === 0;
      expect([id, keysIn(command, KEYBOARDS[0]).length > 0]).toEqual([id, !paletteOnly]);
      for (const keyboard of KEYBOARDS) {
        const keys = keysIn(command, keyboard);
        for (const key of keys)
          expect(`${key}: ${commandFor(context, arriving(key, keyboard), keyboard)?.[0]}`).toBe(
            `${key}: ${id}`,
          );
        // Laptops hide the function keys.
        if (keys.length > 0) expect(keys.every((key) => /^F\d/.test(key))).toBe(false);
      }
    }
    for (const keyboard of KEYBOARDS)
      expect(commandFor(context, pressed('Escape', keyboard), keyboard)?.[0]).toMatch(/^(back|cancel|no)$/);
    expect(Object.keys(context.commands).filter((id) => id in GLOBAL_COMMANDS)).toEqual([]);
  });
});

test('the Classic set has exactly the released keys', () => {
  const released = JSON.parse(readFileSync(new URL('released-keys.json', import.meta.url), 'utf8'));
  const keysOf = (context) =>
    commandsOf(context)
      .filter(([, { keys }]) => keys.length > 0)
      .map(([, { keys, label }]) => `${keys.join(' ')}: ${label}`)
      .sort();
  expect(
    Object.fromEntries(Object.keys(released).map((name) => [name, keysOf(CONTEXTS[name]).join('; ')])),
  ).toEqual(released);
});

test('the manual names every key of the entry form and the editor', () => {
  const manual = readFileSync(new URL('../../../../docs/keys.md', import.meta.url), 'utf8');
  const keys = [CONTEXTS.entry, CONTEXTS.painter]
    .flatMap(commandsOf)
    .filter(([id]) => !/^select(?!All)/.test(id))
    .flatMap(([, command]) => [...command.keys, ...(command.standard ?? [])].map((key) => keyName(key)));
  expect(keys.filter((key) => !manual.includes(key))).toEqual([]);
});
