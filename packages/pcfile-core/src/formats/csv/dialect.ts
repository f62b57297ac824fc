import { csvCell } from '../table/delimiters.ts';

/** A way to write delimited text other than the usual one, with its doubled `"`. */
export interface Dialect {
  delimiter: string;
  quote: '"' | "'";
  /** A backslash takes the meaning from a quote, a delimiter, a line end or another backslash. */
  backslashes: boolean;
  /** A blank after a delimiter is part of it. */
  blanks?: boolean;
}

export function describeDialect({ quote, backslashes, blanks }: Dialect): string {
  if (blanks) return 'has a blank after most separators';
  const quotes = quote === "'" && 'has its cells in single quotes';
  return [quotes, backslashes && 'writes \\ before a quote or separator in a cell']
    .filter(Boolean)
    .join(', and ');
}

/** Respells a dialect as usual CSV, a piece at a time. */
export class Respeller {
  /** The cells that were in quotes. */
  quoted = 0;
  #cell = '';
  #held = '';
  #inQuotes = false;
  #afterDelimiter = false;

  constructor(private readonly dialect: Dialect) {}

  /** The length of the cell that has not ended yet. */
  get pending(): number {
    return this.#cell.length;
  }

  write(piece: string, last: boolean): string {
    const { delimiter, quote, backslashes, blanks } = this.dialect;
    const text = this.#held + piece;
    const ends = `${delimiter}\r\n`;
    const escapable = `${ends}${quote}"\\`;
    let [out, i] = ['', 0];
    // What a character means can depend on the next one.
    for (const end = text.length - Number(!last); i < end; i++) {
      const [character, next] = [text.charAt(i), text.charAt(i + 1)];
      const atEnd = next === '' || ends.includes(next);
      const spare = blanks && this.#afterDelimiter && character === ' ';
      this.#afterDelimiter = false;
      if (spare) continue;
      if (backslashes && character === '\\' && next && escapable.includes(next) && next !== '\r')
        this.#cell += text.charAt(++i);
      else if (this.#inQuotes && character === quote && next === quote) this.#cell += text.charAt(++i);
      else if (this.#inQuotes && character === quote && atEnd) this.#inQuotes = false;
      else if (this.#inQuotes) this.#cell += character;
      else if (character === quote && /^ ?$/.test(this.#cell)) {
        [this.#inQuotes, this.#cell] = [true, ''];
        this.quoted++;
      } else if (ends.includes(character)) {
        out += csvCell(this.#cell, delimiter) + character;
        this.#cell = '';
        this.#afterDelimiter = character === delimiter;
      } else this.#cell += character;
    }
    this.#held = text.slice(i);
    if (!last) return out;
    return out + (this.#inQuotes ? '"' : csvCell(this.#cell, delimiter));
  }
}
