// Works a calculation or a formula out into the text that a field stores.
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { STARTING_LENGTHS } from '../../format/limits.ts';
import { compileExpression } from '../../language/compiler.ts';
import { type Row, rankedValue, type Scope, typeIn, type Value } from '../../language/value.ts';
import { quoted, trimBlanks, trimPadding } from '../../text.ts';
import { fittedNumber, plainNumber } from '../../types/arithmetic.ts';
import { decimalText, fittedDecimal, leadingDecimal } from '../../types/decimals.ts';
import type { ValueType } from '../../types/field-type.ts';

/** Undefined where the formula has no value. A result that the field cannot hold is refused. */
export type FieldResult = (row: Row) => string | undefined;

function refuse(field: StoredField, why: string): never {
  throw new PcFileError('bad-value', `${labelFor(field)}: the result ${why}.`, { field: field.index });
}

/** A date, a time or a yes/no, from its place on the type's scale. */
function ranked(field: StoredField, { holds, scale }: ValueType, value: Value, row: Row): string {
  const rank = value.undated?.(row) ? Number.NaN : (value.rank ?? value.number)(row);
  if (Number.isNaN(rank) || !scale?.write) return '';
  const written = scale.write(holds === 'logical' ? Number(rank !== 0) : rank);
  return 'text' in written ? written.text : refuse(field, written.problem);
}

/** With the field's decimals, or with fewer if only then it fits. */
function figure(field: StoredField, { decimals }: ValueType, value: Value, row: Row): string {
  const exact = trimBlanks(value.text(row));
  const text = decimals === undefined || exact === '' ? exact : decimalText(leadingDecimal(exact), decimals);
  // A result must not depend on how far its field has grown.
  const length = field.grows ? STARTING_LENGTHS.number : field.length;
  if (text.length <= length || (field.grows && (decimals ?? value.decimals) !== undefined)) return text;
  const long = value.digits && leadingDecimal(text).whole.length > 8;
  const fitted = long
    ? fittedDecimal(text, length)
    : fittedNumber(value.unrounded?.(row) ?? value.number(row), length, decimals ?? value.decimals);
  if (field.grows) return fitted ?? text;
  return (
    fitted ?? refuse(field, `${plainNumber(value.number(row))} does not fit its ${field.length} characters`)
  );
}

/** As if it were typed in, so that a label gives its code and a date gets the field's form. */
function reread(field: StoredField, type: ValueType, text: string): string {
  const bare = trimBlanks(text);
  if (bare === '' || type.verbatim || (!type.stated && !field.numeric)) return trimPadding(text);
  const read = type.read(bare);
  return 'text' in read ? read.text : refuse(field, `${quoted(bare)} ${read.problem}`);
}

function classicResult(field: StoredField, type: ValueType, value: Value): FieldResult {
  if (type.scale?.write && (value.numeric || value.rank)) return (row) => ranked(field, type, value, row);
  if (value.numeric) return (row) => figure(field, type, value, row);
  return (row) => {
    const text = value.text(row);
    const read = type.stated && !type.verbatim && trimBlanks(text) ? type.read(trimBlanks(text)) : undefined;
    return read && 'text' in read ? read.text : text;
  };
}

function formulaResult(field: StoredField, type: ValueType, value: Value): FieldResult {
  const own = value.type?.scale?.write ? value.type : undefined;
  const isMoment = own !== undefined && own.holds !== 'logical';
  if (type.scale?.write && isMoment && own.holds !== type.holds) {
    return (row) => {
      const text = trimBlanks(value.text(row));
      return reread(field, type, text && own.cell(text).text);
    };
  }
  if (type.scale?.write && (value.numeric || value.rank)) return (row) => ranked(field, type, value, row);
  if (type.plainNumber && own?.measure) {
    const bare = rankedValue(value.rank ?? value.number);
    return (row) => figure(field, type, bare, row);
  }
  if (type.plainNumber && value.logical) return (row) => reread(field, type, String(value.number(row)));
  if (value.numeric && !own && !value.logical && !type.choices)
    return (row) => figure(field, type, value, row);
  return (row) => reread(field, type, value.text(row));
}

/** The expression is in the scope's language. */
export function compileResult(expression: string, field: StoredField, scope: Scope): FieldResult {
  const [value, type] = [compileExpression(expression, scope), typeIn(scope, field)];
  if (scope.language === 'classic') return classicResult(field, type, value);
  const result = formulaResult(field, type, value);
  return (row) => (value.noValue?.(row) ? undefined : result(row));
}
