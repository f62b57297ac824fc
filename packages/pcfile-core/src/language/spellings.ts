// How the two languages differ in what is written. How they differ in what it means is in meanings.ts.

/** Formulas follow a spreadsheet's rules, and Classic expressions follow PC-File's. */
export type Language = 'formula' | 'classic';

export interface Spelling {
  /** What it is called in a message. */
  name: string;
  /** The marks that open a text, and those that close each. */
  quotes: Record<string, string>;
  number: RegExp;
  /** A function's name and its bracket, unless a date step follows. */
  call: RegExp;
  /** AND, OR, NOT, IN, TRUE and FALSE as words, doubled quotes, a leading =, 5% and 2024-01-31. */
  modern: boolean;
  /** What to say of the text at which reading stopped. */
  fixes: [RegExp, string][];
}

const COMMON_FIXES: Spelling['fixes'] = [
  [/^[=<>≠≤≥]/, 'Comparisons are = != < > <= >=.'],
  [/^[~?]/, 'Write FIELD=~text~ for "contains", or FIELD=?name? for "sounds like".'],
  [/^[.:]\d/, 'A date or a time goes in "quotes".'],
  [/^\)/, 'Check that each ) has its (.'],
  [/^[\p{L}\d]/u, 'Put an operator before it, text in "quotes", or a name with blanks in [brackets].'],
];

const [SINGLE, DOUBLE] = ["'‘’", '"“”'];

export const SPELLINGS: Record<Language, Spelling> = {
  formula: {
    name: 'formula',
    // After a straight quote, a curly one is part of the text, as in 'O’Brien'.
    quotes: { '"': '"', "'": "'", '“': DOUBLE, '”': DOUBLE, '„': DOUBLE, '‘': SINGLE, '’': SINGLE },
    number: /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/iy,
    call: /([a-z][a-z\d]*)\s*\((?!\s*@(?:DAY#?|DATE)\s*,)/iy,
    modern: true,
    fixes: [
      [/^&/, 'Write AND.'],
      [/^\|/, 'Write OR, or join texts with &.'],
      [/^!/, 'Write NOT before a condition, or != for "is not".'],
      [/^(not\s+)?like\b/i, 'Write STARTS(FIELD, "text") or CONTAINS(FIELD, "text").'],
      [/^(not\s+)?between\b/i, 'Write FIELD>=1 AND FIELD<=3.'],
      [/^is\b/i, 'Compare with = or !=. FIELD="" finds blanks.'],
      [/^in\b/i, 'Write FIELD IN ("one", "other").'],
      [/^(contains|starts|begins)\b/i, 'Write CONTAINS(FIELD, "text") or STARTS(FIELD, "text").'],
      [/^(,\d|\p{Sc})/u, 'Write a number plainly, as 1234.50.'],
      [/^;/, 'Put commas between values.'],
      ...COMMON_FIXES,
    ],
  },
  classic: {
    name: 'expression',
    quotes: { '"': '"' },
    number: /\d+\.?\d*|\.\d+/y,
    call: /([a-z]+)\((?!\s*@(?:DAY#?|DATE)\s*,)/iy,
    modern: false,
    fixes: [
      [/^(and\b|&)/i, 'Write "and" as a single &.'],
      [/^(or\b|\|)/i, 'Write "or" as a single |.'],
      [/^['‘“]/, 'Text goes in straight "double quotes".'],
      ...COMMON_FIXES,
    ],
  },
};

/** CLASSIC(…) and FORMULA(…) hold an expression in that language. */
export function languageCalled(name: string): Language | undefined {
  return (['formula', 'classic'] as const).find((language) => language === name.toLowerCase());
}

const QUOTED =
  /\[[^\]]*\]|"[^"]*"|'((?:[^']|'')*)'|[“”„]([^"“”]*)["“”]|[‘’]((?:[^'‘’]|(?<=\p{L})’(?=\p{L}))*)['‘’]/gu;

/** A formula as a report holds it. Reports are Classic, and find a calculation's end by its double quotes. */
export function inReport(formula: string): string {
  const requoted = formula.replace(QUOTED, (whole, single?: string, ...curly: (string | undefined)[]) => {
    const text = single?.replaceAll("''", "'") ?? curly[0] ?? curly[1];
    return text === undefined ? whole : `"${text.replaceAll('"', '""')}"`;
  });
  return `(FORMULA(${requoted}))`;
}
