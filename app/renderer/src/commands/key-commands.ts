import type { Setup } from '../editing/entry/state.ts';
import { commandFor } from './lookup.ts';
import { CONTEXTS } from './table.ts';

/** What a key means in each place of a form. No letter is a command there. */
export function keyCommands(mac: boolean): Setup['commandOf'] {
  const known = new Map<string, string | undefined>();
  return (place, key, set) => {
    const name = `${place} ${set} ${key}`;
    if (!known.has(name))
      known.set(name, commandFor(CONTEXTS[place], { kind: 'key', key }, { set, mac })?.[0]);
    return known.get(name);
  };
}
