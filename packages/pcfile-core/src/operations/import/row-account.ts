import { quoted } from '../../text.ts';
import { addToSpans, type RowSpan } from './row-spans.ts';

const LISTED_ROWS = 200;
const LISTED_CELLS = 70;
const LISTED_CHARACTERS = 200;

/** A row that is not simply a record. */
export interface ListedRow {
  /** As the person's spreadsheet numbers it. */
  row: number;
  /** A doubtful row may or may not be a record, and waits for an answer. */
  fate: RowSpan['fate'];
  /** Follows the row's number, as in "Row 9 is the total of the rows above". */
  reason: string;
  cells: string[];
}

/** What became of each row of a file that is not empty. The counts add up to `total`. */
export interface RowAccount {
  total: number;
  imported: number;
  changed: number;
  unchanged: number;
  /** The names, and the titles above them. */
  heading: number;
  setAside: number;
  /** While there are rows of either of these kinds, nothing is imported. */
  doubtful: number;
  refused: number;
  /** The first rows of each fate, in the file's order. */
  listed: ListedRow[];
  /** Every row that is no record, without its cells. */
  spans: RowSpan[];
}

export function describeRow({ row, reason, cells }: ListedRow): string {
  return `Row ${row} ${reason}: ${quoted(cells.filter(Boolean).join(', '))}.`;
}

/** Counts the rows of one reading of a file. */
export class RowLedger {
  total = 0;
  readonly counts = { heading: 0, 'set-aside': 0, doubtful: 0 };
  readonly listed: ListedRow[] = [];
  readonly #spans: RowSpan[] = [];

  constructor(private readonly onSetAside?: (cells: readonly string[], row: number) => void) {}

  add(fate: ListedRow['fate'], row: number, reason: string, cells: readonly string[]): void {
    if (fate === 'set-aside') this.onSetAside?.(cells, row);
    addToSpans(this.#spans, fate, row, reason);
    if (this.counts[fate]++ >= LISTED_ROWS) return;
    const shortened = cells.slice(0, LISTED_CELLS).map((cell) => cell.slice(0, LISTED_CHARACTERS));
    this.listed.push({ row, fate, reason, cells: shortened });
  }

  account(records: Pick<RowAccount, 'imported' | 'changed' | 'unchanged' | 'refused'>): RowAccount {
    const { heading, doubtful, 'set-aside': setAside } = this.counts;
    const listed = this.listed.toSorted((a, b) => a.row - b.row);
    const spans = this.#spans.toSorted((a, b) => a.first - b.first);
    return { total: this.total, ...records, heading, setAside, doubtful, listed, spans };
  }
}
