import { type Command, type Context, GLOBAL_COMMANDS, type KeySet } from './command.ts';
import type { Input } from './input.ts';

export interface Hint {
  id: string;
  key: string;
  word: string;
}

/** Whose keys apply. */
export interface Keyboard {
  set: KeySet;
  mac: boolean;
}

/** Where a Mac has Cmd for Ctrl. */
const WITH_CMD: Record<KeySet, RegExp> = {
  classic: /^Ctrl\+(Enter|K|Z|Y|Shift\+Z)$/,
  standard: /^Ctrl\+(Enter|K|Z|Y|Shift\+Z|A|S|F|P|X)$/,
};

export function keysIn({ keys, standard, mac: own = [] }: Command, { set, mac }: Keyboard): string[] {
  const inSet = (set === 'standard' && standard) || keys;
  if (!mac) return inSet;
  const withCmd = inSet.flatMap((key) => (WITH_CMD[set].test(key) ? [key.replace('Ctrl', 'Cmd'), key] : key));
  return set === 'standard' ? [...own, ...withCmd] : withCmd;
}

/** Our own text, with each Alt key in it as a Mac has it. */
export function withKeyNames(text: string, mac: boolean): string {
  if (!mac) return text;
  return text
    .replace(/Alt\+(?=[A-Z]\b)/g, 'Ctrl+Shift+')
    .replace(/Alt\+(?=[\d=-])/g, 'Ctrl+')
    .replaceAll('Alt+', 'Option+');
}

export function keyName(key: string, mac = false): string {
  const names: Record<string, string> = {
    Escape: 'Esc',
    Delete: 'Del',
    Insert: 'Ins',
    ' ': 'Space',
    Up: '↑',
    Down: '↓',
    Left: '←',
    Right: '→',
  };
  return withKeyNames(key, mac).replace(/[A-Za-z]+$|^ $/, (name) => names[name] ?? name);
}

export function commandsOf(context: Context): [string, Command][] {
  return Object.entries({ ...context.commands, ...GLOBAL_COMMANDS });
}

/** The command that an input asks for in this place, if any. */
export function commandFor(
  context: Context,
  input: Input,
  keyboard: Keyboard,
): [string, Command] | undefined {
  if (input.kind === 'command') return commandsOf(context).find(([id]) => id === input.id);
  const key = input.kind === 'key' ? input.key : input.kind === 'text' ? input.text.toUpperCase() : '';
  const withKey = (name: string) =>
    commandsOf(context).find(([, command]) => keysIn(command, keyboard).includes(name));
  // Where nothing can be selected, a move with Shift is the plain move.
  return withKey(key) ?? (/^Shift\+(?!Tab)/.test(key) ? withKey(key.slice('Shift+'.length)) : undefined);
}

export function hintsOf(context: Context, offered: (id: string) => boolean, keyboard: Keyboard): Hint[] {
  const commands: Record<string, Command> = { ...context.commands, ...GLOBAL_COMMANDS };
  return Object.entries({ ...context.hints, help: 'Help' }).flatMap(([id, word = '']) => {
    const keys = commands[id] && offered(id) ? keysIn(commands[id], keyboard) : [];
    const key = id === 'back' && keys.includes('Escape') ? 'Escape' : keys[0];
    return key ? [{ id, word, key: keyName(key, keyboard.mac) }] : [];
  });
}
