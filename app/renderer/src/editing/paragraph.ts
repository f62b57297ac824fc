import { unspaced } from 'pcfile-core/pure';
import type { Canvas } from './canvas.ts';
import { lineOf, textOf } from './canvas.ts';

/** A word of a letter, with the blanks after it. A marker is never split, though it may hold blanks or be unfinished. */
const WORDS = /(?:\.\[[^\]]*\]?|\.<[^>]*>?|\.A \d[\d,]* |\S)+ */g;
const STANDS_ALONE = /^\s*($|\.(IF|ELSE|ENDIF|(END)?EACH|E?GROUP|FF|FORMFEED|CP\d*)\b)|^PCF/i;

/** Where the word begins that should start the next line; undefined if the line fits, or cannot be broken. */
export function breakIn(line: string, width: number): number | undefined {
  if (STANDS_ALONE.test(line)) return undefined;
  return [...line.matchAll(WORDS)]
    .slice(1)
    .find(({ index, 0: word }) => index + word.trimEnd().length > width)?.index;
}

/** Fills the lines of the paragraph at the cursor. They keep the indents of its first two. */
export function reformatted(canvas: Canvas, width: number): Canvas {
  const texts = canvas.lines.map((line) => textOf(line));
  const inParagraph = (row: number) => !STANDS_ALONE.test(texts[row] ?? '');
  if (!inParagraph(canvas.row)) return { ...canvas, refusal: 'Put the cursor in a paragraph first.' };
  let [first, last] = [canvas.row, canvas.row];
  while (inParagraph(first - 1)) first--;
  while (inParagraph(last + 1)) last++;
  const indent = /^ */.exec(texts[Math.min(last, first + 1)] ?? '')?.[0] ?? '';
  let rest = texts
    .slice(first, last + 1)
    .map((text, i) => (i > 0 ? text.trimStart() : text))
    .join(' ');
  const filled: string[] = [];
  for (let start = breakIn(rest, width); start !== undefined; start = breakIn(rest, width)) {
    filled.push(rest.slice(0, start).trimEnd());
    rest = indent + rest.slice(start);
  }
  const lines = [...filled, rest].map((text) => lineOf(unspaced(text)));
  return {
    ...canvas,
    lines: canvas.lines.toSpliced(first, last + 1 - first, ...lines),
    row: first + filled.length,
    column: rest.length,
  };
}
