import {
  type Circumstances,
  type CodePage,
  describeMask,
  entryReader,
  type Field,
  isGrowing,
  isNumeric,
  isReadOnlyMask,
  LIMITS,
  labelFor,
  maskAllows,
  NOTE_LIMIT,
  type NumberMarks,
  quoted,
  type Reading,
  type ValueType,
  valueType,
} from 'pcfile-core/pure';
import type { FieldRules } from './field.ts';
import { noteRules } from './note-rules.ts';
import { DECORATION } from './typed-number.ts';

/** With the Standard keys a field takes this much more than it holds, so that no key is lost before the save stops. */
const SPARE_CELLS = 1_000;

export interface EntryRules extends FieldRules {
  /** Of a record's field: what a draft keeps its text under. */
  shortName?: string;
  /** Its values are numbers, which are stored right-aligned. */
  numeric?: boolean;
  type?: ValueType;
  /** A default formula fills it, unless it is typed in. */
  follows?: boolean;
  /** A letter that the code page lacks is no reason to stop. */
  anyLanguage?: boolean;
  /** The mark that the keypad's decimal key types. */
  decimal?: string;
  /** With the Standard keys, for a field that takes more than it stores. */
  lenient?: Pick<FieldRules, 'admit' | 'size'> & { decimal?: string };
  /** What is stored for a text that was typed by hand. */
  stored?(text: string): Reading;
  /** Why a changed text cannot be stored at all. */
  problem?(text: string): string | undefined;
}

export interface Setting extends Circumstances {
  page: CodePage;
  marks: NumberMarks;
  /** The save converts the database for a letter that the page lacks. */
  anyLanguage?: boolean;
}

/** The most that can be typed. A field that grows takes all that it could come to hold. */
function lengthToType(field: Field, type: ValueType): number {
  if (!isGrowing(field) || type.form || type.choices) return field.length;
  return type.kind === 'text' ? NOTE_LIMIT : LIMITS.fieldBytes;
}

/** What a field of a record takes: characters of the code page that its mask allows. `old` is what it held. */
export function entryRules(field: Field, ranges: string, old: string, setting: Setting): EntryRules {
  const { page, marks } = setting;
  const name = labelFor(field);
  const type = valueType(field, setting);
  const length = lengthToType(field, type);
  const read = entryReader(field, ranges, page, setting);
  const numeric = isNumeric(field);
  const takes = `${name} ${describeMask(ranges, numeric, page)}.`;
  const allows = (text: string) =>
    [...text].every((character) => maskAllows(ranges, numeric, character, page));
  const admit: FieldRules['admit'] = (input) => {
    const { text, missing } = page.adapt(input);
    if (missing && !(setting.anyLanguage && !ranges && !/[\p{Cc}\p{Cs}]/u.test(missing)))
      return {
        refusal: `${name}: code page ${page.number} has no ${quoted(missing)}. Utilities, C, 8 converts the database to hold it.`,
      };
    return (missing && !numeric) || allows(text) ? { text } : { refusal: takes };
  };
  const rules: EntryRules = {
    ...{ name, shortName: field.name, length, numeric, type, anyLanguage: setting.anyLanguage },
    admit,
    size: (text) => page.size(text),
    unit: page.unit,
    locked: isReadOnlyMask(ranges, page) ? takes : undefined,
  };
  if (type.multiline) return noteRules(rules, ranges !== '');
  // A letter that the code page lacks is taken for now, and settled at the save.
  const anyLetters = (input: string) =>
    /[\p{Cc}\p{Cs}]/u.test(input) ? admit(input) : { text: page.adapt(input).text };
  const lenient = (admitted: FieldRules['admit']) => ({
    admit: admitted,
    size: (text: string) => text.length - SPARE_CELLS,
  });
  const reading: EntryRules = {
    ...rules,
    stored: (text) => read(text, old),
    problem(text) {
      // It is a stored text by now, whose point is the decimal mark whatever the typist's.
      const result = entryReader(field, ranges, page, { ...setting, marks: undefined })(text);
      if ('problem' in result) return `${name}: ${quoted(text)} ${result.problem}.`;
      return allows(text) || type.isMissing(text) ? undefined : takes;
    },
  };
  if (type.hasDay) {
    // A mask is for the date that is stored, so it lets through the keys of `t`, `+7` and `-1`.
    const inDate = (input: string) =>
      !rules.locked && /^[t+-]\d*$/i.test(input) ? { text: input } : admit(input);
    return { ...reading, admit: inDate, lenient: lenient(anyLetters) };
  }
  if (!type.plainNumber && (type.scale || type.choices)) return { ...reading, lenient: lenient(anyLetters) };
  if (!numeric && !ranges) return { ...rules, lenient: lenient(anyLetters) };
  if (!numeric || !allows('0.')) return { ...rules, lenient: lenient(admit) };
  const codes = field.checks?.missing?.join('').toUpperCase() ?? '';
  // Letters may name a currency, which must be read for another one to be refused.
  const inNumber = (input: string) =>
    type.currency || allows(input.replace(DECORATION, '')) || codes.includes(input.toUpperCase())
      ? { text: input }
      : admit(input);
  return {
    ...reading,
    decimal: '.',
    lenient: { ...lenient(inNumber), decimal: allows(',') ? '.' : marks.decimal },
  };
}
