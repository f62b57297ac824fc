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
      const paletteOnly = ['keySet', 'insertMode', 'about'].includes(id) && command.keys.length === 0;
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

test('in the Classic set every released key does what it did, and no text key is added', () => {
  const released = JSON.parse(readFileSync(new URL('released-keys.json', import.meta.url), 'utf8'));
  const keysOf = (context) =>
    commandsOf(context).flatMap(([, { keys, label }]) => keys.map((key) => `${key}: ${label}`));
  for (const [name, commands] of Object.entries(released)) {
    const then = commands.split(/(?<!^); /).flatMap((line) => {
      const [, keys, label] = /^(.+?): (.*)$/.exec(line);
      return (keys === ' ' ? [' '] : keys.replace(/ {2}$/, ' Space').split(' ')).map(
        (key) => `${key.replace('Space', ' ')}: ${label}`,
      );
    });
    expect([name, then.filter((key) => !keysOf(CONTEXTS[name]).includes(key))]).toEqual([name, []]);
    if (/entry|Form|questions/.test(name)) expect(keysOf(CONTEXTS[name]).sort()).toEqual(then.sort());
  }
});

test('the manual names every key of the entry form and the editor', () => {
  const manual = readFileSync(new URL('../../../../docs/keys.md', import.meta.url), 'utf8');
  const keys = [CONTEXTS.entry, CONTEXTS.painter]
    .flatMap(commandsOf)
    .filter(([id]) => !/^select(?!All)/.test(id))
    .flatMap(([, command]) => [...command.keys, ...(command.standard ?? [])].map((key) => keyName(key)));
  expect(keys.filter((key) => !manual.includes(key))).toEqual([]);
});

test('with the Standard keys, no letter, digit or sign is a command in the list', () => {
  const keys = commandsOf(CONTEXTS.browse).flatMap(([, command]) => keysIn(command, KEYBOARDS[0]));
  expect(keys.filter((key) => /^\S$/.test(key))).toEqual([]);
});
