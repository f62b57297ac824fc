import type { ArgumentsOf, ValueOf } from '@pcfile/main/contract';
import { type ImportOptions, type ImportReport, quoted, spanOf } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { moved, scrolledTo } from '../../grid/cells.ts';
import { refuse } from '../../state/messages.ts';
import { withoutRow, withRows } from './row-choices.ts';

type Wanted = ArgumentsOf<'importRows'>['wanted'];

/** The preview's list of the file's rows. It holds only those near the highlighted one. */
export class RowPane {
  /** Places among the rows that are not empty. */
  current = 0;
  top = 0;
  firstColumn = 0;
  held: ValueOf<'importRows'> = { from: 0, rows: [] };

  constructor(
    readonly file: string,
    readonly isNew: boolean,
    readonly options: () => ImportOptions,
  ) {}

  get row(): number | undefined {
    return this.held.rows[this.current - this.held.from]?.row;
  }

  /** Says whether there is such a row. */
  async goTo(wanted: Wanted): Promise<boolean> {
    const { file, isNew } = this;
    const held = await attempt(() => call('importRows', { file, isNew, options: this.options(), wanted }));
    if (held?.found === undefined) return false;
    [this.held, this.current] = [held, held.found];
    return true;
  }

  /** Follows a movement key, and reads on where the rows in view are not held. */
  async move(id: string | undefined, total: number, height: number): Promise<void> {
    this.current = moved(id, this.current, total, height);
    this.top = Math.min(scrolledTo(this.current, this.top, height), Math.max(0, total - height));
    const { from, rows } = this.held;
    if (this.top < from || Math.min(total, this.top + height) > from + rows.length)
      await this.goTo({ place: this.current });
  }

  /** Goes to the next row that is set aside, is in doubt or has a problem, and from the last to the first. */
  async next({ rows, problems }: ImportReport): Promise<void> {
    const spans = [
      ...rows.spans.filter(({ fate }) => fate !== 'heading'),
      ...problems.flatMap(({ row }) => (row ? { first: row, last: row } : [])),
    ].sort((a, b) => a.first - b.first);
    const after = this.row ?? 0;
    const later = spans.find(({ last }) => last > after);
    const row = later ? Math.max(later.first, after + 1) : spans[0]?.first;
    if (row) await this.goTo({ row });
    else refuse('Every row comes in.');
  }

  async askRow(): Promise<void> {
    await askOne('Go to a row', { label: 'Row number', length: 9 }, async (typed) => {
      if (!/^\d+$/.test(typed.trim()))
        throw new Refusal({ message: "Type the row's number in your spreadsheet." });
      if (await this.goTo({ row: Number(typed) })) return true;
      throw new Refusal({ message: `The file ends before row ${Number(typed)}.` });
    });
  }

  #sought = '';

  async askText(): Promise<void> {
    await askOne('Find a row', { label: 'It holds', value: this.#sought, length: 60 }, async (typed) => {
      const text = typed.trim();
      this.#sought = text;
      if ((await this.goTo({ text, after: this.current })) || (await this.goTo({ text, after: -1 })))
        return true;
      throw new Refusal({ message: `No row holds ${quoted(text)}.` });
    });
  }

  /** The options that set the highlighted row aside, or bring it back. */
  toggled({ rows, namesRow }: ImportReport): ImportOptions | undefined {
    const { row } = this;
    const options = this.options();
    if (!row) return undefined;
    if (row === namesRow) {
      refuse('That row has the names. If it is a record, press O and say that there is no row of names.');
      return undefined;
    }
    // A title that was made a record becomes a title again.
    if (row < (namesRow ?? 0) && options.keepRows?.includes(row)) return withoutRow(options, row);
    const fate = spanOf(rows.spans, row)?.fate;
    return withRows(options, !fate || fate === 'doubtful' ? { setAside: [row] } : { keep: [row] });
  }
}
