import type { ValueType } from './field-type.ts';
import type { Choice } from './value-type.ts';

const meaningOf = ({ code, label }: Choice) => (label ?? code).toUpperCase();

/** The new code of each choice whose label has moved to another, by its old code. A new label alone moves nothing. */
export function movedCodes(
  from: Pick<ValueType, 'choices'>,
  to: Pick<ValueType, 'choices'>,
): Map<string, string> {
  const moved = new Map<string, string>();
  for (const old of from.choices ?? []) {
    const [heir, rival] = to.choices?.filter((one) => meaningOf(one) === meaningOf(old)) ?? [];
    if (heir && !rival && heir.code !== old.code) moved.set(old.code, heir.code);
  }
  return moved;
}
