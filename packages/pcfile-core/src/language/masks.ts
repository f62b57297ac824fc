import type { CodePage } from '../format/code-page.ts';
import { withGlyphs } from '../format/code-page.ts';

/** Pairs of characters, each an inclusive range of bytes, or in UTF-8 of code points. Empty for a field with no mask. */
export type Ranges = string;

const NUMERIC_RANGES = '09..--';

function pairsOf(ranges: Ranges, page: CodePage): [number, number][] {
  return (ranges.match(/../gsu) ?? []).map(([low = '', high = '']) => [page.codeOf(low), page.codeOf(high)]);
}

export function maskAllows(ranges: Ranges, numeric: boolean, character: string, page: CodePage): boolean {
  const byte = page.codeOf(character);
  if (!ranges && !numeric) return byte > 31;
  return (
    byte >= 0 && pairsOf(ranges || NUMERIC_RANGES, page).some(([low, high]) => byte >= low && byte <= high)
  );
}

export function isReadOnlyMask(ranges: Ranges, page: CodePage): boolean {
  return ranges !== '' && pairsOf(ranges, page).every(([low, high]) => low > high);
}

/** The first character of `text` that the mask refuses. Padding is not judged. */
export function refusedCharacter(ranges: Ranges, numeric: boolean, text: string, page: CodePage) {
  const unpadded = text.replace(numeric ? /^ +| +$/g : / +$/, '');
  return [...unpadded].find((character) => !maskAllows(ranges, numeric, character, page));
}

/** What a field takes, as the end of a sentence that begins with its name. */
export function describeMask(ranges: Ranges, numeric: boolean, page: CodePage): string {
  if (isReadOnlyMask(ranges, page)) return 'is read-only';
  if (!ranges && !numeric) return 'takes no control characters';
  const shown = (byte: number) =>
    withGlyphs(page.fixedWidth ? page.characters.charAt(byte) : String.fromCodePoint(byte));
  const kinds = pairsOf(ranges || NUMERIC_RANGES, page)
    .filter(([low, high]) => low <= high)
    .map(([low, high]) => (low === high ? `"${shown(low)}"` : `${shown(low)}-${shown(high)}`))
    .map((kind) => ({ '0-9': 'digits', '" "': 'blanks' })[kind] ?? kind);
  return `takes only ${kinds.join(', ').replace(/, (?!.*, )/, ' and ')}`;
}
