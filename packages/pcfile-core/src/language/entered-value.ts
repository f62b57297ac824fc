import type { CodePage } from '../format/code-page.ts';
import type { Field } from '../format/fields.ts';
import { trimBlanks } from '../text.ts';
import { isNumeric } from '../types/field-type.ts';
import { readTyped } from '../types/number.ts';
import { valueType } from '../types/types.ts';
import type { Circumstances, Reading } from '../types/value-type.ts';
import { type Ranges, refusedCharacter } from './masks.ts';

/**
 * Reads what is entered in a field, whether in the form, on the command line or by an import.
 * `old` is what the field held: its point was a decimal one, and may still be the one in the text.
 */
export function entryReader(field: Field, ranges: Ranges, page: CodePage, circumstances: Circumstances) {
  const type = valueType(field, circumstances);
  const allows = (text: string) => refusedCharacter(ranges, isNumeric(field), text, page) === undefined;
  return (written: string, old = ''): Reading => {
    const text = trimBlanks(written);
    if (text === '' || type.verbatim) return { text: written };
    if (type.stated || type.isMissing(text)) return type.read(type.multiline ? written : text, old);
    const number = readTyped(text, circumstances.marks, old);
    // A field that is numeric only by its name also holds codes, such as 555-1234, and those that its mask spells out.
    if (ranges && (!allows('0.') || (allows(text) && !/^[\d-]*\.[\d.-]*$/.test(text)))) return { text };
    const isCode = allows(text) && /\d/.test(text) && (ranges !== '' || !text.includes('.'));
    return 'problem' in number && !number.options && isCode ? { text } : number;
  };
}
