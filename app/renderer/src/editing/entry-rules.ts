import type { Field } from 'pcfile-core/pure';
import {
  type CodePage,
  describeMask,
  isNumeric,
  isReadOnlyMask,
  maskAllows,
  quoted,
  tidiedValue,
} from 'pcfile-core/pure';
import type { FieldRules } from './field.ts';
import { DECORATION, type DoubtfulNumber, type NumberMarks, typedNumber } from './typed-number.ts';

/** How much longer than its field a number or a date can be while it is typed. */
export const SPARE_CELLS = 12;

export interface EntryRules extends FieldRules {
  /** The mark that the keypad's decimal key types. */
  decimal?: string;
  /** With the Standard keys, for a field that takes more than it stores. */
  lenient?: Pick<FieldRules, 'admit' | 'size'> & { decimal?: string };
  /** What is stored for a text that was typed by hand. */
  stored?(text: string): string | DoubtfulNumber;
  /** Why a changed text cannot be stored at all. */
  problem?(text: string): string | undefined;
}

export interface Setting {
  page: CodePage;
  marks: NumberMarks;
  pivot: number;
}

/** What a field of a record takes: characters of the code page that its mask allows. `old` is what it held. */
export function entryRules(
  field: Field,
  ranges: string,
  old: string,
  { page, marks, pivot }: Setting,
): EntryRules {
  const { name, length, checks } = field;
  const numeric = isNumeric(field);
  const takes = `${name} ${describeMask(ranges, numeric, page)}.`;
  const allows = (text: string) =>
    [...text].every((character) => maskAllows(ranges, numeric, character, page));
  const admit: FieldRules['admit'] = (input) => {
    const { text, missing } = page.adapt(input);
    if (missing)
      return {
        refusal: `${name}: code page ${page.number} has no ${quoted(missing)}. Utilities, C, 8 converts the database to hold it.`,
      };
    return allows(text) ? { text } : { refusal: takes };
  };
  const admitting = (extra: RegExp) => (input: string) =>
    allows(input.replace(extra, '')) ? { text: input } : admit(input);
  const rules: EntryRules = {
    name,
    length,
    admit,
    size: (text) => page.size(text),
    unit: page.unit,
    locked: isReadOnlyMask(ranges, page) ? takes : undefined,
  };
  if (checks?.date) {
    const size = (text: string) => text.length - SPARE_CELLS;
    return {
      ...rules,
      lenient: { admit: admitting(/[\w\s.,/'-]/g), size },
      stored: (text) => tidiedValue(field, text, pivot),
    };
  }
  // A letter that the code page lacks is taken for now, and settled at the save.
  const anyLetters = (input: string) =>
    /[\p{Cc}\p{Cs}]/u.test(input) ? admit(input) : { text: page.adapt(input).text };
  if (!numeric && !ranges) return { ...rules, lenient: { admit: anyLetters } };
  if (!numeric || !allows('0.')) return rules;
  // A mask that takes commas or brackets is for text such as a phone number, which is stored as typed.
  const asItStands = (text: string) =>
    ranges !== '' && allows(text) && (text.match(DECORATION) !== null || !text.includes('.'));
  return {
    ...rules,
    decimal: '.',
    lenient: {
      admit: admitting(DECORATION),
      size: (text) =>
        asItStands(text)
          ? text.length
          : Math.max(text.replace(/[^\d-]/g, '').length, text.length - SPARE_CELLS),
      decimal: allows(',') ? '.' : marks.decimal,
    },
    stored: (text) => (asItStands(text) ? text : (typedNumber(text, marks, old) ?? text)),
    problem(text) {
      if (text !== '' && (/^[ .-]+$/.test(text) || (!allows(text) && ranges === '')))
        return `${name}: ${quoted(text)} is no number.`;
      return allows(text) ? undefined : takes;
    },
  };
}
