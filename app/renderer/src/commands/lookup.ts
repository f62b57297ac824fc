import { type Command, type Context, GLOBAL_COMMANDS } from './command.ts';
import type { Input } from './input.ts';

export interface Hint {
  id: string;
  key: string;
  word: string;
}

export function keyName(key: string): string {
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
  return key.replace(/[A-Za-z]+$|^ $/, (name) => names[name] ?? name);
}

export function commandsOf(context: Context): [string, Command][] {
  return Object.entries({ ...context.commands, ...GLOBAL_COMMANDS });
}

/** The command that an input asks for in this place, if any. */
export function commandFor(context: Context, input: Input): [string, Command] | undefined {
  if (input.kind === 'command') return commandsOf(context).find(([id]) => id === input.id);
  const key = input.kind === 'key' ? input.key : input.kind === 'text' ? input.text.toUpperCase() : '';
  return commandsOf(context).find(([, { keys }]) => keys.includes(key));
}

export function hintsOf(context: Context, offered: (id: string) => boolean): Hint[] {
  const words = Object.entries({ ...context.hints, help: 'Help' }).filter(([id]) => offered(id));
  const keysOf = new Map(commandsOf(context).map(([id, { keys }]) => [id, keys]));
  return words.map(([id, word = '']) => {
    const keys = keysOf.get(id) ?? [];
    return { id, word, key: keyName(id === 'back' && keys.includes('Escape') ? 'Escape' : (keys[0] ?? '')) };
  });
}
