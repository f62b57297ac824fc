import { at, quoted } from 'pcfile-core/pure';
import type { ContextName } from '../commands/table.ts';
import type { Editor } from '../editing/editor.ts';
import { lostTyping } from '../editing/refused-keys.ts';
import { dropLasting, sayLastingly } from '../state/messages.ts';

/** Each form has rules of its own, which its editor's copies share. */
const warned = new WeakSet<Editor['rules']>();

/** For where a save does not stop: a warning that the next keys do not wipe away. */
export function warnOfLostTyping(state: Editor, places: readonly ContextName[]): void {
  const warnings = state.fields.flatMap((field, i) => {
    const lost = lostTyping(field);
    return lost
      ? `${at(state.rules, i).name} took ${quoted(lost.held, 24)} of ${quoted(lost.typed, 24)}.`
      : [];
  });
  if (warnings.length > 0) sayLastingly(warnings.join(' '), places, true);
  else if (warned.has(state.rules)) dropLasting();
  warned[warnings.length > 0 ? 'add' : 'delete'](state.rules);
}
