import { parseRule } from '../language/field-rules.ts';

/** Ends in an operand, so that an automatic value without its colons is not taken for a product. */
const ARITHMETIC = /^[^:"]*[\p{L}\d#)\]] *[-+*/^] *[\p{L}\d([].*(?<![*])$/u;

/** Arithmetic that is no rule of PC-File's, such as `QTY*PRICE`, is a formula that lacks its `=`. */
export function ruleAsWritten(written: string): string {
  const text = written.trim();
  const understood = (rule: string) => !parseRule({ name: '', rule }).problem;
  return !understood(text) && ARITHMETIC.test(text) && understood(`(${text})`) ? `=${text}` : written;
}
