import { at } from 'pcfile-core/pure';
import type { FormState } from '../../input/form-state.ts';
import { openDatabase, typeOfField } from '../../state/store.ts';

/** Whether the key just typed has filled a field that is to be left by itself. */
export function movesOn(state: FormState): boolean {
  const { definition, profile } = openDatabase();
  const field = at(definition.fields, state.current);
  // PC-File's own setting stops at the last field.
  if (!field.checks?.movesOn && !(profile.autoSkip && state.neighbour(1) !== undefined)) return false;
  const { text, cursor } = state.field();
  const { hasDay, hasTime, runsOn, form = '' } = typeOfField(field);
  if (!hasDay && !hasTime) return !runsOn && cursor === field.length;
  // A date in words may be as long as the field well before it is complete.
  const shape = text.replace(/\d/g, '0').replace(/[^\w]/g, '-');
  const whole = form.replace(/[YMDHS]/g, '0').replace(/[^\w]/g, '-');
  return cursor === text.length && (shape === whole || shape === whole.replaceAll('-', ''));
}
