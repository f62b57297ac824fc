import type { CodePage } from '../../format/code-page.ts';
import { at } from '../../text.ts';
import { compareFolded, foldedContain } from '../matching.ts';
import type { Row } from '../value.ts';
import { readText } from './arguments.ts';
import type { FunctionRow } from './definition.ts';
import { text } from './plain.ts';
import { conditionResult } from './results.ts';

/** Rules out most records by a field's bytes, so that a search decodes only those that may match. */
type Sieve = (
  page: CodePage,
  part: Int32Array,
) => (bytes: Uint8Array, from: number, length: number) => boolean;

const mayStart: Sieve = (page, start) => {
  const compare = page.comparer(start);
  return (bytes, from, length) => compare(bytes, from, length) === 0;
};

/** Letters are alike here where they are alike to `=`. A phrase is found across a line break too. */
function finding(
  holds: (whole: Int32Array, part: Int32Array) => boolean,
  sieve: Sieve,
): FunctionRow['build'] {
  return (given, { page }) => {
    const [first, second] = [at(given, 0), at(given, 1)];
    const [whole, part] = [readText(first), readText(second)];
    const fold = (written: string) => page.fold(page.adapt(written.replaceAll('\n', ' ')).text);
    const exact = (row: Row) => {
      const [a, b] = [whole(row), part(row)];
      return a === undefined || b === undefined ? undefined : Number(holds(fold(a), fold(b)));
    };
    const [{ part: stored, beyond, numeric, rank }, { constant }] = [first.value, second.value];
    if (!stored || beyond || numeric || rank || !constant) return conditionResult(exact);
    const { offset, length } = stored;
    const pattern = fold(constant);
    const mayMatch = sieve(page, pattern);
    // The bytes settle it, unless the match could lie in the padding or run past the field's end.
    const sure = page.fixedWidth && pattern.length <= length && constant.trimEnd() === constant;
    const confirm = sure ? () => 1 : exact;
    return conditionResult((row) => (mayMatch(row.bytes, row.start + offset, length) ? confirm(row) : 0));
  };
}

export const FINDING_FUNCTIONS: FunctionRow[] = [
  {
    ...{ name: 'STARTS', takes: [text(), text('start')], gives: 'condition' },
    help: 'Whether a text begins with another, in any case.',
    example: { formula: 'STARTS("Annette", "ann")', result: 'TRUE' },
    build: finding(
      (whole, start) => whole.length >= start.length && compareFolded(whole, 0, start) === 0,
      mayStart,
    ),
  },
  {
    ...{ name: 'CONTAINS', takes: [text(), text('part')], gives: 'condition' },
    help: 'Whether a text has another anywhere in it, in any case.',
    example: { formula: 'CONTAINS("12 Elm St", "elm")', result: 'TRUE' },
    build: finding(foldedContain, (page, part) => page.finder(part)),
  },
];
