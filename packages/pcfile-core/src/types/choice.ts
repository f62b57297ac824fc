import { defineType } from './descriptor.ts';
import { numberType } from './number.ts';
import { TEXT } from './text.ts';
import type { Choice, ValueRules } from './value-type.ts';

const LISTED = 6;

/** Reads `A=Adult, C=Child` or `red, green`. If the choices hold commas, semicolons lie between them. */
export function parseChoices(text: string): Choice[] {
  const choices = text.split(text.includes(';') ? ';' : ',').flatMap((item): Choice[] => {
    const [, code = '', label = ''] =
      /^(.[^=]*?)(?:(?<![<>])=(.*))?$/s.exec(item.trim()) ?? /^(.*)$/s.exec(item.trim()) ?? [];
    return code.trim() ? [{ code: code.trim(), ...(label.trim() && { label: label.trim() }) }] : [];
  });
  return choices.filter(
    (choice, i) =>
      choices.findIndex(({ code, label }) => code === choice.code && label === choice.label) === i,
  );
}

export function formatChoices(choices: readonly Choice[]): string {
  const items = choices.map(({ code, label }) => (label ? `${code}=${label}` : code));
  return items.join(items.some((item) => item.includes(',')) ? '; ' : ', ');
}

/** Programs that hold a column of codes as numbers write 2 as 2.0. */
export const wholeCode = (written: string) => written.replace(/^(\d+)\.0+$/, '$1');

/** A code is stored as the list spells it, and its label may be typed for it. `codes` is the type of the codes themselves. */
function choiceValues(
  choices: readonly Choice[],
  codes: Pick<ValueRules, 'key' | 'cell'>,
): Partial<ValueRules> {
  const byCode = (text: string) =>
    choices.find(({ code }) => code === text) ??
    choices.find(({ code }) => codes.key(code) === codes.key(text));
  const byLabel = (text: string) =>
    choices.filter(({ label }) => label?.toUpperCase() === text.toUpperCase());
  const listed = choices.slice(0, LISTED).map(({ code, label }) => (label ? `${code} (${label})` : code));
  return {
    title: `choice ${choices.map(({ code }) => code).join('/')}`,
    samples: choices.map(({ code }) => code),
    read(written) {
      const found = byCode(written) ?? byCode(wholeCode(written));
      const options = (found ? [found] : byLabel(written)).map(({ code }) => code);
      const [text, other] = options;
      if (other !== undefined) return { problem: `could be ${options.join(' or ')}`, options };
      if (text !== undefined) return { text };
      return { problem: `is not one of ${listed.join(', ')}${choices.length > LISTED ? ', ...' : ''}` };
    },
    fits: (stored) => byCode(stored) !== undefined,
    show: (stored) => byCode(stored)?.label ?? stored,
    key: codes.key,
    cell: codes.cell,
  };
}

export const choiceType = defineType({
  name: 'choice',
  example: 'one of a list of codes',
  options: ['choices'],
  holds: 'text',
  values({ choices = [] }, circumstances, numberSign) {
    const numbers = numberSign ? numberType.values?.({}, circumstances, true) : undefined;
    return choiceValues(choices, { ...TEXT, ...numbers });
  },
});
