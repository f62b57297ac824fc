import { at } from '../../text.ts';

/** Rows that follow one another, and are no records for the same reason. */
export interface RowSpan {
  first: number;
  last: number;
  fate: 'heading' | 'set-aside' | 'doubtful';
  reason: string;
}

export function addToSpans(spans: RowSpan[], fate: RowSpan['fate'], row: number, reason: string): void {
  const latest = spans.at(-1);
  if (latest?.last === row - 1 && latest.fate === fate && latest.reason === reason) latest.last = row;
  else spans.push({ first: row, last: row, fate, reason });
}

/** Undefined for a record. The spans are in the file's order. */
export function spanOf(spans: readonly RowSpan[], row: number): RowSpan | undefined {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (at(spans, middle).last < row) low = middle + 1;
    else high = middle;
  }
  const span = spans[low];
  return span && span.first <= row ? span : undefined;
}
