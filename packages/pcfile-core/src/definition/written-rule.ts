import { parseRule } from '../language/field-rules.ts';

/** Ends in an operand, so that an automatic value without its colons is not taken for a product. */
const ARITHMETIC = /^[^:"]*[\p{L}\d#)\]] *[-+*/^] *[\p{L}\d([].*(?<![*])$/u;

/** A calculation that is written as in a spreadsheet, `=QTY*PRICE` or `QTY*PRICE`, gets PC-File's parentheses. */
export function ruleAsWritten(written: string): string {
  const understood = (rule: string) => !parseRule({ name: '', rule }).problem;
  const text = written.trim();
  if (understood(text) || !(text.startsWith('=') || ARITHMETIC.test(text))) return written;
  const formula = text.replace(/^= */, '');
  return [formula, `(${formula})`].find((rule) => rule.startsWith('(') && understood(rule)) ?? written;
}
