// The flags of `pcfile field` that change a field's rule.
import {
  activeRule,
  type Database,
  type DesignedField,
  defaultFormula,
  entryReader,
  type FieldRule,
  formatRule,
  isFormulaDefault,
  labelFor,
  linksOf,
  PcFileError,
  parseRule,
  pivotOf,
  quoted,
  ruleAsWritten,
  withDefault,
} from 'pcfile-core/internal';
import { UsageError } from '../command.ts';
import type { FieldFlags } from './field-flags.ts';

function withFormula(rule: FieldRule, formula: string): FieldRule {
  const text = formula.trim().replace(/^= */, '');
  const hasDefault = defaultFormula(rule) !== undefined;
  if (!text) return hasDefault ? rule : { ...rule, calculation: undefined };
  const only = rule.calculation?.only === 'modify' ? 'modify' : undefined;
  return { ...rule, calculation: { text, only, formula: true } };
}

/** The mask keeps the characters that it allows. */
function withAutoNumber(rule: FieldRule, numbered: boolean): FieldRule {
  const { ranges, automatic } = activeRule(rule, rule.mask?.only ?? 'add');
  if (numbered === (automatic === 'UNIQUE')) return rule;
  const mask = (numbered ? 'UNIQUE*' : '') + ranges;
  return { ...rule, mask: mask ? { text: `:${mask}:` } : undefined };
}

export function ruleAsked(flags: FieldFlags, field: DesignedField, database: Database): string {
  const { formula, default: start, autoNumber } = flags;
  const asked = flags.rule === undefined ? field.rule : ruleAsWritten(flags.rule);
  if (formula === undefined && start === undefined && autoNumber === undefined) return asked;
  if ([formula, start, autoNumber].filter(Boolean).length > 1)
    throw new UsageError('--formula, --default and --auto-number each fill the field, so give only one.');
  let rule = parseRule({ ...field, rule: asked });
  if (rule.problem) throw new PcFileError('bad-value', rule.problem);
  const names = { fields: database.fields, links: linksOf(database, () => {}) };
  if (formula !== undefined) rule = withFormula(rule, formula);
  if (start !== undefined) rule = withDefault(rule, start, names);
  if (autoNumber !== undefined) rule = withAutoNumber(rule, autoNumber);
  const isCalculated = rule.calculation && !defaultFormula(rule);
  if (isCalculated && (autoNumber || (start && !isFormulaDefault(start, names))))
    throw new PcFileError('bad-value', `The field is calculated. --formula '' removes its calculation.`);
  return formatRule(rule);
}

/** A mistyped formula is taken for text, which a number or a date would refuse only when a record is added. */
export function checkDefaultText(field: DesignedField, database: Database): void {
  const text = parseRule(field).constant?.text.slice(1, -1);
  if (text === undefined) return;
  const read = entryReader(field, '', database.page, { pivot: pivotOf(database), now: new Date() })(text);
  if (!('problem' in read)) return;
  const why = `the default ${quoted(text)} ${read.problem}. If it is a formula, begin it with =.`;
  throw new PcFileError('bad-value', `${labelFor(field)}: ${why}`);
}
