import { at, trimBlanks } from 'pcfile-core/pure';
import type { Editor, Entered } from '../editor.ts';
import type { EntryRules } from '../entry-rules.ts';
import type { TypedField } from './state.ts';

/** Every key asks for all the values, and has changed at most one. */
const lastRead = new WeakMap<EntryRules, { entered: Entered; result: string | string[] }>();

/** What a field comes to when it is stored, or the texts between which the person must choose. */
export function storedText(editor: Editor, index: number): string | string[] {
  const [entered, rules] = [at(editor.fields, index), at(editor.rules, index)];
  if (!entered.byHand || !rules.stored) return entered.text;
  const known = lastRead.get(rules);
  if (known?.entered === entered) return known.result;
  const read = rules.stored(trimBlanks(entered.text));
  const result = 'text' in read ? read.text : (read.options ?? entered.text);
  lastRead.set(rules, { entered, result });
  return result;
}

/** As far as it can be told without asking. */
export function storedValue(editor: Editor, index: number): string {
  const stored = storedText(editor, index);
  return typeof stored === 'string' ? stored : at(editor.fields, index).text;
}

export function storedValues(editor: Editor): string[] {
  return editor.fields.map((_, i) => storedValue(editor, i));
}

/** What has been changed, by name, so that it can go on in another form. */
export function typedFields(editor: Editor): TypedField[] {
  return editor.fields.flatMap((field, i) =>
    editor.changed(i) ? { ...field, name: at(editor.rules, i).shortName ?? '' } : [],
  );
}

/** The fields whose default formula is not to be worked out. */
export function typedOver(editor: Editor): number[] {
  return editor.fields.flatMap((_, i) => (editor.typedOver(i) ? i : []));
}
