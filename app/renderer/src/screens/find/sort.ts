import { at, counted, fieldInFormula, labelFor, MAX_SORT_KEYS, splitKeys, tryField } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { fieldNames } from './searching.ts';

const WAYS = {
  Ascending: '',
  Descending: ':desc',
  'As Roman numerals': ',R',
  'By sound': ',S',
  'As dates': ',D',
};

/** A line of keys or parts, typed, or picked from the fields one by one. */
export async function askKeys(
  title: string,
  help: string,
  run: (keys: string[]) => Promise<unknown>,
  ways?: Record<string, string>,
): Promise<void> {
  const { fields } = openDatabase().definition;
  const lines = fields.map(labelFor);
  const keys: string[] = [];
  const submit = async (chosen: string[]) => {
    if (chosen.length === 0) throw new Refusal({ message: 'Name at least one field.' });
    return (await run(chosen)) ?? true;
  };
  while (keys.length < MAX_SORT_KEYS) {
    const go = keys.length > 0 ? [`Go ahead with ${keys.join(' ')}`] : [];
    const chosen = await pick(keys.length > 0 ? `${title}, and then by` : title, [
      ...go,
      ...lines,
      'Type it: parts, expressions, several keys',
    ]);
    if (chosen === undefined) return;
    if (chosen < go.length) break;
    const field = fields[chosen - go.length];
    if (!field) {
      await askOne(
        title,
        {
          label: 'Keys',
          value: keys.join(' '),
          help: `${help}\n${fieldNames()}`,
          formula: { gives: 'keys' },
        },
        (text) => submit(splitKeys(text)),
      );
      return;
    }
    const suffix = ways ? Object.values(ways)[(await pick(labelFor(field), Object.keys(ways))) ?? -1] : '';
    if (suffix !== undefined) keys.push(fieldInFormula(field, fields) + suffix);
  }
  await submit(keys);
}

const ORDER_WORDS: Record<string, string> = {
  DMY: 'Day first: 01/02 is 1 February',
  MDY: 'Month first: 01/02 is January 2',
  YMD: 'Year first',
};

/** Runs a job on sort keys, and asks for the order of day and month if a column does not show it. False if the user then goes back. */
export async function askingDateOrder(
  keys: string[],
  run: (keys: string[]) => Promise<unknown>,
): Promise<boolean> {
  try {
    await run(keys);
    return true;
  } catch (error) {
    const { choices, field = -1 } = error instanceof Refusal ? error.failure : {};
    const { fields } = openDatabase().definition;
    if (!choices) throw error;
    const order =
      choices[
        (await pick(
          `How are the dates in ${labelFor(at(fields, field))} written?`,
          choices.map((one) => ORDER_WORDS[one] ?? one),
        )) ?? -1
      ];
    const isIt = (key: string) =>
      tryField(fields, key.replace(/ *, *D(:\w+)?$/i, '').replace(/^\[(.*)\]$/, '$1')) === fields[field];
    const ordered = keys.map((key) => (isIt(key) ? key.replace(/, *D(?=(:\w+)?$)/i, `,${order}`) : key));
    return order !== undefined && askingDateOrder(ordered, run);
  }
}

export function sortRecords(): Promise<void> {
  const help =
    'Up to ten, with blanks between: FIELD, FIELD,start,length, FIELD,D (dates), FIELD,R (Roman), FIELD,S (sound), (expression) or (@RANDOM#). Add :desc to reverse.';
  const run = async (keys: string[]) => {
    if (await askingDateOrder(keys, (ordered) => call('sort', { keys: ordered })))
      say(`Sorted ${counted(openDatabase().count, 'record')}.`);
  };
  return askKeys('Sort by', help, run, WAYS);
}
