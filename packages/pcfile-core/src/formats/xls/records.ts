/** The records of an Excel 95 to 2003 workbook that matter to its values. */
export const RECORD = {
  formula: 0x06,
  end: 0x0a,
  from1904: 0x22,
  password: 0x2f,
  continuation: 0x3c,
  codePage: 0x42,
  author: 0x5c,
  sheet: 0x85,
  shortNumbers: 0xbd,
  richText: 0xd6,
  style: 0xe0,
  sharedTexts: 0xfc,
  sharedText: 0xfd,
  number: 0x203,
  text: 0x204,
  logical: 0x205,
  formulaText: 0x207,
  shortNumber: 0x27e,
  format: 0x41e,
  begin: 0x809,
} as const;

export interface BiffRecord {
  id: number;
  body: Buffer;
  place: number;
  next: number;
}

export function recordAt(stream: Buffer, place: number): BiffRecord {
  const next = place + 4 + stream.readUInt16LE(place + 2);
  return { id: stream.readUInt16LE(place), body: stream.subarray(place + 4, next), place, next };
}

/** The records of the part that begins at `start`, without those of the charts within it. */
export function* recordsFrom(stream: Buffer, start: number): Generator<BiffRecord> {
  let [place, depth] = [start, 0];
  do {
    const record = recordAt(stream, place);
    if (record.id === RECORD.begin) depth++;
    else if (record.id === RECORD.end) depth--;
    else if (depth === 1) yield record;
    place = record.next;
  } while (depth > 0);
}

/** Reads texts from a record and those that continue it. `decode` is for Excel 95, whose texts are bytes. */
export class TextReader {
  constructor(
    private readonly stream: Buffer,
    private record: BiffRecord,
    private offset: number,
    private readonly decode?: (bytes: Buffer) => string,
  ) {}

  get done(): boolean {
    const { body, next } = this.record;
    return this.offset >= body.length && this.stream.readUInt16LE(next) !== RECORD.continuation;
  }

  #continue(): void {
    this.offset -= this.record.body.length;
    this.record = recordAt(this.stream, this.record.next);
    if (this.record.id !== RECORD.continuation) throw new RangeError('A text is cut short.');
  }

  #number(bytes: number): number {
    while (this.offset >= this.record.body.length) this.#continue();
    this.offset += bytes;
    return this.record.body.readUIntLE(this.offset - bytes, bytes);
  }

  text(lengthBytes: 1 | 2): string {
    const length = this.#number(lengthBytes);
    if (this.decode) return this.decode(this.record.body.subarray(this.offset, this.offset + length));
    if (length === 0 && this.done) return '';
    let flags = this.#number(1);
    const styling = (flags & 8 ? 4 * this.#number(2) : 0) + (flags & 4 ? this.#number(4) : 0);
    let text = '';
    while (text.length < length) {
      // Each continuation says anew whether its characters take one byte or two.
      if (this.offset >= this.record.body.length) flags = this.#number(1);
      const { body } = this.record;
      const end = Math.min(body.length, this.offset + (length - text.length) * (flags & 1 ? 2 : 1));
      text += body.toString(flags & 1 ? 'utf16le' : 'latin1', this.offset, end);
      this.offset = end;
    }
    this.offset += styling;
    return text;
  }
}

/** A number in 30 bits: a whole number or the top of a double, and either perhaps times 100. */
export function shortNumber(bits: number): number {
  const double = Buffer.alloc(8);
  double.writeInt32LE(bits & ~3, 4);
  return (bits & 2 ? bits >> 2 : double.readDoubleLE()) / (bits & 1 ? 100 : 1);
}
