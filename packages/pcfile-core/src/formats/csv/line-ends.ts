const [CR, LF] = [0x0d, 0x0a];

export const escaped = (delimiter: string) => delimiter.replace(/[^\w]/g, '\\$&');

function hasLoneCr(text: string): boolean {
  for (let at = text.indexOf('\r'); at >= 0; at = text.indexOf('\r', at + 1)) {
    const next = text.charCodeAt(at + 1);
    if (next !== LF && (next !== CR || text.charCodeAt(at + 2) !== LF)) return true;
  }
  return false;
}

/**
 * Turns each CR that ends a row by itself into LF, the one line end that the parser knows. Those in quotes stay.
 * `text` starts with a row. Unless it is the `last` piece, a CR at its end may yet be followed by LF.
 */
export function withLineFeeds(text: string, delimiters: readonly string[], last: boolean): string {
  if (!hasLoneCr(text)) return text;
  const loneCr = last ? '\\r(?!\\r?\\n)' : '\\r(?!\\r?(?:\\n|$))';
  if (!text.includes('"')) return text.replace(new RegExp(loneCr, 'g'), '\n');
  const quotedCell = `(?<=^|[\\r\\n]|${delimiters.map(escaped).join('|')})"[^"]*(?:""[^"]*)*"?`;
  return text.replace(new RegExp(`${quotedCell}|${loneCr}`, 'g'), (found) => (found === '\r' ? '\n' : found));
}
