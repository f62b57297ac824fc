import { baseLetter, INVISIBLE, plainForm, simplerForms } from './letters.ts';
import { copyPrintable } from './printable-run.ts';
import type { FieldTest } from './skip-search.ts';
import { ANY, skippingFinder, skipTables } from './skip-search.ts';

export const CODE_PAGES = {
  437: 'US (the PC default)',
  850: 'Western Europe',
  852: 'Central Europe',
  858: 'Western Europe with the euro',
  860: 'Portuguese',
  861: 'Icelandic',
  863: 'Canadian French',
  865: 'Nordic',
  866: 'Cyrillic',
  737: 'Greek',
  857: 'Turkish',
  775: 'Baltic',
  855: 'Cyrillic, with Serbian and Ukrainian',
  1252: 'Windows Western',
  65001: 'UTF-8: every language',
} as const;

export const CODE_PAGE_NUMBERS = [
  437, 850, 858, 852, 860, 861, 863, 865, 866, 737, 857, 775, 855, 1252, 65001,
] as const;
export const DEFAULT_CODE_PAGE = 437;
export const UTF8 = 65001;

export const ABOUT_UTF8 =
  "UTF-8 holds every language, but the DOS program cannot show it, and a letter outside English takes two or more of a field's length.";

export interface Adapted {
  text: string;
  /** Typographic characters that became their plain forms. */
  simplified: number;
  /** Invisible marks that were dropped. */
  dropped?: number;
  /** The first character that has no byte and no plain form. */
  missing?: string;
}

/** The place, after the 256 bytes, of the flag that a field takes every printable ASCII character. */
export const ALL_PRINTABLE = 256;

/** One character for each of the 256 bytes. All that differs in UTF-8 is a method here, which `Utf8Page` overrides. */
export class CodePage {
  /** By UTF-16 code unit; -1 where the page has no byte. */
  readonly bytes = new Int16Array(0x10000).fill(-1);
  readonly #codes: Uint16Array;
  #upperBytes?: Uint8Array;

