import { cellCount } from '../cells.ts';
import { type Definition, type Field, labelFor } from '../format/fields.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import { inReport } from '../language/spellings.ts';
import { screenLayout } from '../screen/layout.ts';
import { at, trimPadding, wrapText } from '../text.ts';
import { isNumeric, runsOn, traitsOf, typeOf } from '../types/field-type.ts';
import type { FormatKind } from './options.ts';

export const TOTAL_LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** A format's first line. Labels are our own kind of file, so theirs has a version. */
export function descriptionLine(kind: FormatKind, description: string): string {
  return `${kind === 'label' ? 'PCF label 1' : 'PCF+3'};${description}`;
}

/** A command that belongs at a 1-based column. */
type Placed = [column: number, command: string];

function lineCommands(items: Placed[]): string[] {
  const sorted = items.toSorted((a, b) => a[0] - b[0]);
  return [...sorted.flatMap(([column, command]) => (column > 1 ? [`=${column}`, command] : [command])), '/1'];
}

/** The runs of text in a line, so that fields can go between them. */
function textRuns(line: string): Placed[] {
  return [...line.matchAll(/\S+( \S+)*/g)].map((run): Placed => [run.index + 1, `"${run[0]}"`]);
}

const TITLE_CELLS = 56;
const DATE_AND_PAGE_CELLS = 24;

function titleLines(title: string, width: number): string[] {
  // The title may say which records these are, so a long one goes on below.
  const room = Math.max(TITLE_CELLS, width - DATE_AND_PAGE_CELLS - 8);
  const [first = '', ...more] = cellCount(title) > room ? wrapText(title, room) : [title];
  const page: Placed = [Math.max(cellCount(first) + DATE_AND_PAGE_CELLS, width - 8), '"Page "'];
  return [
    ...[':HEADING', `"${first}"`, '"  "', '[DATE*]', ...lineCommands([page]).slice(0, -1), '[PAGE*]'],
    ...more.flatMap((line) => ['/1', `"${line}"`]),
    '/2',
  ];
}

export function reportText(description: string, commands: string[]): string {
  return `${[descriptionLine('report', description), ...commands].join('\n')}\n`;
}

/** Each record as it looks on the entry screen. */
export function pageReport(definition: Definition, description: string): string {
  const { pictures, places } = screenLayout(definition);
  const lines = pictures.flatMap((picture, page) => {
    const rows = picture.map(textRuns);
    const overflow: Placed[][] = [];
    definition.fields.forEach((field, i) => {
      const { name, length } = field;
      const { row, column, cells, page: own } = at(places, i);
      if (own !== page) return;
      const shown = Math.min(cells, SCREEN_COLUMNS - column + 1);
      // A number is aligned right, so its window would show only blanks.
      if (isNumeric(field) && shown < length) {
        rows[row - LIMITS.firstRow]?.push([column, `<${name}>`]);
        return;
      }
      if (runsOn(at(definition.fields, i))) {
        // A part of a note is its start alone, which keeps the picture in shape.
        rows[row - LIMITS.firstRow]?.push([
          column,
          `[${name},1,${Math.max(1, Math.min(shown, length - 1))}]`,
        ]);
        overflow.push([
          [1, `.IF ([${name}]!="${' '.repeat(64)}")\n"${name}"\n=15\n[${name}]:${'W'.repeat(64)}:`],
        ]);
        return;
      }
      rows[row - LIMITS.firstRow]?.push([column, shown < length ? `[${name},1,${shown}]` : `[${name}]`]);
      // What a window hides is printed below the screen, so that nothing is cut.
      for (let start = shown + 1; start <= length; start += 64) {
        overflow.push([
          [
            1,
            `.IF ([${name},${start},64]!="${' '.repeat(Math.min(64, length - start + 1))}")\n"${name}+"\n=15\n[${name},${start},64]`,
          ],
        ]);
      }
    });
    const used = rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
    return [...used.map(lineCommands), ...overflow.map((line) => [...lineCommands(line), '.ENDIF'])];
  });
  const height = lines.filter((line) => line.at(-1) === '/1').length;
  return reportText(description, [
    ...titleLines(description, SCREEN_COLUMNS),
    ':DETAIL',
    `.CP ${height}`,
    ...lines.flat(),
    '/1',
  ]);
}

const WIDEST_COLUMN = 40;
const SUM_DIGITS = 5;
const GROUP_NAME = ['.IF ([SUBID*]!="")', '<SUBID*>', '.ELSE', '"(blank)"', '.ENDIF'];
const ROW_ENDING = ['"Total, records: "', '[COUNT*]', '/1'];

/** Whether a field's type is one to add up. */
export function isAmount(field: Field): boolean {
  return traitsOf(typeOf(field)).totalled;
}

/** An amount's currency stands once, over its column. */
function columnTitle(field: Field): string {
  const { currency } = typeOf(field);
  return currency ? `${labelFor(field)} (${currency})` : labelFor(field);
}

export function amountMask(width: number, decimals: number): string {
  return `#${decimals ? `.${'#'.repeat(decimals)}` : ''}`.padStart(width, 'z');
}

/** The cells that a field's column takes in a Row report. Without a `width` for its values, an amount gets room for any sum. */
export function columnCells(field: Field, decimals: number | null, width?: number): number {
  const longestWord = Math.max(...columnTitle(field).split(' ').map(cellCount));
  const usual =
    Math.min(field.length, WIDEST_COLUMN) + (isAmount(field) && decimals !== null ? SUM_DIGITS : 0);
  return Math.max(Math.min(longestWord, LIMITS.nameBytes), width ?? usual);
}

