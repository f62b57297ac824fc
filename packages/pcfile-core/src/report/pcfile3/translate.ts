import { cellCount } from '../../cells.ts';
import type { StoredField } from '../../format/fields.ts';
import { fit } from '../../text.ts';
import { reportText, TOTAL_LETTERS } from '../format-makers.ts';
import type { Item, OldReport } from './items.ts';
import { readItems, reference } from './items.ts';

const USUAL_LINES = 55;
const TOTAL_CELLS = 14;
const PLACE_HEADING = ' RCD.';

/** What one item puts in a line: commands, and the cells that they print. */
interface Piece {
  commands: string[];
  cells: number;
}

const plain = (text: string): Piece => ({ commands: [`"${text}"`], cells: cellCount(text) });

type Printing = Extract<Item, { kind: 'field' | 'calculation' | 'text' | 'place' }>;

function labelOf(item: Printing): string {
  if (item.kind === 'field') return item.field.name.replace(/#$/, '');
  return item.kind === 'calculation' ? item.label : item.kind === 'place' ? PLACE_HEADING : '';
}

function widthOf(item: Printing): number {
  if (item.kind === 'field') return item.field.length;
  return item.kind === 'calculation'
    ? item.width
    : item.kind === 'text'
      ? cellCount(item.text)
      : PLACE_HEADING.length;
}

/** The items as commands, each with its blank after it. A heading has no empty lines, and no `/FF`. */
function laidOut(items: readonly Item[], pieceOf: (item: Printing) => Piece, inRecords = false): string[] {
  const commands: string[] = [];
  let column = 1;
  for (const [i, item] of items.entries()) {
    if (
      item.kind === 'field' ||
      item.kind === 'calculation' ||
      item.kind === 'text' ||
      item.kind === 'place'
    ) {
      const piece = pieceOf(item);
      const blank = items[i + 1]?.kind === 'backspace' ? [] : ['" "'];
      commands.push(...piece.commands, ...blank);
      column += piece.cells + blank.length;
    } else if (item.kind === 'column') {
      commands.push(...(column > item.column ? ['/1'] : []), `=${item.column}`);
      column = item.column;
    } else if (inRecords ? item.kind !== 'backspace' : item.kind === 'break' && column > 1) {
      commands.push(item.kind === 'break' ? '/1' : '.FF');
      column = 1;
    }
  }
  return inRecords || column > 1 ? [...commands, '/1'] : commands;
}

/** Neighbouring texts as one command, for whoever edits the result. */
function joined(commands: readonly string[]): string[] {
  return commands.reduce((done: string[], command) => {
    const last = done.at(-1);
    if (last?.startsWith('"') && command.startsWith('"'))
      done[done.length - 1] = last.slice(0, -1) + command.slice(1);
    else done.push(command);
    return done;
  }, []);
}

/** The width that PC-File III centred the title in, with its own way of counting. */
function pageWidth(items: readonly Item[]): number {
  let [widest, count] = [0, 0];
  for (const item of items) {
    if (item.kind === 'break') [widest, count] = [Math.max(widest, count), 0];
    else if (item.kind === 'column') count = item.column;
    else if (item.kind === 'backspace') count--;
    else if (item.kind === 'page') count -= 5;
    else count += widthOf(item) + Number(item.kind !== 'calculation');
  }
  return Math.max(widest, count);
}

function heading({ title, items, flags }: OldReport): string[] {
  const width = pageWidth(items);
  const firstBreak = items.findIndex(({ kind }) => kind === 'break');
  const commands = [
    ...[`"${' '.repeat(Math.max(0, (width - cellCount(title)) >> 1))}${title}"`, '/1'],
    ...['[DATE*]', `=${Math.max(21, Math.min(108, width - 9)) + 1}`, '"Page "', '[PAGE*]', '/2'],
    ...laidOut(items, (item) => plain(fit(labelOf(item), widthOf(item)))),
    ...laidOut(firstBreak < 0 ? items : items.slice(0, firstBreak), (item) =>
      plain((item.kind === 'text' ? ' ' : '-').repeat(widthOf(item))),
    ),
  ];
  if (flags.includes('0H')) return [];
  return flags.includes('1H') ? ['.IF ([PAGE*]=1)', ...commands, '.ENDIF'] : commands;
}

/** A PC-File III report format as the commands of a `.REP` that prints the same. */
export function translatePcFile3(
  text: string,
  name: string,
  fields: readonly StoredField[],
  lines = USUAL_LINES,
) {
  const report = readItems(text, name, fields);
  const { title, flags, items, warnings } = report;
  const summed = items.filter(
    (item): item is Printing => item.kind === 'calculation' || (item.kind === 'field' && item.field.numeric),
  );
  if (summed.length > TOTAL_LETTERS.length)
    warnings.push(`${name}: only its first ${TOTAL_LETTERS.length} numbers are totalled.`);

  const value = (item: Printing, hidden = false) => {
    const letter = TOTAL_LETTERS[summed.indexOf(item)];
    const source =
      item.kind === 'field'
        ? reference(item.field, fields)
        : item.kind === 'calculation'
          ? item.expression
          : '[RECORD*]';
    const mask = hidden
      ? '::'
      : item.kind === 'calculation'
        ? `:${item.mask}:`
        : item.kind === 'place'
          ? ':zzzz#:'
          : '';
    return source + mask + (letter ? `\`${letter}` : '');
  };
  const detail = flags.includes('0D')
    ? summed.map((item) => value(item, true))
    : laidOut(
        items,
        (item) =>
          item.kind === 'text' ? plain(item.text) : { commands: [value(item)], cells: widthOf(item) },
        true,
      );
  const sums = summed
    .slice(0, TOTAL_LETTERS.length)
    .flatMap((item, i) => [
      `"${fit(labelOf(item), TOTAL_CELLS)}"`,
      `[\`${TOTAL_LETTERS[i]}]:%${TOTAL_CELLS + 1}.2,:`,
      '/1',
    ]);
  const total = [
    ...[`"${'TOTAL'.padStart(2 * TOTAL_CELLS)}"`, '/1', `"${'-'.repeat(2 * TOTAL_CELLS)}"`, '/1'],
    ...sums,
    ...['"Printed "', '[COUNT*]', '" of the "', '[RECORDS*]', '" records."', '/1'],
  ];
  const commands = [
    `.PCFILEIII ${lines}`,
    ...[':HEADING', ...heading(report), ':DETAIL', ...detail],
    ...[
      ':SUBTOTAL',
      '"..Subtotals.. "',
      '[SUBCOUNT*]',
      '" records, "',
      '[SUBFLD*]',
      '" = "',
      '[SUBID*]',
      '/1',
      ...sums,
      '/1',
    ],
    ...[':TOTAL', ...(flags.includes('0T') ? [] : total), '/1'],
  ];
  return { text: reportText(title.trim().replace(/ +/g, ' '), joined(commands)), warnings };
}
