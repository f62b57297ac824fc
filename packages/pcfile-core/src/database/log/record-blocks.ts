import { CHUNK_BYTES } from '../../disk/io.ts';
import { BODY, Kind, type RecordToLog, sealed } from './format.ts';

/** What one UTF-16 unit can take in UTF-8. */
const MOST_BYTES_PER_UNIT = 3;
const CLOSING_BRACE = 0x7d;
const NOTHING = new Uint8Array();

/**
 * The blocks of those records that have values, joined into pieces. Each piece is good until the next
 * is asked for. `seen` hears of every record, with the length of its block or 0.
 */
export function* recordBlocks(
  records: Iterable<RecordToLog>,
  seen?: (record: RecordToLog, length: number) => void,
): Generator<Buffer> {
  let buffer = Buffer.alloc(0);
  let used = 0;
  for (const record of records) {
    if (record.fields.length === 0) {
      seen?.(record, 0);
      continue;
    }
    const { id, action, fields } = record;
    const [listed, spelt] = Array.isArray(fields) ? [JSON.stringify(fields), NOTHING] : ['', fields];
    const text = `{"id":${id},"action":"${action}","fields":${listed}`;
    const room = BODY + text.length * MOST_BYTES_PER_UNIT + spelt.length + 1;
    if (used + room > buffer.length) {
      if (used > 0) yield buffer.subarray(0, used);
      const wanted = Math.max(room, Math.min(CHUNK_BYTES, buffer.length * 8));
      if (wanted > buffer.length) buffer = Buffer.allocUnsafe(wanted);
      used = 0;
    }
    const opening = BODY + buffer.write(text, used + BODY);
    const length = opening + spelt.length + 1;
    buffer.set(spelt, used + opening);
    buffer[used + length - 1] = CLOSING_BRACE;
    sealed(buffer.subarray(used, used + length), Kind.record);
    used += length;
    seen?.(record, length);
  }
  if (used > 0) yield buffer.subarray(0, used);
}
