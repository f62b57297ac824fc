import Papa from 'papaparse';
import type { Job } from '../../job.ts';
import { delimiterNamed } from '../table/delimiters.ts';
import { unguarded } from '../table/formula-guard.ts';
import {
  badInput,
  checkWidth,
  type FileTable,
  INPUT_LIMITS,
  type RowVisitor,
  type TableSource,
} from '../table/table.ts';
import { openText } from '../table/text-file.ts';
import { CellPlaces } from './cell-places.ts';
import { type Dialect, describeDialect, Respeller } from './dialect.ts';
import { escaped, withLineFeeds } from './line-ends.ts';

/** In the order that wins a tie: the rarer a character is in text, the likelier it separates. */
const DELIMITERS = ['\t', ';', '|', ','];
const SEP_LINE = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i;

function isBlank(cells: string[]): boolean {
  const first = cells[0] ?? '';
  if (cells.length === 1) return first.trim() === '';
  return (first === '' || first.charCodeAt(0) === 0x20) && cells.every((cell) => /^ *$/.test(cell));
}

function parse(text: string, delimiter: string, last: boolean): Papa.ParseResult<string[]> {
  return new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, !last);
}

/** Puts proper quotes round cells such as `"Big" nail`, which only begin with a quotation. */
function requoted(text: string, delimiter: string): string {
  const end = `${escaped(delimiter)}|[\\r\\n]`;
  const sound = `"(?:[^"]|"")*"(?= *(?:${end}|$))`;
  const quotation = `"(?:(?!${end})[^"])*"(?:(?!${end}).)+(?<!")(?=${end})`;
  const cells = new RegExp(`(?<=^|${end})(?:${sound}|(${quotation}))`, 'g');
  return text.replace(cells, (cell, bare) => (bare ? `"${cell.replaceAll('"', '""')}"` : cell));
}

function parseForgiving(given: string, delimiter: string, last: boolean) {
  const read = (text: string) => ({ text, ...parse(text, delimiter, last) });
  const strict = read(given);
  if (strict.errors.length === 0) return strict;
  const mended = read(requoted(last ? `${given}\n` : given, delimiter));
  const widths = ({ data }: typeof strict) =>
    new Set(data.filter((cells) => !isBlank(cells)).map(({ length }) => length)).size;
  return mended.errors.length < strict.errors.length && widths(mended) <= widths(strict) ? mended : strict;
}

const isSplit = (cells: string[]) => cells.length > 1;

/** The delimiter that gives the most rows the same number of cells. */
function detectDelimiter(sample: string, whole: boolean): string {
  const scored = DELIMITERS.map((delimiter) => {
    const { data, errors } = parseForgiving(sample, delimiter, whole);
    const rows = data.filter((cells) => cells.join('').trim() !== '').slice(0, 200);
    const tally = new Map<number, number>();
    for (const { length } of rows) if (length > 1) tally.set(length, (tally.get(length) ?? 0) + 1);
    const agreeing = Math.max(0, ...tally.values());
    const misquoted = errors.filter((error) => (error.row ?? 0) < Math.min(200, data.length)).length;
    const [first, last] = [rows.findIndex(isSplit), rows.findLastIndex(isSplit)];
    // A lone semicolon in a one-column list is only text. Split rows in one block are a table among titles.
    const convincing =
      agreeing * 2 >= rows.length ||
      (rows[0]?.length ?? 0) > 1 ||
      (agreeing > 1 && (last === rows.length - 1 || last - first + 1 === agreeing));
    return { delimiter, score: convincing ? agreeing / (1 + misquoted) : 0 };
  });
  const best = scored.reduce((most, next) => (next.score > most.score ? next : most));
  if (best.score === 0) return ',';
  const widthsWith = (delimiter: string) =>
    parse(sample, delimiter, whole).data.flatMap((cells) => (isBlank(cells) ? [] : [cells.length]));
  // Some people type a blank after every comma.
  const [width = 0] = widthsWith(best.delimiter);
  const unspacedQuote = new RegExp(`${escaped(best.delimiter)}"[^\\s"${escaped(best.delimiter)}]`).test(
    sample,
  );
  const spaced =
    width > 1 && !unspacedQuote && widthsWith(`${best.delimiter} `).every((other) => other === width);
  return spaced ? `${best.delimiter} ` : best.delimiter;
}

