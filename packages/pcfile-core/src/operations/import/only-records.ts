import type { ReadOptions, RowVisitor, Table } from '../../formats/table/table.ts';
import { grouped, quoted } from '../../text.ts';
import type { Heading } from './heading.ts';
import { filledCells } from './heading-words.ts';
import { RowLedger } from './row-account.ts';
import { findTotals, totalSpotter, type Verdict } from './total-rows.ts';

/** In a longer file, the sums are worked out only if a row looks like a total. */
const ROWS_ALWAYS_ADDED_UP = 500;
/** Of a longer file, these lie above its foot. */
const ROWS_ABOVE_FOOT = 480;
const MOST_NOTICES = 20;

const LEFT_OUT = {
  total: 'is taken as a total, and left out',
  statistic: 'is taken as a summary of the rows above, and left out',
  footnote: 'is taken as a footnote, and left out',
  rule: 'is only a line, and is left out',
  names: 'repeats the names, and is left out',
};
const SAID: Record<Verdict | keyof typeof LEFT_OUT, string> = {
  ...LEFT_OUT,
  'no sum': 'is kept, since it is not the total of the rows above',
  'perhaps a total': 'is kept, though it may be the total of the rows above',
};

/** Whether a row is drawn across the table, as `----,----` is. */
function isRule(cells: string[]): boolean {
  const first = cells[0] || cells[1] || '';
  const start = first.charAt(first.charAt(0) === ' ' ? 1 : 0);
  if (start !== '-' && start !== '=' && start !== '_' && start !== ':') return false;
  const filled = filledCells(cells);
  return filled.every((cell) => /^[-=_+: ]{2,}$/.test(cell)) && filled.some(({ length }) => length > 2);
}

/** Leaves out totals, footnotes, ruled lines and repeats of the names, and says so. */
function withoutTotals(
  table: Table,
  heading: Heading,
  { keepRows }: ReadOptions,
  leave: (row: number, reason: string, cells: string[]) => void,
): Table {
  const { names = [], width } = heading;
  const [firstName, named] = [names[0], names.filter(Boolean).length];
  const decoration = (cells: string[]) => {
    if (width < 2) return undefined;
    if (cells[0] === firstName && named > 1 && names.every((name, i) => (cells[i]?.trim() ?? '') === name))
      return 'names';
    return isRule(cells) ? 'rule' : undefined;
  };
  const undecorated: Table['read'] = (visit, ...rest) =>
    table.read((cells, row) => decoration(cells) || visit(cells, row), ...rest);
  let totals: Map<number, Verdict> | undefined;
  let isLong: boolean | undefined;
  let aboveFoot = 0;

  const read: Table['read'] = async (visit, job, enough) => {
    let [from, told, leftOut] = [0, 0, 0];
    const take: RowVisitor = (cells, row, facts) => {
      const verdict =
        row > heading.row && !keepRows?.includes(row) ? (decoration(cells) ?? totals?.get(row)) : undefined;
      if (verdict && verdict in LEFT_OUT) {
        leftOut++;
        leave(row, SAID[verdict], cells);
      } else visit(cells, row, facts);
      if (verdict && told++ < MOST_NOTICES)
        table.notices.add(`Row ${row} ${SAID[verdict]}: ${quoted(cells.filter(Boolean).join(', '))}.`);
    };
    if (isLong === undefined) {
      let rows = 0;
      const count: RowVisitor = (_, row) => {
        if (rows++ < ROWS_ABOVE_FOOT && row > heading.row) aboveFoot++;
      };
      await table.read(count, job, () => rows > ROWS_ALWAYS_ADDED_UP);
      isLong = rows > ROWS_ALWAYS_ADDED_UP;
    }
    if (isLong && !totals) {
      const mayBeTotal = totalSpotter(aboveFoot, width);
      const untilTotal: RowVisitor = (cells, row, facts) => {
        if (from === 0 && row > heading.row && mayBeTotal(cells)) from = row;
        if (from === 0) take(cells, row, facts);
      };
      await table.read(untilTotal, job, () => from > 0 || enough?.() === true);
    }
    if (!isLong || totals || from > 0) {
      totals ??= await findTotals({ read: undecorated }, heading, job);
      // What was found must not depend on how often the file is read.
      for (const row of totals.keys()) if (row < from) totals.delete(row);
      await table.read((cells, row, facts) => row >= from && take(cells, row, facts), job, enough);
    }
    // A whole reading that met no total spares the next one the search.
    if (!enough) totals ??= new Map();
    if (told > MOST_NOTICES && leftOut > 0)
      table.notices.add(`In all, ${grouped(leftOut)} rows are left out as no records.`);
  };
  return { ...table, read };
}

/** A table whose `read` gives only the records. */
export interface RecordTable extends Table {
  /** What became of the other rows, in the latest reading. */
  ledger: RowLedger;
  /** Is shown each row that a reading sets aside. */
  onSetAside?: (cells: readonly string[], row: number) => void;
}

export function onlyRecords(
  table: Table,
  heading: Heading,
  options: ReadOptions,
  judged: boolean,
): RecordTable {
  const [aside, kept] = [new Set(options.setAside), new Set(options.keepRows)];
  const leave = (row: number, reason: string, cells: string[]) => {
    records.ledger.total++;
    records.ledger.add('set-aside', row, reason, cells);
  };
  const source = judged ? withoutTotals(table, heading, options, leave) : table;
  const read: Table['read'] = (visit, ...rest) => {
    const ledger = new RowLedger(records.onSetAside);
    records.ledger = ledger;
    return source.read(
      (cells, row, facts) => {
        ledger.total++;
        const doubt = options.doubtfulRows === 'keep' ? undefined : facts?.doubt;
        if (aside.has(row)) ledger.add('set-aside', row, 'is set aside, as you asked', cells);
        else if (kept.has(row)) visit(cells, row, facts);
        else if (row <= heading.row) ledger.add('heading', row, 'is a heading', cells);
        else if (doubt) ledger.add(options.doubtfulRows ? 'set-aside' : 'doubtful', row, doubt, cells);
        else visit(cells, row, facts);
      },
      ...rest,
    );
  };
  const records: RecordTable = { ...table, read, ledger: new RowLedger() };
  return records;
}
