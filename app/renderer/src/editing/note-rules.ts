import { NOTE_LIMIT } from 'pcfile-core/pure';
import type { FieldRules } from './field.ts';

/** A note takes any characters and line breaks, whatever its field's length and the code page. A mask still holds. */
export function noteRules<Rules extends FieldRules>(rules: Rules, masked: boolean): Rules {
  const admit: FieldRules['admit'] = (input) => {
    const text = input.replace(/\r\n?/g, '\n');
    if (/\p{Cs}/u.test(text)) return { refusal: `${rules.name} cannot take half of a character.` };
    const admitted = masked ? rules.admit?.(text.replaceAll('\n', '')) : undefined;
    return admitted && 'refusal' in admitted ? admitted : { text };
  };
  return { ...rules, length: NOTE_LIMIT, size: undefined, unit: undefined, multiline: true, admit };
}
