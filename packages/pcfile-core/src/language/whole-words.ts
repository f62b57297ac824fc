import { spelledOut } from '../format/letters.ts';
import type { RowTest } from './conditions.ts';
import { partOf } from './names.ts';
import { partValue, type Scope } from './value.ts';

/** A word runs on into a letter or a digit, and a number into its decimals or thousands too. */
function standingAlone(word: string): RegExp {
  const plain = spelledOut(word).replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  const before = /^\d/.test(word) ? '|\\d[.,]' : '';
  const after = /\d$/.test(word) ? '|[.,]\\d' : '';
  return new RegExp(`(?<![\\p{L}\\p{N}]${before})${plain}(?![\\p{L}\\p{N}]${after})`, 'u');
}

/** Whether each word is in some field, and not just as a part of a longer one. */
export function wholeWordsTest(words: readonly string[], scope: Scope): RowTest {
  const patterns = words.map(standingAlone);
  const values = scope.fields.map((field) => partValue(partOf(field), scope));
  return (row) => {
    const text = spelledOut(values.map((value) => value.text(row)).join(' '));
    return patterns.every((pattern) => pattern.test(text));
  };
}
