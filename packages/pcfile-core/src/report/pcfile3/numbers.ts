import type { StoredField } from '../../format/fields.ts';
import { BLANK } from '../../format/record.ts';

const LEFT_OUT = [...'$,+'].map((character) => character.charCodeAt(0));

/** Makes a record's numeric fields what PC-File III printed and added: aligned right, without `$`, `,` and `+`. */
export function tidyNumbers(record: Uint8Array, fields: readonly StoredField[]): void {
  for (const { numeric, offset, length } of fields) {
    if (!numeric) continue;
    const typed = record.subarray(offset, offset + length);
    const kept = typed
      .subarray(0, typed.findLastIndex((byte) => byte !== BLANK) + 1)
      .filter((byte) => !LEFT_OUT.includes(byte));
    record.fill(BLANK, offset, offset + length).set(kept, offset + length - kept.length);
  }
}
