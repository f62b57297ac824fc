import { charactersOf, padCells } from '../cells.ts';
import type { Adapted } from './code-page.ts';
import { ALL_PRINTABLE, CodePage, DEFAULT_CODE_PAGE, UTF8 } from './code-page.ts';
import { baseLetter, INVISIBLE } from './letters.ts';
import { copyPrintable } from './printable-run.ts';
import type { FieldTest } from './skip-search.ts';
import { ANY, skippingFinder, skipTables } from './skip-search.ts';

/** As a table of bytes it is ASCII alone. */
const ASCII = String.fromCharCode(...new Array(128).keys()).padEnd(256, '\ufffd');
const DECOMPOSED = /[\u0300-\u036f\u1100-\u11ff]|\u3099|\u309a/;
const LONE_SURROGATE = /\p{Cs}/u;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
const encoder = new TextEncoder();

function sizeAt(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

function codeAt(bytes: Uint8Array, from: number, size: number): number {
  let code = (bytes[from] ?? 0) & (size === 1 ? 0xff : 0x7f >> size);
  for (let i = 1; i < size; i++) code = (code << 6) | ((bytes[from + i] ?? 0) & 0x3f);
  return code;
}

function sizeOfCode(code: number): number {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/** The nth byte of a character of two bytes or more. */
function byteOfCode(code: number, size: number, n: number): number {
  const bits = code >> (6 * (size - 1 - n));
  return n === 0 ? ((0xf00 >> size) & 0xff) | bits : 0x80 | (bits & 0x3f);
}

/** Neither a control, a mark that composes, an invisible one, nor half of a pair. */
function needsNoCare(code: number): boolean {
  if (code < 0x2000) return code >= 0xa0 && (code < 0x300 || (code >= 0x370 && code >> 8 !== 0x11));
  return code >= 0x2070 && code >> 11 !== 0x1b && code !== 0x3099 && code !== 0x309a && code !== 0xfeff;
}

/** Maps code points one to one, and remembers those of the first plane. */
function folding(fold: (character: string) => string): (code: number) => number {
  const known = new Uint16Array(0x10000);
  return (code) => {
    if (code > 0xffff) return code;
    if (known[code] === 0) {
      const folded = fold(String.fromCharCode(code));
      known[code] = folded.length === 1 ? folded.charCodeAt(0) : code;
    }
    return known[code] ?? code;
  };
}

const isLetter = (character: string) => /\p{L}/u.test(character);

/** Code page 65001. A length counts bytes, and a character is never split. */
export class Utf8Page extends CodePage {
  readonly #folded = folding((one) =>
    this.accentBlind && isLetter(one)
      ? baseLetter(one)
      : this.caseBlind
        ? one.toUpperCase().replace('İ', 'I')
        : one,
  );

  /** `former` is the page that the database had before, in which its reports may still be. */
  constructor(
    private readonly former: CodePage,
    caseBlind = true,
    accentBlind = false,
  ) {
    super(UTF8, ASCII, caseBlind, accentBlind);
  }

  override get unit(): string {
    return 'byte';
  }

  override get encoding(): string {
    return 'utf-8';
  }

  override get dosPage(): CodePage {
    return this.former;
  }

  override get fixedWidth(): boolean {
    return false;
  }

  override decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
    for (let i = start; i < end; i++)
      if ((bytes[i] ?? 0) > 127) return decoder.decode(bytes.subarray(start, end));
    return super.decode(bytes, start, end);
  }

  override isSound(bytes: Uint8Array, start: number, end: number): boolean {
    let i = start;
    while (i < end && (bytes[i] ?? 0) < 0x80) i++;
    const text = i < end ? decoder.decode(bytes.subarray(i, end)) : '';
    return !text.includes('\ufffd') || this.size(text) === end - i;
  }

  override has(text: string): boolean {
    return !LONE_SURROGATE.test(text);
  }

  override adapt(given: string): Adapted {
    const text = given.replace(INVISIBLE, '');
    return {
      // Only where there is something to compose, since normalising also respells some ideographs.
      text: DECOMPOSED.test(text) ? text.normalize('NFC') : text,
      simplified: 0,
      dropped: given.length - text.length || undefined,
      missing: LONE_SURROGATE.exec(text)?.[0],
    };
  }

  override encode(text: string): Uint8Array {
    return encoder.encode(text);
  }

  override size(text: string): number {
    let size = 0;
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      size += unit >> 11 === 0x1b ? 2 : sizeOfCode(unit);
    }
    return size;
  }

  override cut(text: string, size: number): string {
    let [kept, room] = ['', size];
    for (const character of charactersOf(text)) {
      room -= this.size(character);
      if (room < 0) break;
      kept += character;
    }
    return kept;
  }

  override part(bytes: Uint8Array, from: number, length: number, skip: number, count: number): string {
    const text = this.decode(bytes, from, from + length);
    return padCells(
      skip === 0 && count === length
        ? text
        : charactersOf(text)
            .slice(skip, skip + count)
            .join(''),
      count,
    );
  }

  override codeOf(character: string): number {
    return character.codePointAt(0) ?? -1;
  }

  override store(
    codes: Uint16Array,
    first: number,
    count: number,
    bytes: Uint8Array,
    from: number,
    length: number,
    plain: Uint8Array,
  ): boolean {
    const end = from + length;
    const open = plain[ALL_PRINTABLE] === 1;
    const copied = open ? copyPrintable(codes, first, Math.min(count, length), bytes, from) : 0;
    for (let i = copied, next = from + copied; i < count; i++) {
      const code = codes[first + i] ?? 0;
      if (code < 0x80) {
        if (next === end || (open ? code < 32 : plain[code] === 0)) return false;
        bytes[next++] = code;
        continue;
      }
      const size = code < 0x800 ? 2 : 3;
      if (next + size > end || !open || !needsNoCare(code)) return false;
      if (size === 3) bytes[next++] = 0xe0 | (code >> 12);
      bytes[next++] = size === 2 ? 0xc0 | (code >> 6) : 0x80 | ((code >> 6) & 0x3f);
      bytes[next++] = 0x80 | (code & 0x3f);
    }
    return true;
  }

  override inUtf8(byte: number): Uint8Array {
    return Uint8Array.of(byte);
  }

  override comparing(caseBlind: boolean, accentBlind = false): CodePage {
    return new Utf8Page(this.former, caseBlind, accentBlind);
  }

  override fold(text: string, wildcards = false): Int32Array {
    return Int32Array.from(text, (one) => (wildcards && one === '_' ? ANY : this.#folded(this.codeOf(one))));
  }

  /** Gives NaN when the field ends before the pattern does. */
  #matcher(pattern: Int32Array): FieldTest<number> {
    const folded = this.#folded;
    return (bytes, from, length) => {
      for (let i = 0, next = from; i < pattern.length; i++) {
        if (next >= from + length) return Number.NaN;
        const size = sizeAt(bytes[next] ?? 0);
        const wanted = pattern[i] ?? 0;
        const difference = folded(codeAt(bytes, next, size)) - wanted;
        if (difference !== 0 && wanted !== ANY) return difference;
        next += size;
      }
      return 0;
    };
  }

  override comparer(pattern: Int32Array): FieldTest<number> {
    const compare = this.#matcher(pattern);
    // Counted in characters, a field is as long as in any other page: it goes on in blanks.
    return (bytes, from, length) => {
      const order = compare(bytes, from, length);
      if (!Number.isNaN(order)) return order;
      const padded = this.encode(this.decode(bytes, from, from + length).padEnd(length));
      return compare(padded, 0, padded.length) || 0;
    };
  }

  /** Whether the pattern ends at the byte `last`, and begins no earlier than `from`. */
  #endMatcher(pattern: Int32Array) {
    const folded = this.#folded;
    return (bytes: Uint8Array, from: number, last: number) => {
      for (let i = pattern.length - 1, end = last; i >= 0; i--) {
        if (end < from) return false;
        let start = end;
        while (start > from && ((bytes[start] ?? 0) & 0xc0) === 0x80) start--;
        const size = sizeAt(bytes[start] ?? 0);
        if (start + size - 1 > end) return false;
        if (pattern[i] !== ANY && folded(codeAt(bytes, start, size)) !== pattern[i]) return false;
        end = start - 1;
      }
      return true;
    };
  }

  /**
   * Horspool's search for where a match ends. An ASCII byte allows its usual move, since the characters
   * after it take at least a byte each. Any other byte may be part of any character, and allows one.
   */
  override finder(pattern: Int32Array): FieldTest<boolean> {
    const tables = skipTables(
      pattern,
      Array.from({ length: 256 }, (_, byte) => this.#folded(byte)),
    );
    tables.ends.fill(1, 0x80, 0xc0).fill(0, 0xc0);
    tables.before.fill(1, 0x80);
    tables.moves.fill(1, 0x80);
    return skippingFinder(tables, this.#endMatcher(pattern));
  }

  override sorter(descending: boolean) {
    const [ranks, turned] = [this.ranks(descending), descending ? 255 : 0];
    const base = folding((one) =>
      !isLetter(one)
        ? one
        : this.caseBlind || !/\p{Ll}/u.test(one)
          ? baseLetter(one)
          : baseLetter(one).toLowerCase(),
    );
    return (bytes: Uint8Array, from: number, length: number, target: Uint8Array, position: number) => {
      const end = position + length;
      let next = position;
      for (let i = from; i < from + length && next < end; ) {
        const lead = bytes[i] ?? 0;
        const code = lead < 0x80 ? lead : base(codeAt(bytes, i, sizeAt(lead)));
        i += sizeAt(lead);
        if (code < 0x80) target[next++] = ranks[code] ?? 0;
        else
          for (let n = 0, size = sizeOfCode(code); n < size && next < end; n++)
            target[next++] = byteOfCode(code, size, n) ^ turned;
      }
      while (next < end) target[next++] = ranks[32] ?? 0;
    };
  }
}

/** A page from its number and the 256 characters of its DOS page. */
export function codePageFrom(number: number, characters: string): CodePage {
  return number === UTF8
    ? new Utf8Page(new CodePage(DEFAULT_CODE_PAGE, characters))
    : new CodePage(number, characters);
}
