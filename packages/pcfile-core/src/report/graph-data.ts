import type { Database } from '../database/database.ts';
import { scopeOf } from '../database/expression-scope.ts';
import { visitSlots } from '../database/scan.ts';
import { withGlyphs } from '../format/code-page.ts';
import type { Job } from '../job.ts';
import { compileExpression } from '../language/compiler.ts';
import { findPart, tryField } from '../language/names.ts';
import { ALL_RECORDS, type Selection } from '../language/selection.ts';
import { partValue } from '../language/value.ts';
import { selectSlots } from '../records/search.ts';
import { trimBlanks } from '../text.ts';
import { compareDecimals, leadingDecimal } from '../values/decimals.ts';
import { settled } from '../values/numbers.ts';

export interface GraphRequest {
  /** A field or a part of one. Without it, the graph shows grand totals. */
  by?: string;
  /** Fields or `(expressions)` to add up. Without any, records are counted. */
  sums?: readonly string[];
  selection?: Selection;
}

export interface GraphData {
  axis: string;
  labels: string[];
  series: { name: string; values: number[] }[];
}

function inOrder(labels: string[]): string[] {
  const numeric = labels.every((label) => label === '' || Number.isFinite(Number(label)));
  const collator = new Intl.Collator('en', { numeric: true, sensitivity: 'base' });
  return labels.sort((a, b) =>
    numeric && a && b ? compareDecimals(leadingDecimal(a), leadingDecimal(b)) : collator.compare(a, b),
  );
}

/** Sums or counts for each value of a field, case-blind, in the order of the values. */
export async function graphData(database: Database, request: GraphRequest, job?: Job): Promise<GraphData> {
  return database.hold(
    'shared',
    async () => {
      const { by, sums = [], selection = ALL_RECORDS } = request;
      const scope = scopeOf(database);
      const compile = (text: string) =>
        text.startsWith('(') && !tryField(scope.fields, text)
          ? compileExpression(text, scope)
          : partValue(findPart(scope.fields, text), scope);
      const key = by ? compile(by) : undefined;
      const values = sums.map(compile);
      for (const { part } of values) {
        if (part && !part.field.numeric)
          database.notify(
            `${part.field.name} is a text field: only the numbers that its values begin with are added.`,
          );
      }
      const names =
        values.length > 0 ? values.map((value, i) => value.part?.field.name ?? sums[i] ?? '') : ['Records'];
      const groups = new Map<string, { label: string; totals: number[] }>();
      const visit = (bytes: Uint8Array, start: number) => {
        const row = { bytes, start, place: 0 };
        const label = key ? withGlyphs(trimBlanks(key.text(row))) : '';
        const group = groups.get(label.toUpperCase()) ?? { label, totals: names.map(() => 0) };
        groups.set(label.toUpperCase(), group);
        group.totals = group.totals.map((total, i) => {
          const amount = values[i]?.number(row) ?? 1;
          return settled(total + amount, total, amount);
        });
      };
      await visitSlots(database, await selectSlots(database, selection, job), visit, job, 'Adding up');
      if (!key) {
        const totals = groups.get('')?.totals;
        return { axis: '', labels: totals ? names : [], series: [{ name: 'Total', values: totals ?? [] }] };
      }
      const keys = inOrder([...groups.keys()]);
      return {
        axis: key.part?.field.name ?? by ?? '',
        labels: keys.map((id) => groups.get(id)?.label || '(blank)'),
        series: names.map((name, i) => ({ name, values: keys.map((id) => groups.get(id)?.totals[i] ?? 0) })),
      };
    },
    job,
  );
}
