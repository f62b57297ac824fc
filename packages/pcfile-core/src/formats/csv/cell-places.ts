import { endianness } from 'node:os';
import type { RowFacts } from '../table/table.ts';

const [QUOTE, CR, LF] = [0x22, 0x0d, 0x0a];

/** Finds parsed cells again in their text, since copying from an array of codes is three times as quick as from each string. */
export class CellPlaces {
  #buffer = Buffer.allocUnsafeSlow(0);
  #starts = new Int32Array();

  /** Undefined unless every separator is where the cells' lengths put it. */
  find(text: string, rows: readonly string[][], delimiter: string): RowFacts['units'] {
    if (delimiter.length > 1 || endianness() !== 'LE') return undefined;
    if (this.#starts.length <= text.length)
      [this.#buffer, this.#starts] = [
        Buffer.allocUnsafeSlow(text.length * 4 + 2),
        new Int32Array(text.length * 2 + 1),
      ];
    const codes = new Uint16Array(this.#buffer.buffer, 0, this.#buffer.write(text, 'utf16le') / 2);
    const starts = this.#starts;
    const between = delimiter.charCodeAt(0);
    let place = 0;
    let count = 0;
    for (let row = 0; row < rows.length; row++) {
      const cells = rows[row] as string[];
      for (let i = 0; i < cells.length; i++) {
        const cell = cells[i] as string;
        const quoted = codes[place] === QUOTE;
        const doubled = quoted && cell.includes('"') ? cell.split('"').length - 1 : 0;
        starts[count++] = doubled > 0 ? -1 : place + Number(quoted);
        place += cell.length + (quoted ? 2 + doubled : 0);
        const last = i === cells.length - 1;
        if (last && quoted && codes[place] === CR) place++;
        if (place < codes.length && codes[place] !== (last ? LF : between)) return undefined;
        place++;
      }
    }
    return { codes, starts, first: 0 };
  }
}
