import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { GLOBAL_COMMANDS } from '../../src/commands/command.ts';
import { commandFor, commandsOf, keyName } from '../../src/commands/lookup.ts';
import { CONTEXTS } from '../../src/commands/table.ts';
import { pressed } from '../support.ts';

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
  const manual = readFileSync(new URL('../../../../docs/keys.md', import.meta.url), 'utf8');
  const keys = [CONTEXTS.entry, CONTEXTS.painter]
    .flatMap(commandsOf)
    .flatMap(([, command]) => command.keys.map(keyName));
  expect(keys.filter((key) => !manual.includes(key))).toEqual([]);
});
