import { counted, MAX_SORT_KEYS } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { fieldNames } from './searching.ts';

const WAYS = { Ascending: '', Descending: ':desc', 'As Roman numerals': ',R', 'By sound': ',S' };

/** Keys are split at blanks, except inside brackets, parentheses and quotes. */
export function splitKeys(text: string): string[] {
  const keys = [''];
  let depth = 0;
  for (const token of text.match(/"[^"]*"|\[[^\]]*\]|./g) ?? []) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ' ' && depth <= 0) keys.push('');
    else keys.push((keys.pop() ?? '') + token);
  }
  return keys.filter(Boolean);
}

/** A line of keys or parts, typed, or picked from the fields one by one. */
export async function askKeys(
  title: string,
  help: string,
  run: (keys: string[]) => Promise<unknown>,
  ways?: Record<string, string>,
): Promise<void> {
  const names = openDatabase().definition.fields.map(({ name }) => name);
  const keys: string[] = [];
  const submit = async (chosen: string[]) => {
    if (chosen.length === 0) throw new Refusal({ message: 'Name at least one field.' });
    return (await run(chosen)) ?? true;
  };
  while (keys.length < MAX_SORT_KEYS) {
    const go = keys.length > 0 ? [`Go ahead with ${keys.join(' ')}`] : [];
    const chosen = await pick(keys.length > 0 ? `${title}, and then by` : title, [
      ...go,
      ...names,
      'Type it: parts, expressions, several keys',
    ]);
    if (chosen === undefined) return;
    if (chosen < go.length) break;
    const name = names[chosen - go.length];
    if (name === undefined) {
      await askOne(
        title,
        { label: 'Keys', value: keys.join(' '), help: `${help}\n${fieldNames()}` },
        (text) => submit(splitKeys(text)),
      );
      return;
    }
    const suffix = ways ? Object.values(ways)[(await pick(name, Object.keys(ways))) ?? -1] : '';
    if (suffix !== undefined) keys.push((name.includes(' ') ? `[${name}]` : name) + suffix);
  }
  await submit(keys);
}

export function sortRecords(): Promise<void> {
  const help =
    'Up to ten, with blanks between: FIELD, FIELD,start,length, FIELD,R (Roman), FIELD,S (sound), (expression) or (@RANDOM#). Add :desc to reverse.';
  const run = async (keys: string[]) => {
    await call('sort', { keys });
    say(`Sorted ${counted(openDatabase().count, 'record')}.`);
  };
  return askKeys('Sort by', help, run, WAYS);
}