/** With an `expression`, it stands for a calculated column. */
export type RowColumn = Field & { expression?: string };

/**
 * Fields in columns, in which long text wraps. Amounts get subtotals and totals, with `decimals` as the
 * records have them; null is for a field that holds other things. `widths` are the cells for each field's values.
 */
export function rowReport(
  fields: readonly RowColumn[],
  decimals: readonly (number | null)[],
  description: string,
  widths: readonly (number | undefined)[] = [],
): string {
  let [column, letters] = [1, 0];
  const names: Placed[][] = [];
  const [rules, details, totals]: [Placed[], Placed[], Placed[]] = [[], [], []];
  fields.forEach((field, i) => {
    const letter = isAmount(field) && decimals[i] !== null ? TOTAL_LETTERS[letters++] : undefined;
    const width = columnCells(field, decimals[i] === undefined ? 0 : decimals[i], widths[i]);
    // A percentage or a length of time is printed as it is written.
    const mask = `:${isNumeric(field) ? amountMask(width, decimals[i] ?? 0) : '@'.repeat(width)}:`;
    for (const [row, part] of wrapText(columnTitle(field), width).entries()) {
      names[row] = [
        ...(names[row] ?? []),
        [letter && isNumeric(field) ? column + width - cellCount(part) : column, `"${part}"`],
      ];
    }
    rules.push([column, `"${'-'.repeat(width)}"`]);
    const value = field.expression ? inReport(field.expression) : `[${field.name}]`;
    const wraps = field.expression || (width < field.length && !isNumeric(field));
    const text = wraps ? `${value}:${'W'.repeat(width)}:` : isNumeric(field) ? `<${field.name}>` : value;
    details.push([column, letter ? `.IF (${value}!="")\n${value}${mask}\`${letter}\n.ENDIF` : text]);
    if (letter) totals.push([column, `[\`${letter}]${mask}`]);
    column += width + 1;
  });
  const sums =
    totals.length > 0
      ? [...lineCommands(rules.filter(([c]) => totals.some(([t]) => t === c))), ...lineCommands(totals)]
      : [];
  return reportText(description, [
    ...titleLines(description, column - 1),
    ...names.flatMap(lineCommands),
    ...lineCommands(rules),
    ...[':DETAIL', ...lineCommands(details)],
    ...[':SUBTOTAL', ...sums, '"Subtotal for "', ...GROUP_NAME, '", records: "', '[SUBCOUNT*]', '/2'],
    ...[':TOTAL', ...sums, ...ROW_ENDING],
  ]);
}

/** The fields in a Row report's columns; undefined for any other report. */
export function rowColumns(text: string): string[] | undefined {
  const detail = /^:DETAIL$(.*)^:SUBTOTAL$/ms.exec(text)?.[1];
  if (!detail || !text.trimEnd().endsWith(ROW_ENDING.join('\n'))) return undefined;
  return [...detail.matchAll(/^[[<](.*?)[\]>]/gm)].map(([, name = '']) => name);
}

const SECTION_LINE = /^:(COVER|HEADING|DETAIL|SUBTOTAL|TOTAL|FOOTING)$/i;
const VALUE_RUN = /@+(?:\.@+)?/g;

/** The runs of `@` in a painted report, in reading order. */
export function paintedRuns(lines: readonly string[]): { row: number; column: number; text: string }[] {
  return lines.flatMap((line, row) =>
    [...line.matchAll(VALUE_RUN)].map((run) => ({ row, column: run.index, text: run[0] })),
  );
}

/** What fills a run: a field, `(a calculation)`, a system value such as `PAGE*`, or `total FIELD`. */
export interface RunSource {
  source: string;
  numeric: boolean;
  total?: boolean;
}

/** A painted report as commands. `sources` has one entry for each of `paintedRuns`. */
export function freeFormReport(
  lines: readonly string[],
  sources: readonly RunSource[],
  description: string,
): string {
  const runs = paintedRuns(lines);
  const totalled = [...new Set(sources.filter(({ total }) => total).map(({ source }) => source))];
  const letterOf = (source: string) => TOTAL_LETTERS[totalled.indexOf(source)];
  const value = (source: string) => (source.startsWith('(') ? source : `[${source}]`);
  const commands = lines.flatMap((line, row) => {
    if (SECTION_LINE.test(trimPadding(line))) return [trimPadding(line).toUpperCase()];
    const values = runs.flatMap(({ row: own, column, text }, i): Placed[] => {
      const { source, numeric, total } = at(sources, i);
      const mask = numeric
        ? text
            .replace(/@(?=@*$)/g, text.includes('.') ? '#' : '@')
            .replace(/@(?=\.|$)/, '#')
            .replaceAll('@', 'z')
        : text;
      return own === row
        ? [[column + 1, `${total ? `[\`${letterOf(source)}]` : value(source)}:${mask}:`]]
        : [];
    });
    return lineCommands([...textRuns(line.replace(VALUE_RUN, (run) => ' '.repeat(run.length))), ...values]);
  });
  const adding = totalled.map((source) => `${value(source)}::\`${letterOf(source)}`);
  return reportText(description, [':DETAIL', ...adding, ...commands]);
}