/** We write a blank record as `"",,`, which no spreadsheet writes for a blank row. */
function blankRecordsIn(text: string, delimiter: string, blanks: number): boolean[] {
  const separator = escaped(delimiter);
  const lines = text.match(new RegExp(`(?<=^|\\n)(?:"")?(?:${separator}(?:"")?)* *\\r?\\n`, 'g')) ?? [];
  return lines.length === blanks ? lines.map((line) => line.lastIndexOf('""') === 0) : [];
}

/** The share of the rows that have the usual number of cells; 0 if a quote is wrong. */
function regularity(text: string, delimiter: string, whole: boolean) {
  const { data, errors } = parse(text, delimiter, whole);
  const widths = data.flatMap((cells) => (isBlank(cells) ? [] : cells.length));
  const width = widths.toSorted((a, b) => a - b)[widths.length >> 1] ?? 0;
  const share = errors.length > 0 ? 0 : widths.filter((other) => other === width).length / widths.length;
  return { share, width, rows: widths.length };
}

/** Another dialect is believed only if it makes more sense of the file, or if every line has single quotes. */
function detectDialect(source: TableSource, sample: string, usual: string, whole: boolean) {
  const quotes = /(^|[,;\t|] ?)'.*'([,;\t|]|$)/m.test(sample) ? (['"', "'"] as const) : (['"'] as const);
  const escapes = /\\["',;\t|]/.test(sample) ? [false, true] : [false];
  const delimiters = source.delimiter ? [usual] : new Set([usual.charAt(0), ...DELIMITERS]);
  const dialects = [...delimiters]
    .flatMap((delimiter) =>
      quotes.flatMap((quote) => escapes.map((backslashes) => ({ delimiter, quote, backslashes }))),
    )
    .filter(({ delimiter, quote, backslashes }) => delimiter.length === 1 && (backslashes || quote === "'"));
  if (dialects.length === 0) return undefined;
  const plain = regularity(sample, usual, whole);
  const scored = dialects.flatMap((dialect) => {
    const respeller = new Respeller(dialect);
    const { share, width, rows } = regularity(respeller.write(sample, whole), dialect.delimiter, whole);
    const single = dialect.quote === "'";
    const throughout =
      single && !source.raw && rows > 1 && respeller.quoted >= rows - Number(rows > 3) && rows >= plain.rows;
    const better = share > plain.share && rows * 2 > plain.rows && (!single || respeller.quoted > 0);
    const splits = width > 1 || (plain.width === 1 && dialect.delimiter === usual);
    return splits && (better || (throughout && share >= plain.share))
      ? { dialect, score: share + Number(single && dialect.backslashes && sample.includes("\\'")) / 1_000 }
      : [];
  });
  return scored.sort((a, b) => b.score - a.score)[0]?.dialect;
}

/** For a file that was typed with a blank after its separators, but not after every one. */
function mostlySpaced(sample: string, delimiter: string, whole: boolean): Dialect | undefined {
  if (delimiter.length > 1 || !sample.includes(`${delimiter} `)) return undefined;
  const following = parse(sample, delimiter, whole).data.map((cells) =>
    cells.slice(1).filter((cell) => cell.trim()),
  );
  const isSpaced = (cell: string) => /^ \S/.test(cell);
  const cells = following.flat();
  if (!following[0]?.every(isSpaced) || cells.filter(isSpaced).length < cells.length * 0.75) return undefined;
  const dialect: Dialect = { delimiter, quote: '"', backslashes: false, blanks: true };
  const { share } = regularity(new Respeller(dialect).write(sample, whole), delimiter, whole);
  return share > 0 && share >= regularity(sample, delimiter, whole).share ? dialect : undefined;
}

/** `="00731"` is how a program keeps Excel from dropping the zeros. */
function unwrapped(cell: string): string {
  return cell.charCodeAt(0) === 0x3d ? (/^="([^"]*)"$/.exec(cell)?.[1] ?? cell) : unguarded(cell);
}

