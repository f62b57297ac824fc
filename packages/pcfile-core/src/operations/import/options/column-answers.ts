import type { GivenFlags } from './option.ts';

export const DECIMAL_MARKS = ['.', ','] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;

/** The flag's one answer for all columns, unless it names columns. */
export function answerForAll<T extends string>(given: GivenFlags, flag: string, allowed: readonly T[]) {
  return given.text(flag)?.includes('=') ? undefined : given.choice(flag, allowed);
}

/** The flag's answers for single columns, as in `Born=dmy;Paid=mdy`. */
export function answersByColumn<T extends string>(given: GivenFlags, flag: string, allowed: readonly T[]) {
  const text = given.text(flag) ?? '';
  const answers = new Map<string, T>();
  if (!text.includes('=')) return {};
  const usage = `--${flag} takes ${allowed.join(' or ')}, alone or as in "Heading=${allowed[0]};3=${allowed[1]}".`;
  let read = 0;
  for (const [pair, column = '', word = ''] of text.matchAll(/(.+?)=(\w+|.)(?:[,;]|$)/gy)) {
    answers.set(column.trim(), allowed.find((one) => one === word.toLowerCase()) ?? given.refuse(usage));
    read += pair.length;
  }
  return read === text.length ? Object.fromEntries(answers) : given.refuse(usage);
}
