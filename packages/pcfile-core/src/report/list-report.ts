import { cellCount } from '../cells.ts';
import type { Database } from '../database/database.ts';
import { labelFor } from '../format/fields.ts';
import type { Job } from '../job.ts';
import { findField } from '../language/names.ts';
import type { Selection } from '../language/selection.ts';
import { describeSelection } from '../language/selection.ts';
import { columnDecimals, columnSum, columnWidths, visitInAnyOrder } from '../records/query/columns.ts';
import { identifierFields } from '../records/query/identifiers.ts';
import { selectSlots } from '../records/query/search.ts';
import { at } from '../text.ts';
import { Total } from '../types/total.ts';
import { calculatedColumn } from '../views/columns.ts';
import type { FormatFile } from './format-files.ts';
import { columnCells, isAmount, type RowColumn, rowReport } from './format-makers.ts';
import type { ReportOptions } from './options.ts';
import { roomOn, SMALLEST_TYPE } from './typesetting.ts';

/** A column of text is never wrapped narrower than this. */
const NARROWEST = 12;
const WIDEST = 60;
/** The page is turned for a list that would need smaller type upright. */
const UPRIGHT_TYPE = 8.5;
const LARGEST_TYPE = 10;

interface List {
  /** Fields, or `(expressions)`. */
  fields: readonly string[];
  /** Columns that were asked to have a total, or none. The others have one if they hold amounts. */
  totals?: Record<string, boolean>;
  selection: Selection;
  paper: ReportOptions['paper'];
}

/** `width` is that of its longest value. `sum` is empty unless it is an amount. */
interface Measured {
  field: RowColumn & { numeric: boolean };
  decimals: number | null;
  width: number;
  sum: string;
}

async function measureCalculated(database: Database, source: string, slots: Uint32Array, job?: Job) {
  const column = calculatedColumn(database, source);
  if (!column) return undefined;
  const total = new Total();
  let width = 0;
  const visit = (bytes: Uint8Array, start: number, slot: number) => {
    const text = column.text(bytes, start, slot);
    width = Math.max(width, cellCount(column.field.numeric ? text.replace(/\..*/, '') : text));
    if (column.field.numeric) total.add(text);
  };
  await visitInAnyOrder(database, slots, visit, job);
  const sum = column.field.numeric ? total.text : '';
  return {
    field: { ...column.field, expression: source },
    decimals: sum.split('.')[1]?.length ?? 0,
    width,
    sum,
  };
}

async function measure(database: Database, { fields: names, totals }: List, slots: Uint32Array, job?: Job) {
  const identifiers = identifierFields(database);
  const widths = await columnWidths(database, slots, job);
  const decimals = await columnDecimals(database, job);
  const measureStored = async (name: string): Promise<Measured> => {
    const field = findField(database.fields, name);
    const asked = totals?.[name];
    const found = decimals[field.index] ?? (asked ? 0 : null);
    const own = (asked ?? !identifiers.includes(field.name)) ? found : null;
    const sum = isAmount(field) && own !== null ? await columnSum(database, field, slots, job) : '';
    return { field, decimals: own, width: at(widths, field.index), sum };
  };
  const columns: Measured[] = [];
  for (const name of names)
    columns.push((await measureCalculated(database, name, slots, job)) ?? (await measureStored(name)));
  return columns;
}

/** A Row report of some columns, as wide as their values and no wider than the paper. */
export async function listReport(database: Database, list: List, job?: Job) {
  const { selection, paper } = list;
  const slots = await selectSlots(database, selection, job);
  // Where income and outgoings cancel, a subtotal is longer than the total.
  const subtotalDigits = selection.kind === 'view' && selection.group ? String(slots.length).length : 0;
  const columns = (await measure(database, list, slots, job)).map(({ field, decimals, width, sum }) => {
    const whole = Math.max(
      1,
      width + (sum ? subtotalDigits : 0),
      (field.numeric ? sum.replace(/\..*/, '') : sum).length,
    );
    // A whole number gains its decimals, as in 12.00.
    const asNumber = whole + (decimals ? decimals + 1 : 0);
    return { field, decimals, width: field.numeric ? asNumber : Math.min(WIDEST, whole) };
  });
  const across = (narrowest = Infinity) =>
    columns.reduce(
      (sum, { field, decimals: own, width }) =>
        sum +
        columnCells(field, own, isAmount(field) || field.numeric ? width : Math.min(width, narrowest)) +
        1,
      -1,
    );
  const most = roomOn(paper, true).columns;
  const leftOut: string[] = [];
  while (columns.length > 1 && across(NARROWEST) > most)
    leftOut.unshift(...columns.splice(-1).map(({ field }) => labelFor(field)));
  let limit = WIDEST;
  while (limit > NARROWEST && across(limit) > most) limit--;
  const widths = columns.map(({ field, width }) =>
    isAmount(field) || field.numeric ? width : Math.min(width, limit),
  );

  const turned = across(limit) > roomOn(paper, false, UPRIGHT_TYPE).columns;
  const size = Math.min(LARGEST_TYPE, (SMALLEST_TYPE * roomOn(paper, turned).columns) / across(limit));
  const { name } = database.files;
  const which = selection.kind === 'all' ? '' : `: ${describeSelection(selection, database.fields)}`;
  const title = (name + which).replace(/\p{Cc}/gu, ' ');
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
