import { PcFileError } from '../errors.ts';
import { type CodePage, UTF8 } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { viewer } from '../format/printable-run.ts';
import { counted, trimBlanks } from '../text.ts';
import { DATE_MASKS } from '../types/calendar.ts';
import { dayInColumn } from '../types/date-column.ts';
import { leadingDecimal } from '../types/decimals.ts';
import { isMisfit } from '../types/types.ts';
import { compileExpression } from './compiler.ts';
import { findField, findPart, partOf, tryField } from './names.ts';
import { type SortKey, textKey } from './text-key.ts';
import { partValue, pivotIn, type Row, type Scope, type Value } from './value.ts';
import { romanValue, soundOf } from './words.ts';

export const MAX_SORT_KEYS = 10;
/** As much of an expression's text as is sorted at full speed. */
const EXPRESSION_KEY_BYTES = 254;

function numberKey(number: Value['number'], descending: boolean): SortKey {
  const viewOf = viewer();
  return {
    width: 8,
    write(row, target, position) {
      const value = (descending ? -number(row) : number(row)) + 0;
      const view = viewOf(target);
      view.setFloat64(position, value);
      // With these bits turned over, doubles compare as bytes.
      view.setInt32(position, view.getInt32(position) ^ (value < 0 ? -1 : 1 << 31));
      if (value < 0) view.setInt32(position + 4, ~view.getInt32(position + 4));
    },
  };
}

/** Doubles keep this many digits apart. */
const EXACT_DIGITS = 15;

/** For numbers too long for a double: the sign, the count of whole digits, and the digits. */
function digitsKey(digits: (row: Row) => string, length: number, descending: boolean): SortKey {
  return {
    width: length + 2,
    write(row, target, position) {
      const { negative, whole, fraction } = leadingDecimal(digits(row));
      const all = whole + fraction;
      const turned = negative === descending ? 0 : 255;
      target[position] = Number(negative === descending);
      target[position + 1] = Math.min(255, whole.length) ^ turned;
      for (let i = 0; i < length; i++) target[position + 2 + i] = (all.charCodeAt(i) || 48) ^ turned;
    },
  };
}

/** Blanks come first, and what does not fit comes last in either direction. */
function rankKey(rank: (row: Row) => number, text: Value['text'], descending: boolean): SortKey {
  return numberKey((row) => {
    const place = rank(row);
    if (!Number.isNaN(place)) return descending ? -place : place;
    if (trimBlanks(text(row)) !== '') return Infinity;
    return descending ? Number.MAX_VALUE : -Number.MAX_VALUE;
  }, false);
}

/** Some records come last in either direction. */
function withLast(key: SortKey, isLast: (row: Row) => boolean): SortKey {
  return {
    width: key.width + 1,
    settle: key.settle,
    write(row, target, position) {
      const last = isLast(row);
      target[position] = Number(last);
      if (!last) key.write(row, target, position + 1);
    },
  };
}

function valueKey(value: Value, page: CodePage, descending: boolean): SortKey {
  const { type, rank, text, numeric, part } = value;
  if (rank && !(numeric && (part?.length ?? 0) > EXACT_DIGITS)) return rankKey(rank, text, descending);
  const key = spellingKey(value, page, descending);
  return type?.stated && (numeric || type.coded) ? withLast(key, (row) => isMisfit(type, text(row))) : key;
}

function spellingKey(value: Value, page: CodePage, descending: boolean): SortKey {
  const most = value.part?.length ?? EXPRESSION_KEY_BYTES;
  if (value.numeric && value.digits && most > EXACT_DIGITS) return digitsKey(value.digits, most, descending);
  if (value.numeric) return numberKey(value.number, descending);
  if (!value.part) return textKey(value.text, EXPRESSION_KEY_BYTES, page, descending);
  const { offset, length } = value.part;
  if (value.beyond) {
    // A note holds any language, whatever the database's code page.
    const oneLine = (row: Row) => value.text(row).replace(/\p{Cc}/gu, ' ');
    return textKey(oneLine, length, loadCodePage(UTF8).comparing(page.caseBlind), descending);
  }
  const write = page.sorter(descending);
  return {
    width: length,
    write: ({ bytes, start }, target, position) => write(bytes, start + offset, length, target, position),
  };
}

function formulaKey(formula: string, scope: Scope, page: CodePage, descending: boolean): SortKey {
  const value = compileExpression(formula, scope);
  const [key, { noValue }] = [valueKey(value, page, descending), value];
  if (!noValue) return key;
  const count = scope.tally?.(
    (records) =>
      `${formula} has no value for ${counted(records, 'record, which comes', 'records, which come')} last.`,
  );
  return withLast(key, (row) => {
    const none = noValue(row);
    if (none) count?.();
    return none;
  });
}

/** `FIELD`, `FIELD,start,length`, `FIELD,R`, `FIELD,S`, `FIELD,DMY` or `(expression)`, then `:desc` to reverse. */
function compileSortKey(source: string, scope: Scope): SortKey {
  const { fields } = scope;
  const page = scope.caseSort ? scope.page.comparing(false) : scope.page;
  const descending = /:desc$/i.test(source.trim());
  const key = source.trim().replace(/:(asc|desc)$/i, '');
  if (key.startsWith('(') && !tryField(fields, key)) return formulaKey(key, scope, page, descending);
  const suffixed = /^(.+?) *, *([RS]|DMY|MDY|YMD)$/i.exec(key);
  if (!suffixed) return valueKey(partValue(findPart(fields, key), scope), page, descending);
  const { text } = partValue(partOf(findField(fields, suffixed[1] ?? '')), scope);
  const order = DATE_MASKS.find((mask) => mask === suffixed[2]?.toLowerCase());
  if (order) {
    const pivot = pivotIn(scope);
    return rankKey((row) => dayInColumn(trimBlanks(text(row)), order, pivot) || Number.NaN, text, descending);
  }
  if (suffixed[2]?.toUpperCase() === 'R') return numberKey((row) => romanValue(text(row)), descending);
  return textKey((row) => soundOf(text(row)), 7, page, descending);
}

export function compileSortKeys(sources: readonly string[], scope: Scope): SortKey[] {
  if (sources.length >= 1 && sources.length <= MAX_SORT_KEYS) {
    return sources.map((source) => compileSortKey(source, scope));
  }
  throw new PcFileError('limit', `A sort takes from 1 to ${MAX_SORT_KEYS} keys.`);
}

/** Keys are split at blanks, except inside brackets, parentheses and quotes. */
export function splitKeys(text: string): string[] {
  const keys = [''];
  let depth = 0;
  for (const token of text.match(/"[^"]*"|\[[^\]]*\]|./g) ?? []) {
    depth += Number(token === '(') - Number(token === ')');
    if (token === ' ' && depth <= 0) keys.push('');
    else keys.push((keys.pop() ?? '') + token);
  }
  return keys.filter(Boolean);
}
