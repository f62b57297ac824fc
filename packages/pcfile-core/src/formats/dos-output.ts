import type { Sink } from '../disk/io.ts';
import { textOutput } from '../disk/io.ts';
import { counted } from '../text.ts';
import type { ExportSource } from './table/writer.ts';

/** Output for the line-based DOS formats: the database's code page, CRLF, and no line end inside a value. */
export function dosOutput(source: ExportSource, sink: Sink) {
  const output = textOutput(sink, (text) => source.page.encode(text));
  let replaced = 0;
  const blank = () => {
    replaced++;
    return ' ';
  };
  return {
    line: (text: string) => output.write(`${text.replace(/[\r\n\x1a]/g, blank)}\r\n`),
    end() {
      output.end();
      if (replaced > 0)
        source.notice(`This format cannot hold line breaks: ${counted(replaced, 'byte')} became blanks.`);
    },
  };
}

export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}

/** A number that a spreadsheet will hold exactly, and show without losing a leading zero. */
export function isSpreadsheetNumber(text: string): boolean {
  return /^-?((0|[1-9]\d*)(\.\d+)?|\.\d+)$/.test(text) && text.replace(/\D/g, '').length <= 15;
}
