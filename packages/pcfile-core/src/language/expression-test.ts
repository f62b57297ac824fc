import { counted } from '../text.ts';
import { compileExpression } from './compiler.ts';
import { asCondition } from './operands.ts';
import type { Row, Scope } from './value.ts';

/** A record for which the condition has no value is not chosen, and is counted. */
export function expressionTest(text: string, scope: Scope): (row: Row) => boolean {
  const { number } = asCondition(compileExpression(text, scope), scope, 0);
  const count = scope.tally?.(
    (records) =>
      `${text} has no value for ${counted(records, 'record, which is', 'records, which are')} left out.`,
  );
  return (row) => {
    const truth = number(row);
    if (truth === 0) return false;
    // A record that is only being typed has no slot.
    if (truth !== 1 && row.slot !== undefined) count?.();
    return truth === 1;
  };
}
