import { eastAsianWidth } from 'get-east-asian-width';

/** Whatever may be other than one code unit in one cell. No DOS code page has any of it. */
const INTRICATE =
  /[^\0-\u02ff\u0370-\u0482\u048a-\u0590\u1e00-\u200a\u2010-\u20cf\u2100-\u2319\u2320\u2321\u2400-\u25fc]/;
const EMOJI = /^\p{Emoji_Presentation}|\ufe0f/u;

/** It has no width, and belongs to the character before it. */
const FILLER = '\u200c';

/** A blank that parts two columns, where one ordinary blank would make one phrase of them. */
export const COLUMN_GAP = '\u2007';

let segmenter: Intl.Segmenter | undefined;

export function isPlain(text: string): boolean {
  return !INTRICATE.test(text);
}

/** What a reader would count as characters: a letter with its marks is one, and so is an emoji. */
export function charactersOf(text: string): string[] {
  if (isPlain(text)) return text.split('');
  if (!/[\p{M}\p{Cf}\p{Emoji_Modifier}\p{Regional_Indicator}\u1100-\u11ff]/u.test(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function cellsFor(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  return (code >= 0x1100 && eastAsianWidth(code) === 2) || (character.length > 1 && EMOJI.test(character))
    ? 2
    : 1;
}

/** The cells that text takes on the screen or the page. East Asian characters and emoji take two. */
export function cellCount(text: string): number {
  return isPlain(text) ? text.length : charactersOf(text).reduce((sum, one) => sum + cellsFor(one), 0);
}

/** The text in a stretch of cells. Half of a wide character becomes a blank. */
export function sliceCells(text: string, from: number, to = Number.POSITIVE_INFINITY): string {
  if (isPlain(text)) return text.slice(from, to);
  let [kept, cell] = ['', 0];
  for (const character of charactersOf(text)) {
    if (cell >= to) break;
    const end = cell + cellsFor(character);
    if (end > from) kept += cell >= from && end <= to ? character : ' ';
    cell = end;
  }
  return kept;
}

export function padCells(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - cellCount(text)));
}

/** Where the character before or after a place in the text ends or begins. Past the end, each blank is one. */
export function characterEdge(text: string, index: number, direction: 1 | -1): number {
  if (isPlain(text) || index + direction > text.length) return index + direction;
  let edge = 0;
  for (const { length } of charactersOf(text)) {
    if (edge + length > index - Number(direction < 0))
      return direction < 0 ? edge - Number(index === 0) : edge + length;
    edge += length;
  }
  return index + direction;
}

/** Follows each wide character with a filler, for code that counts cells by position. `unspaced` takes them out again. */
export function spaced(text: string): string {
  return isPlain(text)
    ? text
    : text.replace(/[\u1100-\ud7ff\uf900-\uffe6]\u200c?/g, (one) =>
        cellsFor(one) === 2 ? one.charAt(0) + FILLER : one,
      );
}

export function unspaced(text: string): string {
  return text.replace(/(?<=[\u1100-\ud7ff\uf900-\uffe6])\u200c/g, '');
}
