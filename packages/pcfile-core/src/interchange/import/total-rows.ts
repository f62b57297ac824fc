import type { Job } from '../../job.ts';
import { quoted } from '../../text.ts';
import { readingsOf } from '../../values/written-numbers.ts';
import type { RowVisitor, Table } from '../table/table.ts';
import type { Heading } from './heading.ts';

const WORDS =
  '(?:grand |sub-? ?)?totals?|sum|(?:gesamt|zwischen)?summe|(?:ins)?gesamt|totale|totaal|totalt|totaux|somme|suma|summa|razem|celkem|итого|всего|合計|合计';
const LABEL = new RegExp(`^\\s*(?:${WORDS})(?:$|[\\s:(])`, 'i');
/** How a spreadsheet names a group's total. */
const GROUP_LABEL = /\s(sub)?total$/i;
const BARE_LABEL = new RegExp(`^\\s*(?:${WORDS})[\\s:]*$`, 'i');
const LONGEST_LABEL = 40;
const MARKS = ['.', ','] as const;
const MOST_NOTES = 20;

/** The first cell that is filled, if it has a word such as Total. */
function labelOf(cells: string[]): string | undefined {
  const first = cells[0] || cells.find(Boolean) || '';
  if (first.length > LONGEST_LABEL) return undefined;
  return LABEL.test(first) || GROUP_LABEL.test(first) ? first : undefined;
}

function isUnlabelled(cells: string[]): boolean {
  return cells[0] === '' && cells.some(Boolean) && !cells.some((cell) => /\p{L}/u.test(cell));
}

/** The labelled rows that add up those above. The last row may lack either the label or the sum, if it has gaps. */
async function findTotals(table: Table, heading: Heading, job: Job): Promise<Set<number>> {
  const totals = new Set<number>();
  // For each column and decimal mark, since the start and since the last total.
  const [all, group] = [new Float64Array(heading.width * 2), new Float64Array(heading.width * 2)];
  let [records, sparse] = [0, 0];
  await table.read((cells, row) => {
    if (row <= heading.row) return;
    const amounts = cells.slice(0, heading.width).flatMap((cell) => {
      const readings = cell.length <= LONGEST_LABEL && /\d/.test(cell) ? readingsOf(cell) : {};
      return MARKS.map((mark) => Number(readings[mark]));
    });
    const label = records > 0 ? labelOf(cells) : undefined;
    const filled = cells.filter((cell) => cell.trim() !== '');
    const onlyFigures =
      label && filled.every((cell) => cell === label || /\d/.test(cell) || !/\p{L}/u.test(cell));
    const bare = onlyFigures && BARE_LABEL.test(label);
    const addsUp = (amount: number, i: number) =>
      amount !== 0 && [all[i] ?? 0, group[i] ?? 0].some((sum) => Math.abs(sum - amount) < 0.011);
    const unlabelled = records > 1 && isUnlabelled(cells) && amounts.some(addsUp);
    sparse = (bare || unlabelled) && filled.length < heading.width ? row : 0;
    if (onlyFigures && (bare || records > 1) && amounts.some(addsUp)) {
      totals.add(row);
      group.fill(0);
      return;
    }
    records++;
    for (const [i, amount] of amounts.entries())
      for (const sums of [all, group]) sums[i] = (sums[i] ?? 0) + (amount || 0);
  }, job);
  return sparse ? totals.add(sparse) : totals;
}

/** Leaves out rows of totals, and says so. The sums are worked out only for a file in which such a label turns up. */
export function withoutTotals(table: Table, heading: Heading): Table {
  let totals: Set<number> | undefined;
  const read: Table['read'] = async (visit, job, enough) => {
    let [from, told] = [0, 0];
    if (!totals) {
      const untilLabel: RowVisitor = (cells, row, facts) => {
        if (from === 0 && row > heading.row && (labelOf(cells) || isUnlabelled(cells))) from = row;
        if (from === 0) visit(cells, row, facts);
      };
      await table.read(untilLabel, job, () => from > 0 || enough?.() === true);
      if (from === 0) return;
      totals = await findTotals(table, heading, job);
    }
    const known = totals;
    const take: RowVisitor = (cells, row, facts) => {
      if (row < from) return;
      const left = known.has(row);
      if (!left) visit(cells, row, facts);
      if (!(left || (row > heading.row && BARE_LABEL.test(labelOf(cells) ?? ''))) || told++ >= MOST_NOTES)
        return;
      const what = left
        ? 'is taken as a total, and left out'
        : 'is kept, since it is not the total of the rows above';
      table.notes.add(`Row ${row} ${what}: ${quoted(cells.filter(Boolean).join(', '))}.`);
    };
    await table.read(take, job, enough);
    if (told > MOST_NOTES) table.notes.add(`In all, ${known.size} rows of totals are left out.`);
  };
  return { ...table, read };
}
