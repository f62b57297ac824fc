import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { visitSlots } from '../database/scan.ts';
import { labelFor } from '../format/fields.ts';
import type { Job } from '../job.ts';
import { compileExpression } from '../language/compiler.ts';
import { findPart, tryField } from '../language/names.ts';
import { ALL_RECORDS, type Selection } from '../language/selection.ts';
import { partValue, type Row } from '../language/value.ts';
import { selectSlots } from '../records/query/search.ts';
import { at, counted, trimBlanks } from '../text.ts';
import { calculatedAmount, leftOutNotice, Total } from '../types/total.ts';
import { graphGroups } from './graph-groups.ts';
import type { GraphPeriod } from './options.ts';

export interface GraphRequest {
  /** A field or a part of one. Without it, the graph shows grand totals. */
  by?: string;
  /** Groups the dates of `by` by their month or their year. */
  per?: GraphPeriod;
  /** Fields or `(expressions)` to add up. Without any, records are counted. */
  sums?: readonly string[];
  selection?: Selection;
}

export interface GraphData {
  axis: string;
  labels: string[];
  series: { name: string; values: number[] }[];
  /** Set when the groups are dates. `notices` say what has no place among them. */
  timeline?: { notices: string[] };
}

/** Accounts for the records that a time axis has no place for, and for their part of each sum. */
function undatedNotice(axis: string, groups: { records: number; totals: Total[] }[], sums: string[]): string {
  const records = groups.reduce((count, group) => count + group.records, 0);
  const amounts = sums.map((name, i) => {
    const total = new Total();
    for (const { totals } of groups) total.add(at(totals, i).text);
    const { measure } = at(at(groups, 0).totals, i);
    return `${name} ${measure?.write(total.text) ?? total.text}`;
  });
  return `Not drawn: ${counted(records, 'record')} with no date in ${axis}${amounts.length > 0 ? ` (${amounts.join(', ')})` : ''}.`;
}

/** Sums or counts for each value of a field, case-blind, in the order of the values. */
export async function graphData(database: Database, request: GraphRequest, job?: Job): Promise<GraphData> {
  return database.hold(
    'shared',
    async () => {
      const { by, per, sums = [], selection = ALL_RECORDS } = request;
      const scope = scopeOf(database);
      const compile = (text: string) =>
        text.startsWith('(') && !tryField(scope.fields, text)
          ? compileExpression(text, scope)
          : partValue(findPart(scope.fields, text), scope);
      const key = by ? compile(by) : undefined;
      const values = sums.map(compile);
      const names =
        values.length > 0
          ? values.map((value, i) => (value.part ? labelFor(value.part.field) : (sums[i] ?? '')))
          : ['Records'];
      const amounts = values.map((value) =>
        value.part || value.type ? value.text : (row: Row) => calculatedAmount(value.number(row)),
      );
      const groups = graphGroups(by, key?.type, per, () => ({
        records: 0,
        totals: names.map(() => new Total()),
      }));
      const visit = (bytes: Uint8Array, start: number, slot: number) => {
        const row = { bytes, start, slot, place: 0 };
        const group = groups.of(key ? trimBlanks(key.text(row)) : '');
        group.records++;
        for (const [i, total] of group.totals.entries()) total.add(amounts[i]?.(row) ?? '1', values[i]?.type);
      };
      await visitSlots(database, await selectSlots(database, selection, job), visit, job, 'Adding up');
      const axis = key?.part ? labelFor(key.part.field) : (by ?? '');
      const dated = key?.type?.hasDay;
      const gapless = !dated || groups.fillPeriods();
      const all = groups.inOrder();
      const found = dated ? all.filter(({ rank }) => Number.isFinite(rank)) : all;
      const undated = dated ? all.filter(({ rank }) => !Number.isFinite(rank)).map(({ held }) => held) : [];
      const notices = [
        ...(undated.length > 0 ? [undatedNotice(axis, undated, values.length > 0 ? names : [])] : []),
        ...(gapless ? [] : ['The dates lie too far apart to draw the gaps. Group them by a longer period.']),
      ];
      const series = names.map((name, i) => {
        const totals = found.map(({ held }) => at(held.totals, i));
        const leftOut = totals.reduce((count, total) => count + total.leftOut, 0);
        if (leftOut > 0) database.notify(leftOutNotice(name, leftOut));
        const { measure, currency } = values[i]?.type ?? {};
        const unit = measure?.unit ?? currency;
        return {
          name: unit ? `${name} (${unit})` : name,
          values: totals.map(({ text }) => Number(text) / (measure?.perUnit ?? 1)),
        };
      });
      if (!key) {
        const totals = series.flatMap((one) => one.values);
        return {
          axis: '',
          labels: found.length > 0 ? series.map(({ name }) => name) : [],
          series: [{ name: 'Total', values: totals }],
        };
      }
      return {
        axis,
        ...(dated && { timeline: { notices } }),
        labels: found.map(({ label }) => label),
        series,
      };
    },
    job,
  );
}
