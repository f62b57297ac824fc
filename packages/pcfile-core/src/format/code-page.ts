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
  1252: 'Windows Western',
} as const;

export const CODE_PAGE_NUMBERS = [437, 850, 858, 852, 860, 861, 863, 865, 866, 737, 1252] as const;
export const DEFAULT_CODE_PAGE = 437;

const PLAIN_FORMS: [RegExp, string][] = [
  [/[‘’‚‛′]/, "'"],
  [/[“”„‟″]/, '"'],
  [/[\u2010-\u2015\u2212]/, '-'],
  [/…/, '...'],
  [/[\u00a0\u2007\u2009\u202f]/, ' '],
];

export interface Adapted {
  text: string;
  /** Typographic characters that became their plain forms. */
  simplified: number;
  /** The first character that has no byte and no plain form. */
  missing?: string;
}

/** One character for each of the 256 bytes. */
export class CodePage {
  /** By UTF-16 code unit; -1 where the page has no byte. */
  readonly bytes = new Int16Array(0x10000).fill(-1);
  readonly #codes: Uint16Array;
  #upperBytes?: Uint8Array;

  constructor(
    readonly number: number,
    readonly characters: string,
    readonly caseBlind = true,
  ) {
    this.#codes = Uint16Array.from(characters, (character) => character.charCodeAt(0));
    this.#codes.forEach((code, byte) => {
      this.bytes[code] = byte;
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

  has(text: string): boolean {
    for (let i = 0; i < text.length; i++) if (this.bytes[text.charCodeAt(i)] === -1) return false;
    return true;
  }

  /** Brings text as near to this page as it can come without losing its meaning. */
  adapt(text: string): Adapted {
    if (this.has(text)) return { text, simplified: 0 };
    const adapted: Adapted = { text: '', simplified: 0 };
    for (const character of text.normalize('NFC')) {
      const known = this.byteOf(character) >= 0;
      const plain = known ? undefined : PLAIN_FORMS.find(([form]) => form.test(character))?.[1];
      if (plain) adapted.simplified++;
      else if (!known) adapted.missing ??= character;
      adapted.text += plain ?? character;
    }
    return adapted;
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
      const upper = this.byteOf(character.toUpperCase());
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
