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
import { at, trimBlanks } from '../text.ts';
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
      const groups = graphGroups(by, key?.type, per, () => names.map(() => new Total()));
      const visit = (bytes: Uint8Array, start: number) => {
        const row = { bytes, start, place: 0 };
        for (const [i, total] of groups.of(key ? trimBlanks(key.text(row)) : '').entries())
          total.add(amounts[i]?.(row) ?? '1', values[i]?.type);
      };
      await visitSlots(database, await selectSlots(database, selection, job), visit, job, 'Adding up');
      const found = groups.inOrder();
      const series = names.map((name, i) => {
        const totals = found.map(({ held }) => at(held, i));
        const leftOut = totals.reduce((count, total) => count + total.leftOut, 0);
        if (leftOut > 0) database.notify(leftOutNotice(name, leftOut));
        return { name, values: totals.map(({ text }) => Number(text)) };
      });
      if (!key) {
        const totals = series.flatMap((one) => one.values);
        return {
          axis: '',
          labels: found.length > 0 ? names : [],
          series: [{ name: 'Total', values: totals }],
        };
      }
      return {
        axis: key.part ? labelFor(key.part.field) : (by ?? ''),
        labels: found.map(({ label }) => label),
        series,
      };
    },
    job,
  );
}
