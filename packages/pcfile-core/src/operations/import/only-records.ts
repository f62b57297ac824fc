import type { ReadOptions, RowFacts, RowVisitor, Table } from '../../formats/table/table.ts';
import type { Heading } from './heading.ts';
import { filledCells } from './heading-words.ts';
import { RowLedger } from './row-account.ts';
import { FootFinder, type Verdict } from './total-rows.ts';

const REASONS: Record<Verdict, string> = {
  total: 'is the total of the rows above',
  sum: 'may be a total, or a record',
  footnote: 'may be a footnote, or a record',
  alone: 'may be a footnote, or a record',
};

/** So many rows can wait in memory for a verdict on one of them. More are read again instead. */
const MOST_WAITING = 200;

/** A table whose `read` gives only the records. */
export interface RecordTable extends Table {
  /** What became of the other rows, in the latest reading. */
  ledger: RowLedger;
  /** Is shown each row that a reading sets aside. */
  onSetAside?: (cells: readonly string[], row: number) => void;
}

/** Whether a row is drawn across the table, as `----,----` is. */
const isLine = (cells: string[]) =>
  /^ ?[-=_:]{2}/.test(cells[0] || cells[1] || '') &&
  /^[-=_+: ]{6,}$/.test(cells.join('')) &&
  filledCells(cells).length > 1;

/** Without `judged`, every row below the names is a record, unless the person or the reader says otherwise. */
export function onlyRecords(
  table: Table,
  heading: Heading,
  options: ReadOptions,
  judged: boolean,
): RecordTable {
  const [aside, kept] = [new Set(options.setAside), new Set(options.keepRows)];
  const lines = heading.width > 1 ? (heading.lines ?? []) : [];
  /** What a row is, where that shows without the rows around it. */
  const fateOf = (cells: string[], row: number): ['heading' | 'set-aside', string] | undefined => {
    if (aside.has(row)) return ['set-aside', 'is set aside, as you asked'];
    if (kept.has(row)) return undefined;
    if (row <= heading.row)
      return ['heading', row < (heading.namesRow ?? 0) ? 'is a title' : 'has the names'];
    if (!judged) return undefined;
    for (const line of lines)
      if (line[0] === cells[0] && filledCells(line).join() === filledCells(cells).join())
        return ['heading', 'repeats the heading'];
    return isLine(cells) ? ['set-aside', 'is only a line'] : undefined;
  };
  let verdicts = judged ? undefined : new Map<number, Verdict>();

  const read: Table['read'] = async (visit, job, enough) => {
    const ledger = new RowLedger(records.onSetAside);
    records.ledger = ledger;
    const pass: RowVisitor = (cells, row, facts) => {
      ledger.total++;
      const [fate, verdict] = [fateOf(cells, row), verdicts?.get(row)];
      const doubt = facts?.doubt ?? (verdict && REASONS[verdict]);
      if (fate) ledger.add(fate[0], row, fate[1], cells);
      else if (!doubt || kept.has(row)) visit(cells, row, facts);
      else if (verdict === 'total' || options.doubtfulRows === 'set-aside')
        ledger.add('set-aside', row, doubt, cells);
      else if (options.doubtfulRows === 'keep') visit(cells, row, facts);
      else ledger.add('doubtful', row, doubt, cells);
    };
    if (verdicts) return table.read(pass, job, enough);
    const finder = new FootFinder(heading.width);
    const waiting: [string[], number, RowFacts][] = [];
    await table.read((cells, row, facts) => {
      if (!fateOf(cells, row)) finder.take(cells, row);
      if (waiting.length > MOST_WAITING) return;
      if (finder.waits)
        return waiting.push([
          cells,
          row,
          { doubt: facts?.doubt, numbers: facts?.numbers?.slice(), formatted: facts?.formatted?.slice() },
        ]);
      if (waiting.length > 0) for (const held of waiting.splice(0)) pass(...held);
      return pass(cells, row, facts);
    }, job);
    verdicts = finder.verdicts();
    for (const held of waiting) pass(...held);
    const lastHeld = waiting[MOST_WAITING]?.[1];
    if (lastHeld)
      await table.read((cells, row, facts) => row > lastHeld && pass(cells, row, facts), job, enough);
  };
  const records: RecordTable = { ...table, read, ledger: new RowLedger() };
  return records;
}
