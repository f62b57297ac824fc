import {
  type CodePage,
  describeMask,
  type Field,
  isNumeric,
  isReadOnlyMask,
  maskAllows,
  quoted,
} from 'pcfile-core/pure';
import type { FieldRules } from './field.ts';

/** What a field of a record takes: characters of the code page that its mask allows. */
export function entryRules(
  field: Pick<Field, 'name' | 'length'>,
  ranges: string,
  page: CodePage,
): FieldRules {
  const { name, length } = field;
  const numeric = isNumeric(field);
  const takes = `${name} ${describeMask(ranges, numeric, page)}.`;
  return {
    name,
    length,
    locked: isReadOnlyMask(ranges, page) ? takes : undefined,
    admit(input) {
      const { text, missing } = page.adapt(input);
      if (missing)
        return {
          refusal: `${name}: code page ${page.number} has no ${quoted(missing)}. Utilities, C, P changes the code page.`,
        };
      return [...text].every((character) => maskAllows(ranges, numeric, character, page))
        ? { text }
        : { refusal: takes };
    },
  };
}
