import { readRole } from '../../database/contents.ts';
import type { Database } from '../../database/database.ts';
import { at } from '../../text.ts';
import type { Past } from './past.ts';

/** How the people who are being erased are known. It is never stored. */
export interface Traces {
  ids: ReadonlySet<number>;
  /** All that they are known to have held. */
  values: ReadonlySet<string>;
  /** The lines of those values that nobody else has. A town that they share is not among them. */
  telling: string[];
  /** Whether a text has one of those, or a word of one that nobody else has. */
  names(text: string): boolean;
}

const wordsOf = (text: string) => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const spaced = (text: string) => ` ${wordsOf(text).join(' ')} `;
/** A short number, a date or an amount points at nobody. */
const couldTell = (text: string) => /\p{L}{2}/u.test(text) || /\d{5}|\d{3}\D\d{4}/.test(text);
/** A longer value is prose, whose single words are everybody's. */
const MOST_WORDS = 3;

/** With `stay`, the records keep their present values, which are then no traces. */
export function tracesOf(database: Database, past: Past, ids: ReadonlySet<number>, stay = false): Traces {
  const values = new Set([...ids].flatMap((id) => [...(past.values.get(id) ?? [])]));
  const slots = database.slots.filter((slot) => stay || !ids.has(database.identities.current.id(slot)));
  const others = [
    database.page.decode(readRole(database.opener, 'header') ?? new Uint8Array()),
    ...database.valuesOf(slots).flat(),
    ...[...past.values].flatMap(([id, own]) => (ids.has(id) ? [] : [...own])),
  ].join('\n');
  const [othersText, othersWords] = [others.toLowerCase(), spaced(others)];
  const lines = [...values]
    .flatMap((value) => value.split('\n'))
    .map((line) => line.replace(/^\//, '').trim());
  const own = [...new Set(lines)].filter((line) => couldTell(line) && !othersWords.includes(spaced(line)));
  const words = own
    .map(wordsOf)
    .flatMap((some) => (some.length > MOST_WORDS ? [] : some))
    .filter((word) => word.length > 3 && couldTell(word) && !othersText.includes(word));
  const phrases = [...own, ...words].map(spaced);
  return {
    ids,
    values,
    telling: own.filter((line) => !othersText.includes(line.toLowerCase())),
    names: (text) => phrases.some((phrase) => spaced(text).includes(phrase)),
  };
}

/** Whether a stored view or selection searches for them. Of a formula only the quoted parts count. */
export function searchesFor(stored: unknown, traces: Traces, key = ''): boolean {
  if (typeof stored === 'string') return ['text', 'value', 'values'].includes(key) && traces.names(stored);
  if (Array.isArray(stored)) return stored.some((one) => searchesFor(one, traces, key));
  if (typeof stored !== 'object' || !stored) return false;
  if ('kind' in stored && stored.kind === 'expression' && 'text' in stored)
    return [...String(stored.text).matchAll(/"([^"]*)"|'([^']*)'|\d+/g)].some((one) =>
      traces.names(at(one, 0)),
    );
  return Object.entries(stored).some(([name, value]) => searchesFor(value, traces, name));
}
