import { at, quoted, trimPadding } from 'pcfile-core/pure';
import type { ContextName } from '../commands/table.ts';
import { asTyped } from '../editing/refused-keys.ts';
import { dropLasting, sayLastingly } from '../state/messages.ts';
import type { Entered, FormState } from './form-state.ts';

/** The words for a field that did not take everything; undefined if it did, or refused only blanks at its end. */
export function lostTyping({ text, refused }: Entered): { typed: string; held: string } | undefined {
  const [whole, held] = [trimPadding(asTyped(text, refused)), trimPadding(text)];
  return whole === held ? undefined : { typed: whole, held };
}

const warned = new WeakSet<FormState>();

/** For where a save does not stop: a warning that the next keys do not wipe away. */
export function warnOfLostTyping(state: FormState, places: readonly ContextName[]): void {
  const warnings = state.fields.flatMap((field, i) => {
    const lost = lostTyping(field);
    return lost
      ? `${at(state.rules, i).name} took ${quoted(lost.held, 24)} of ${quoted(lost.typed, 24)}.`
      : [];
  });
  if (warnings.length > 0) sayLastingly(warnings.join(' '), places, true);
  else if (warned.has(state)) dropLasting();
  warned[warnings.length > 0 ? 'add' : 'delete'](state);
}
