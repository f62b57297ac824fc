import type { ValueType } from '../../types/field-type.ts';

/** Leading apostrophes are looked past, so that guarding can always be undone exactly. */
function looksLikeFormula(text: string): boolean {
  return /^'* *[=+\-@\t\r]./s.test(text);
}

/** Keeps a spreadsheet from running the text as a formula. A number stays bare, unless its type says that it is none. */
export function guarded(text: string, type?: ValueType): string {
  if (!looksLikeFormula(text)) return text;
  // With letters, a number such as -EUR5 names a cell.
  const kind = type?.cell(text.trim()).kind;
  const number =
    kind === 'number' || kind === 'percent'
      ? !/[\p{L}\t\r']/u.test(text)
      : !type?.stated && /^ *[-+](\d+\.?\d*|\.\d+)$/.test(text);
  return number ? text : `'${text}`;
}

export function unguarded(text: string): string {
  return text.charCodeAt(0) === 0x27 && looksLikeFormula(text) ? text.slice(1) : text;
}
