// Which formulas the DOS program can work out too. In doubt, a formula stays out of the header.
import { PcFileError } from '../errors.ts';
import type { Definition, Field } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import { typeOf } from '../types/field-type.ts';
import { formulaIn, parseRule, withCalculation, withoutFormula } from './field-rules.ts';
import { tryField } from './names.ts';
import type { Node } from './nodes.ts';
import { parseExpression } from './parser.ts';

const TIGHTNESS: Record<string, number> = { '+': 1, '-': 1, '*': 2, '/': 2 };

/** A number to both programs, in every record. */
function isPlainNumber(field: Field): boolean {
  const { missing, skipIf } = field.checks ?? {};
  return /^[A-Z][A-Z\d_]*#$/i.test(field.name) && typeOf(field).kind === 'number' && !missing && !skipIf;
}

/** Sums, differences and products of numbers and of fields, and division by a written number other than 0. */
function arithmetic(node: Node, nameOf: (name: string) => string | undefined, least = 0): string | undefined {
  if (node.kind === 'number') return /^\d+(\.\d+)?$/.test(node.text) ? node.text : undefined;
  if (node.kind === 'name') return node.owner === undefined ? nameOf(node.text) : undefined;
  if (node.kind !== 'binary') return undefined;
  const { operator, left, right } = node;
  const tightness = TIGHTNESS[operator];
  if (!tightness || (operator === '/' && (right.kind !== 'number' || right.value === 0))) return undefined;
  const [first, second] = [arithmetic(left, nameOf, tightness), arithmetic(right, nameOf, tightness + 1)];
  if (!first || !second) return undefined;
  return tightness < least ? `(${first}${operator}${second})` : first + operator + second;
}

function parsed(formula: string): Node | undefined {
  try {
    return parseExpression(formula, 'formula');
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    return undefined;
  }
}

/** `earlier` are the fields before this one, as the header has them. */
function headerRule(field: Field, fields: readonly Field[], earlier: readonly Field[]): string {
  const formula = formulaIn(field.rule);
  const node = formula && isPlainNumber(field) ? parsed(formula.text) : undefined;
  const nameOf = (name: string) => {
    const used = tryField(fields, name);
    if (!used || !isPlainNumber(used)) return undefined;
    // DOS calculates in field order, so a calculated field is up to date only if it is earlier, and in the header.
    const copy = earlier[fields.indexOf(used)];
    return !parseRule(used).calculation || (copy && parseRule(copy).calculation) ? used.name : undefined;
  };
  const text = node && arithmetic(node, nameOf);
  const { decimals } = typeOf(field);
  const rounding = decimals === undefined ? '' : `.${decimals}`;
  const rule = text && withCalculation(field.rule, { text: `(${text})${rounding}`, only: formula?.only });
  return rule && rule.length <= LIMITS.ruleBytes ? rule : withoutFormula(field.rule);
}

/** The fields as the header has them: each formula is in PC-File's own spelling, or is left out. */
export function headerFields({ dialect, fields }: Pick<Definition, 'dialect' | 'fields'>): Field[] {
  const done: Field[] = [];
  for (const field of fields) {
    const rule = dialect === 'plus3' ? headerRule(field, fields, done) : withoutFormula(field.rule);
    done.push({ ...field, rule });
  }
  return done;
}
