import { LIMITS } from '../../format/limits.ts';
import { parseRule } from '../../language/field-rules.ts';
import type { HdbField } from './header.ts';

/** A field's rules as one of PC-File+ 3.0. Whatever that has no place for is left out, and `tell` hears of it. */
export function ruleFor(
  { name, rules, decimals }: HdbField,
  dateForm: string | undefined,
  tell: (notice: string) => void,
): string {
  const leaveOut = (rule: string, why: string): [] => {
    tell(`${name}: ${rule} is left out, since ${why}.`);
    return [];
  };
  const clauses = rules.flatMap((given) => {
    let rule = given;
    if (/^:(YYYYMMDD|YYMMDD|DATE|MM\/DD\/YY)\*/i.test(rule) && dateForm === 'MM/DD/YY')
      rule = rule.replace(/^:.*?\*/, ':MM/DD/YY*');
    if (/^:YYYYMMDD\*/i.test(rule))
      return leaveOut(rule, 'there is no such date stamp here. F5 types today into a date');
    if (/\*B$/i.test(rule)) {
      if (rule.startsWith('(')) return leaveOut(rule, 'a calculation cannot be only for a blank field');
      tell(`${name}: ${rule} now applies when adding, and not whenever the field is blank.`);
      rule = rule.replace(/B$/i, 'A');
    }
    if (rule.startsWith('(') && decimals > 0) rule = rule.replace(/\)(?=(\*[AM])?$)/i, `).${decimals}`);
    return parseRule({ name, rule }).problem ? leaveOut(given, 'it cannot be understood') : rule;
  });
  // The mask comes first, and is missed least.
  while (clauses.join('').length > LIMITS.ruleBytes)
    leaveOut(clauses.shift() ?? '', `a field's rules have at most ${LIMITS.ruleBytes} characters`);
  return clauses.join('');
}
