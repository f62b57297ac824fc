// What the screen and the command say of an import's rows. Those that do not come in are told first.
import { counted, grouped } from '../../text.ts';
import { describeRow, type RowAccount } from './row-account.ts';

const NAMED_RANGES = 4;

/** As in "7, 12-14", which is also how --keep-rows takes them. */
function setAsideNumbers({ spans }: RowAccount): string {
  const ranges: [number, number][] = [];
  for (const { first, last, fate } of spans) {
    if (fate !== 'set-aside') continue;
    const latest = ranges.at(-1);
    if (latest?.[1] === first - 1) latest[1] = last;
    else ranges.push([first, last]);
  }
  const named = ranges
    .slice(0, NAMED_RANGES)
    .map(([first, last]) => (last > first ? `${first}-${last}` : first));
  return named.join(', ') + (ranges.length > NAMED_RANGES ? ' and more' : '');
}

/** Says where they can be found: in the imported `file`, and in their own if they have one. Empty if there are none. */
export function describeSetAside(
  rows: RowAccount,
  { file, rejects }: { file: string; rejects?: string },
  isDone: boolean,
): string {
  if (rows.setAside === 0) return '';
  const [noun, verb] = rows.setAside === 1 ? ['row', 'was'] : ['rows', 'were'];
  const what = `${counted(rows.setAside, 'row')} ${isDone ? verb : 'would be'} set aside`;
  const copy = rejects ? `, ${isDone ? 'now also in' : 'to be copied to'} ${rejects}` : '';
  return `${what}: ${noun} ${setAsideNumbers(rows)} of ${file}${copy}.`;
}

/** Each row that is set aside, and then each title, with its reason. */
export function describeLeftOut(rows: RowAccount, namesRow: number | undefined, most: number): string[] {
  const linesFor = (fate: 'set-aside' | 'heading', count: number) => {
    const listed = rows.listed.filter(
      (one) => one.fate === fate && (fate === 'set-aside' || one.row !== namesRow),
    );
    const lines = listed.slice(0, most).map(describeRow);
    return count > lines.length && lines.length > 0
      ? [...lines, `... and ${grouped(count - lines.length)} more.`]
      : lines;
  };
  const hasNames = rows.listed.some(({ row, fate }) => fate === 'heading' && row === namesRow);
  return [...linesFor('set-aside', rows.setAside), ...linesFor('heading', rows.heading - Number(hasNames))];
}

/** Counts that add up to the file's rows. */
export function describeAccount(rows: RowAccount, isDone: boolean): string {
  const counts: [number, string][] = [
    [rows.setAside, 'set aside'],
    [rows.doubtful, 'in doubt'],
    [rows.refused, 'with a problem'],
    [rows.imported, isDone ? 'imported' : 'to import'],
    [rows.changed, isDone ? 'changed' : 'to change'],
    [rows.unchanged, 'unchanged'],
    [rows.heading, rows.heading === 1 ? 'heading' : 'headings'],
  ];
  const parts = counts.filter(([count]) => count > 0).map(([count, what]) => `${grouped(count)} ${what}`);
  return `${counted(rows.total, 'row')} in the file${parts.length > 0 ? ': ' : ''}${parts.join(', ')}.`;
}
