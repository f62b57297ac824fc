import { labelFor, type StoredField } from '../../format/fields.ts';
import { parseRule } from '../../language/field-rules.ts';
import { tryField } from '../../language/names.ts';
import { referencesIn } from '../../language/references.ts';

const hasFormula = (field: StoredField) => parseRule(field).calculation?.formula === true;

/** The calculated fields whose results must be there first. Among themselves, PC-File's own do not wait. */
function awaitedBy(field: StoredField, fields: readonly StoredField[]): StoredField[] {
  const { calculation } = parseRule(field);
  return referencesIn(calculation?.text ?? '')
    .flatMap((node) => (node.kind === 'name' && tryField(fields, node.text)) || [])
    .filter((used) => (calculation?.formula ? parseRule(used).calculation : hasFormula(used)));
}

/**
 * The calculated fields, each formula after those that it names. PC-File's own calculations keep their field order.
 * `circles` says, of each field that waits for itself, how it comes to.
 */
export function calculationOrder(fields: readonly StoredField[]) {
  const calculated = fields.filter((field) => parseRule(field).calculation);
  const circles = new Map<StoredField, string>();
  if (!calculated.some(hasFormula)) return { order: calculated, circles };
  const order = new Set<StoredField>();
  const begun = new Set<StoredField>();
  const visit = (field: StoredField, waiting: StoredField[]) => {
    if (waiting.includes(field)) {
      const circle = waiting.slice(waiting.indexOf(field));
      const way = [...circle, field].map(labelFor).join(' needs ');
      for (const member of circle.filter(hasFormula)) circles.set(member, `It goes in a circle: ${way}.`);
    }
    if (begun.has(field)) return;
    begun.add(field);
    if (!hasFormula(field)) {
      const earlier = calculated.filter((other) => other.index < field.index && !hasFormula(other));
      for (const other of earlier) visit(other, []);
    }
    for (const other of awaitedBy(field, fields)) visit(other, [...waiting, field]);
    order.add(field);
  };
  for (const field of calculated) visit(field, []);
  return { order: [...order], circles };
}
