import { cellCount, characterEdge, padCells, sliceCells } from './cells.ts';

/** Only the blank is padding: tabs and no-break spaces are data, so `trimEnd` would cut too much. */
export function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === 32) end--;
  return end === text.length ? text : text.slice(0, end);
}

export function trimBlanks(text: string): string {
  let start = 0;
  while (text.charCodeAt(start) === 32) start++;
  return trimPadding(start ? text.slice(start) : text);
}

/** Pads or cuts to exactly `width` cells, for display. */
export function fit(text: string, width: number): string {
  return padCells(sliceCells(text, 0, width), width);
}

/** Writes `text` over `line` from a 0-based column. */
export function overlay(line: string, column: number, text: string): string {
  return fit(line, column) + text + sliceCells(line, column + cellCount(text));
}

/** `1,266`. `toLocaleString` would load locale data, which costs more than most commands. */
export function grouped(count: number | string): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${grouped(count)} ${count === 1 ? noun : plural}`;
}

/** A short, printable quotation of a user's text for a message. */
export function quoted(text: string, most = 40): string {
  const shown = cellCount(text) > most ? `${sliceCells(text, 0, most - 3)}...` : text;
  return `"${shown.replace(/\p{Cc}/gu, '·')}"`;
}

/** `Button~Jim` as `Jim Button`. */
export function flipped(text: string): string {
  if (!text.includes('~')) return text;
  return trimPadding(text).split('~').reverse().filter(Boolean).join(' ');
}

/** Breaks at blanks, and inside a word only when it is longer than a line. */
export function wrapText(text: string, width: number): string[] {
  return text.split('\n').flatMap((paragraph) => {
    const lines: string[] = [];
    let rest = paragraph;
    while (cellCount(rest) > width) {
      // Half of a wide character is not kept, but each line takes at least one.
      const part = sliceCells(rest, 0, width);
      const room = Math.max(rest.startsWith(part) ? part.length : part.length - 1, characterEdge(rest, 0, 1));
      const blank = rest.lastIndexOf(' ', room);
      lines.push(rest.slice(0, blank > 0 ? blank : room));
      rest = rest.slice(blank > 0 ? blank + 1 : room);
    }
    return [...lines, rest];
  });
}

/** For an index that the caller has already bounded. */
export function at<T>(items: ArrayLike<T>, index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`No item ${index} among ${items.length}`);
  return item;
}