  constructor(
    readonly number: number,
    readonly characters: string,
    readonly caseBlind = true,
    readonly accentBlind = false,
  ) {
    this.#codes = Uint16Array.from(characters, (character) => character.charCodeAt(0));
    this.#codes.forEach((code, byte) => {
      if (code !== 0xfffd) this.bytes[code] = byte;
    });
  }

  byteOf(character: string): number {
    return character.length === 1 ? (this.bytes[character.charCodeAt(0)] ?? -1) : -1;
  }

  decode(bytes: Uint8Array, start = 0, end = bytes.length): string {
    let text = '';
    for (let from = start; from < end; from += 4096) {
      const codes = new Array<number>(Math.min(4096, end - from));
      for (let i = 0; i < codes.length; i++) codes[i] = this.#codes[bytes[from + i] ?? 0] ?? 0;
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  /** Whether these bytes are whole characters. */
  isSound(_bytes: Uint8Array, _start: number, _end: number): boolean {
    return true;
  }

  has(text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.bytes[text.charCodeAt(i)] === -1) return false;
    return true;
  }

  /** Brings text as near to this page as it can come without losing its meaning. */
  adapt(text: string): Adapted {
    if (this.has(text)) return { text, simplified: 0 };
    const visible = text.replace(INVISIBLE, '');
    const adapted: Adapted = { text: '', simplified: 0, dropped: text.length - visible.length || undefined };
    for (const character of visible.normalize('NFC')) {
      const known = this.byteOf(character) >= 0;
      const plain = known ? undefined : plainForm(character);
      if (plain) adapted.simplified++;
      else if (!known) adapted.missing ??= character;
      adapted.text += plain ?? character;
    }
    return adapted;
  }

  /** Puts the nearest plain letters in place of those that this page lacks, where there are any. */
  nearest(text: string): { text: string; replaced: number } {
    let replaced = 0;
    const near = [...this.adapt(text).text].map((character) => {
      const form = this.has(character)
        ? undefined
        : simplerForms(character).find((simpler) => this.has(simpler));
      if (form !== undefined) replaced++;
      return form ?? character;
    });
    return { text: near.join(''), replaced };
  }

  /** What a field's length counts, for messages. */
  get unit(): string {
    return 'character';
  }

  /** Its name as the encoding of a file. */
  get encoding(): string {
    return `cp${this.number}`;
  }

  /** The page of a text file beside the database that is not UTF-8. */
  get dosPage(): CodePage {
    return this;
  }

  /** The bytes that text takes. */
  size(text: string): number {
    return text.length;
  }

  /** As much of the text as fits in `size` bytes. */
  cut(text: string, size: number): string {
    return text.slice(0, size);
  }

  /** Text that fits in `size` bytes, with blanks up to that. */
  padded(text: string, size: number, right = false): string {
    const blanks = ' '.repeat(Math.max(0, size - this.size(text)));
    return right ? blanks + text : text + blanks;
  }

  /** A field's characters from `skip` on, in `count` cells or more. */
  part(bytes: Uint8Array, from: number, _length: number, skip: number, count: number): string {
    return this.decode(bytes, from + skip, from + skip + count);
  }

  /** Whether a part of a field lies at fixed bytes. */
  get fixedWidth(): boolean {
    return true;
  }

  /** The place of a character in the order that masks go by; -1 if the page lacks it. */
  codeOf(character: string): number {
    return this.byteOf(character);
  }

  /** Stores `count` code units, if they are text that needs no second look: each byte that `plain` flags. False if it is other text, or too long. */
  store(
    codes: Uint16Array,
    first: number,
    count: number,
    bytes: Uint8Array,
    from: number,
    length: number,
    plain: Uint8Array,
  ): boolean {
    if (count > length) return false;
    const byteOf = this.bytes;
    const open = plain[ALL_PRINTABLE] === 1;
    for (let i = open ? copyPrintable(codes, first, count, bytes, from) : 0; i < count; i++) {
      let byte = codes[first + i] ?? 0;
      if (!open || byte < 32 || byte > 126) {
        byte = byteOf[byte] ?? -1;
        if (byte < 0 || plain[byte] === 0) return false;
      }
      bytes[from + i] = byte;
    }
    return true;
  }

  /** A byte as it is written in a UTF-8 file. */
  inUtf8(byte: number): Uint8Array {
    return new TextEncoder().encode(this.characters.charAt(byte));
  }

  /** The same page, comparing more or less strictly. */
  comparing(caseBlind: boolean, accentBlind = false): CodePage {
    return new CodePage(this.number, this.characters, caseBlind, accentBlind);
  }

  /** Text as codes that compare in this page's order. */
  fold(text: string, wildcards = false): Int32Array {
    const codes = new Int32Array(text.length);
    for (let i = 0; i < text.length; i++) {
      const character = text.charAt(i);
      let byte = this.byteOf(character);
      if (byte < 0)
        byte = Math.max(this.byteOf(character.toLowerCase()), this.byteOf(character.toUpperCase()));
      if (byte < 0 && this.accentBlind) byte = this.byteOf(baseLetter(character));
      codes[i] =
        wildcards && character === '_'
          ? ANY
          : (this.upperBytes[byte] ?? 256 + character.toUpperCase().charCodeAt(0));
    }
    return codes;
  }

  /** Compares a field with a folded pattern, over the shorter one's length. */
  comparer(pattern: Int32Array): FieldTest<number> {
    const upper = this.upperBytes;
    return (bytes, from, length) => {
      const shorter = Math.min(length, pattern.length);
      for (let i = 0; i < shorter; i++) {
        const wanted = pattern[i] ?? 0;
        const difference = (upper[bytes[from + i] ?? 0] ?? 0) - wanted;
        if (difference !== 0 && wanted !== ANY) return difference;
      }
      return 0;
    };
  }

  finder(pattern: Int32Array): FieldTest<boolean> {
    const [compare, { length }] = [this.comparer(pattern), pattern];
    return skippingFinder(
      skipTables(pattern, this.upperBytes),
      (bytes, _, end) => compare(bytes, end - length + 1, length) === 0,
    );
  }

  /** Each byte's place in the order: blanks first, and accents with their base letter. */
  protected ranks(descending: boolean): Uint8Array {
    return Uint8Array.from(this.characters, (character, byte) => {
      const small = !this.caseBlind && /\p{Ll}/u.test(character);
      const letter = small ? baseLetter(character).toLowerCase() : baseLetter(character);
      const base = /\p{L}/u.test(character) ? this.byteOf(letter) : -1;
      const folded = base < 0 ? (this.upperBytes[byte] ?? byte) : base;
      const rank = folded === 32 ? 0 : folded < 32 ? folded + 1 : folded;
      return descending ? 255 - rank : rank;
    });
  }

  /** Writes `length` bytes that compare as the field should sort. */
  sorter(
    descending: boolean,
  ): (bytes: Uint8Array, from: number, length: number, target: Uint8Array, position: number) => void {
    const ranks = this.ranks(descending);
    return (bytes, from, length, target, position) => {
      for (let i = 0; i < length; i++) target[position + i] = ranks[bytes[from + i] ?? 0] ?? 0;
    };
  }

  /** `text` must have passed `has` or `adapt`. */
  encode(text: string): Uint8Array {
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) {
      const byte = this.bytes[text.charCodeAt(i)] ?? -1;
      if (byte < 0) throw new RangeError(`Code page ${this.number} has no ${text[i]}`);
      bytes[i] = byte;
    }
    return bytes;
  }

  /** Each byte's capital, where this page has it and is case-blind. */
  get upperBytes(): Uint8Array {
    this.#upperBytes ??= Uint8Array.from(this.characters, (character, byte) => {
      const base = this.accentBlind && /\p{L}/u.test(character) ? this.byteOf(baseLetter(character)) : -1;
      const upper = base < 0 ? this.byteOf(character.toUpperCase()) : base;
      return upper < 0 || !this.caseBlind ? byte : upper;
    });
    return this.#upperBytes;
  }
}

const CONTROL_GLYPHS = ' ☺☻♥♦♣♠•◘○◙♂♀♪♫☼►◄↕‼¶§▬↨↑↓→←∟↔▲▼';

/** Control characters as the PC showed them. */
export function withGlyphs(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => {
    const code = control.charCodeAt(0);
    return CONTROL_GLYPHS[code] ?? (code === 127 ? '⌂' : '·');
  });
}
