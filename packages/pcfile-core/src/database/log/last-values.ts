import { alignsRight } from '../../format/fields.ts';
import { BLANK } from '../../format/record.ts';
import { at } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';
import type { Side } from './sides.ts';

const [QUOTE, BACKSLASH, TILDE] = [0x22, 0x5c, 0x7e];
const [OPENING, CLOSING] = [0x5b, 0x5d];
const UNKNOWN_AFTER = Buffer.from(',null]');

function append(source: Uint8Array, target: Uint8Array, position: number): number {
  for (let i = 0; i < source.length; i++) target[position + i] = source[i] as number;
  return position + source.length;
}

/** Gives where the quoted text ends, or -1 if JSON would spell any of it otherwise. */
function appendPlain(record: Uint8Array, from: number, to: number, target: Uint8Array, position: number) {
  let next = position;
  target[next++] = QUOTE;
  for (let i = from; i < to; i++) {
    const byte = record[i] as number;
    if (byte < BLANK || byte > TILDE || byte === QUOTE || byte === BACKSLASH) return -1;
    target[next++] = byte;
  }
  target[next++] = QUOTE;
  return next;
}

/**
 * The filled values of a record that goes, as the JSON of its logged fields; empty if it has none. They
 * are good until the next call. A replacing import logs every record, so plain ones never become strings.
 */
export function lastValues(side: Side): (slot: number) => Uint8Array {
  const parts = side.fields.map((field) => ({
    field,
    noted: runsOn(field),
    indented: alignsRight(field),
    opening: Buffer.from(`,[${JSON.stringify(at(side.keys, field.index))},`),
  }));
  const plainRoom = parts.reduce(
    (sum, { field, opening }) => sum + opening.length + field.length + 2 + UNKNOWN_AFTER.length,
    1,
  );
  let json = Buffer.allocUnsafe(plainRoom);
  return (slot) => {
    const record = side.record(slot);
    let used = 0;
    for (const { field, noted, indented, opening } of parts) {
      let from = field.offset;
      let to = from + field.length;
      while (to > from && record[to - 1] === BLANK) to--;
      if (from === to && !noted) continue;
      while (indented && record[from] === BLANK) from++;
      const start = append(opening, json, used);
      let end = noted ? -1 : appendPlain(record, from, to, json, start);
      if (end < 0) {
        const text = side.text(field, slot, record);
        if (!text) continue;
        const spelt = Buffer.from(JSON.stringify(text));
        if (start + spelt.length + plainRoom > json.length)
          json = Buffer.concat([json], 2 * (start + spelt.length + plainRoom));
        end = append(spelt, json, start);
      }
      used = append(UNKNOWN_AFTER, json, end);
    }
    if (used === 0) return json.subarray(0, 0);
    // The first field's comma opens the list.
    [json[0], json[used]] = [OPENING, CLOSING];
    return json.subarray(0, used + 1);
  };
}
