import { at, cellCount, padCells } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { narrowed, pick } from '../../dialogs/pick.tsx';
import type { Editor } from '../../editing/editor.ts';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { typed } from '../../editing/field.ts';
import { openDatabase } from '../../state/store.ts';

/** Lists what the current field can take, narrowed by what was typed in it. */
export async function pickValue(
  editor: Editor,
  shape: string,
  cellRow?: number,
): Promise<string | undefined> {
  const field = editor.current;
  const rules = at(editor.rules, field);
  const { name } = rules;
  const { source, items } = await call('suggestions', { shape, field });
  if (items.length === 0) throw new Refusal({ message: `There is nothing to list for ${name} yet.` });
  const width = items.reduce((most, { value }) => Math.max(most, cellCount(value)), 0);
  const lines = items.map(({ value, answer }) => (answer ? `${padCells(value, width)}  ${answer}` : value));
  const { text, byHand } = at(editor.fields, field);
  const start = byHand && narrowed(lines, text).length > 0 ? text : '';
  const title = {
    choices: `Choices for ${name}`,
    lookup: `Keys for ${name}`,
    used: `${name} in other records`,
  }[source];
  const row = cellRow ?? at(layoutOf(openDatabase().definition).places, field).row;
  const chosen =
    items[(await pick(title, lines, { placement: row > 11 ? 'top' : 'bottom', typed: start })) ?? -1];
  if (!chosen || source !== 'lookup') return chosen?.value;
  // A key of another database is taken only if it could have been typed here.
  const admitted = typed({ text: '', cursor: 0 }, chosen.value, rules, true);
  if (admitted.refusal) throw new Refusal({ message: admitted.refusal });
  return admitted.text;
}
