// Double entry: a form that is typed a second time, against the record that has its key.
import type { ShownRecord } from '@pcfile/main/contract';
import { at, labelFor, quoted, trimBlanks } from 'pcfile-core/pure';
import { holds } from './checks.ts';
import { refuseAt, stopWith } from './stops.ts';
import type { Turn } from './turn.ts';
import { storedValue } from './values.ts';
import { quotation } from './wording.ts';

const typedIn = (turn: Turn, field: number) => trimBlanks(storedValue(turn.editor, field));

const leftToDefault = ({ editor }: Turn, field: number) =>
  at(editor.rules, field).follows && !editor.typedOver(field);

function differs(turn: Turn, first: ShownRecord, field: number): boolean {
  const { calculated, stamped = [] } = turn.form.sheet.form;
  const compared = field !== turn.state.job.key && !calculated.includes(field) && !stamped.includes(field);
  return compared && !leftToDefault(turn, field) && !holds(turn, field, at(first.values, field));
}

/** Compares the fields up to `left`, once the key is among them. */
export function agreesWithFirst(turn: Turn, left = turn.fields.length - 1): boolean {
  const { key } = turn.state.job;
  if (key === undefined || left < key || !turn.editor.touched) return true;
  const { first, accepted } = turn.form;
  const text = typedIn(turn, key);
  if (!text)
    return refuseAt(turn, `Type the ${labelFor(at(turn.fields, key))}, which finds the first entry.`, key);
  if (!first || !holds(turn, key, at(first.values, key))) return turn.ask({ kind: 'find', field: key, text });
  for (let field = 0; field <= left; field++) {
    const [theirs, mine] = [at(first.values, field), typedIn(turn, field)];
    const correction = `correct ${first.id} ${field} ${mine}`;
    if (!differs(turn, first, field) || accepted.includes(correction)) continue;
    turn.editor.moveTo(field);
    return stopWith(turn, {
      context: 'difference',
      title: `${labelFor(at(turn.fields, field))} differs`,
      lines: [...quotation('First', trimBlanks(theirs)), ...quotation('Yours', mine)],
      options: {
        back: { words: 'Type it again' },
        first: { words: 'The first is right', remedy: { put: [[field, theirs]] } },
        second: { words: 'Mine is right', remedy: { accept: correction } },
      },
      field,
    });
  }
  return true;
}

export function takeFirst(turn: Turn, key: number, found: readonly ShownRecord[]): void {
  const [first] = found;
  if (first && found.length === 1) {
    turn.form.first = first;
    // The search may be more lenient than the comparison, which must not ask for it again.
    if (!holds(turn, key, at(first.values, key))) turn.editor.put(key, at(first.values, key));
    return;
  }
  const why = first ? `${found.length} records have` : 'No record has';
  refuseAt(turn, `${why} the ${labelFor(at(turn.fields, key))} ${quoted(typedIn(turn, key))}.`, key);
}

/** The first entry, with each value that the second typist has insisted on. */
export function corrected(turn: Turn, first: ShownRecord): string[] {
  return first.values.map((value, field) => (differs(turn, first, field) ? typedIn(turn, field) : value));
}
