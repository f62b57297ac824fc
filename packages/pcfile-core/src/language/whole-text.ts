// Texts compared whole, without the blanks at their ends.
import type { CodePage } from '../format/code-page.ts';
import { trimBlanks } from '../text.ts';
import type { Order } from './comparison.ts';
import { compareFolded } from './matching.ts';
import type { FieldPart } from './names.ts';
import type { Row, Value } from './value.ts';

const BLANK = 0x20;

/** Compares a field's own bytes, so that a search decodes nothing. */
function storedOrder({ offset, length }: FieldPart, pattern: Int32Array, page: CodePage): Order {
  const compare = page.comparer(pattern);
  const { fixedWidth } = page;
  return ({ bytes, start }) => {
    let from = start + offset;
    let end = from + length;
    while (from < end && bytes[from] === BLANK) from++;
    const order = compare(bytes, from, end - from);
    if (order !== 0) return order;
    while (end > from && bytes[end - 1] === BLANK) end--;
    let characters = end - from;
    // In UTF-8, these bytes only go on with a character.
    if (!fixedWidth) for (let i = from; i < end; i++) if (((bytes[i] ?? 0) & 0xc0) === 0x80) characters--;
    return characters - pattern.length;
  };
}

function foldedOrder(left: Value, right: Value, page: CodePage): Order {
  const fold = (text: string) => page.fold(trimBlanks(page.adapt(text).text));
  const pattern = right.constant === undefined ? undefined : fold(right.constant);
  if (pattern && left.part && !left.beyond) return storedOrder(left.part, pattern, page);
  return (row: Row) => {
    const [a, b] = [fold(left.text(row)), pattern ?? fold(right.text(row))];
    return compareFolded(a, 0, b) || a.length - b.length;
  };
}

/** As in a sorted list, É lies among the Es. It still does not equal E. */
export function wholeTextOrder(left: Value, right: Value, equality: boolean, page: CodePage): Order {
  const exact = foldedOrder(left, right, page);
  if (equality) return exact;
  const byLetters = foldedOrder(left, right, page.comparing(page.caseBlind, true));
  return (row) => byLetters(row) || exact(row);
}

/** The first character of a text that the page has in neither case. */
export function letterLacking(text: string, page: CodePage): string | undefined {
  return [...page.adapt(text).text].find(
    (one) => ![one, one.toLowerCase(), one.toUpperCase()].some((form) => page.has(form)),
  );
}
