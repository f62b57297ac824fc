import { sliceCells } from '../cells.ts';
import type { Database } from '../database/database.ts';
import type { StoredField } from '../format/fields.ts';
import { labelFor } from '../format/fields.ts';
import type { Job } from '../job.ts';
import { findField } from '../language/names.ts';
import type { Selection } from '../language/selection.ts';
import { describeSelection } from '../language/selection.ts';
import { columnDecimals, columnSum, columnWidths } from '../records/columns.ts';
import { selectSlots } from '../records/search.ts';
import { at } from '../text.ts';
import type { FormatFile } from './format-files.ts';
import { columnCells, isAmount, rowReport } from './format-makers.ts';
import type { ReportOptions } from './options.ts';
import { roomOn, SMALLEST_TYPE } from './typesetting.ts';

/** A column of text is never wrapped narrower than this. */
const NARROWEST = 12;
const WIDEST = 60;
/** The page is turned for a list that would need smaller type upright. */
const UPRIGHT_TYPE = 8.5;
const LARGEST_TYPE = 10;

interface List {
  fields: readonly string[];
  selection: Selection;
  paper: ReportOptions['paper'];
}

/** A Row report of some columns, as wide as their values and no wider than the paper. */
export async function listReport(database: Database, { fields: names, selection, paper }: List, job?: Job) {
  const slots = await selectSlots(database, selection, job);
  const needed = await columnWidths(database, slots, job);
  const decimals = await columnDecimals(database, job);
  const columns: { field: StoredField; decimals: number | null; width: number }[] = [];
  for (const field of names.map((name) => findField(database.fields, name))) {
    const own = decimals[field.index] ?? null;
    const width = Math.max(1, at(needed, field.index));
    const sum = isAmount(field) && own !== null ? await columnSum(database, field, slots, job) : '';
    // A whole number gains its decimals, as in 12.00.
    const asNumber = Math.max(width, sum.split('.')[0]?.length ?? 0) + (own ? own + 1 : 0);
    columns.push({ field, decimals: own, width: field.numeric ? asNumber : Math.min(WIDEST, width) });
  }
  const across = (narrowest = Infinity) =>
    columns.reduce(
      (sum, { field, decimals: own, width }) =>
        sum + columnCells(field, own, field.numeric ? width : Math.min(width, narrowest)) + 1,
      -1,
    );
  const most = roomOn(paper, true).columns;
  const leftOut: string[] = [];
  while (columns.length > 1 && across(NARROWEST) > most)
    leftOut.unshift(...columns.splice(-1).map(({ field }) => labelFor(field)));
  let limit = WIDEST;
  while (limit > NARROWEST && across(limit) > most) limit--;
  const widths = columns.map(({ field, width }) => (field.numeric ? width : Math.min(width, limit)));

  const turned = across(limit) > roomOn(paper, false, UPRIGHT_TYPE).columns;
  const size = Math.min(LARGEST_TYPE, (SMALLEST_TYPE * roomOn(paper, turned).columns) / across(limit));
  const { name } = database.files;
  const title = sliceCells(
    selection.kind === 'all' ? name : `${name}: ${describeSelection(selection, database.fields)}`,
    0,
    56,
  ).replace(/\p{Cc}/gu, ' ');
  const text = rowReport(
    columns.map(({ field }) => field),
    columns.map((column) => column.decimals),
    title,
    widths,
  );
  return {
    format: { name: `${name}.list`, kind: 'report', text } as FormatFile,
    pageLength: roomOn(paper, turned, size).lines,
    warnings:
      leftOut.length > 0
        ? [
            `These columns do not fit on the paper, and are left out: ${leftOut.join(', ')}. Hide others to print them.`,
          ]
        : [],
  };
}