export async function openCsv(source: TableSource, job: Job): Promise<FileTable> {
  const file = await openText(source, job);
  let sample = '';
  let whole = false;
  await file.read((text, last) => {
    [sample, whole] = [text, last];
    return true;
  }, job);
  if (sample.split('\0').length > 2 + sample.length / 20)
    throw badInput(source, 'it holds binary data, not text');
  const declared = SEP_LINE.exec(sample);
  sample = withLineFeeds(sample, DELIMITERS, whole);
  const usual = source.delimiter
    ? delimiterNamed(source.delimiter)
    : (declared?.[1] ?? detectDelimiter(sample, whole));
  const body = sample.slice(declared?.[0].length);
  const dialect =
    detectDialect(source, body, usual, whole) ??
    (source.delimiter ? undefined : mostlySpaced(body, usual, whole));
  if (dialect) file.notices.add(`${source.name} ${describeDialect(dialect)}, and was read so.`);
  const delimiter = dialect?.delimiter ?? usual;

  const places = new CellPlaces();
  const visitRows = (given: string, last: boolean, before: number, visit: RowVisitor) => {
    const { text, data, errors, meta } = parseForgiving(given, delimiter, last);
    for (const { code, row = 0 } of errors) {
      // An inch mark inside quotes is harmless, unless it made the cell swallow the next line.
      const swallowed = data[row]?.some((cell) => cell.includes('\n') && cell.includes('"'));
      if (code === 'MissingQuotes' || swallowed) {
        throw badInput(source, 'a cell opens with a quote that is not properly closed', before + row + 1);
      }
    }
    const guards =
      !source.raw && (text.includes('="') || (text.includes("'") && /' *[=+\-@\t\r]/.test(text)));
    const facts = { units: guards ? undefined : places.find(text, data, delimiter) };
    let blanks = -Number(last && text.endsWith('\n'));
    for (let i = 0; i < data.length; i++) {
      const cells = data[i] as string[];
      const end = cells.length - 1;
      const ending = cells[end] ?? '';
      // Lines are split at LF, so an unquoted last cell still has the CR.
      if (ending.endsWith('\r')) cells[end] = ending.slice(0, ending.endsWith('\r\r') ? -2 : -1);
      if (isBlank(cells)) blanks++;
    }

    const records =
      blanks > 0 && text.includes('""') ? blankRecordsIn(text.slice(0, meta.cursor), delimiter, blanks) : [];
    for (let i = 0; i < data.length; i++) {
      const cells = data[i] as string[];
      checkWidth(source, cells, before + i + 1);
      if (!isBlank(cells) || records.shift())
        visit(guards ? cells.map(unwrapped) : cells, before + i + 1, facts);
      if (facts.units) facts.units.first += cells.length;
    }
    return { rows: data.length, rest: text.slice(meta.cursor) };
  };

  const read: FileTable['read'] = (visit, reading, enough) => {
    let carried: string | undefined;
    let rows = declared ? 1 : 0;
    const respeller = dialect && new Respeller(dialect);
    return file.read((raw, last) => {
      const piece = carried === undefined ? raw.slice(declared?.[0].length) : raw;
      const joined = (carried ?? '') + (respeller?.write(piece, last) ?? piece);
      const text = withLineFeeds(joined, [delimiter], last);
      const done = visitRows(text, last, rows, visit);
      rows += done.rows;
      carried = done.rest;
      if (!last && carried.length + (respeller?.pending ?? 0) > INPUT_LIMITS.rowCharacters) {
        throw badInput(
          source,
          'the row is over a million characters long. A quote may not be closed',
          rows + 1,
        );
      }
      return enough?.();
    }, reading);
  };
  return {
    encoding: file.encoding,
    readings: file.readings,
    delimiter,
    notices: file.notices,
    read,
  };
}
