import { figureColumns, HEADING_WORDS, isFigure, type Rows } from './heading-words.ts';

const UNIT =
  /^([([].{1,15}[)\]]|[%‰°#\p{Sc}]|°? ?[CFK]|([kcmdµμunMG]?(g|m|l|L|s|V|A|W|Wh|Hz|Pa|J|N|B|mol|bar|cal)|t|h|hrs?|hours|min|mins|minutes|secs?|seconds|days?|weeks?|months?|years?|yrs?|in|inch(es)?|ft|mi|miles|mph|lbs?|oz|gal|ha|pcs|units?|each|count|ppm|rpm|bpm|psi|mmHg|dB|deg|EUR|USD|GBP|CHF|\p{Sc})[²³23]?( ?\/ ?\S{1,6})?|[dmyDMY]{2,4}([./-][dmyDMY]{2,4}){2}|hh:mm(:ss)?)$/u;

const filled = (cells: string[]) => cells.map((cell) => cell.trim()).filter(Boolean);

function isUnits(cells: string[], below: Rows): boolean {
  const figures = figureColumns(below).filter((column) => cells[column]?.trim());
  const own = filled(cells).filter((cell) => !/^(-|units?:?|text)$/i.test(cell));
  return (
    figures.length > 0 &&
    own.length > 0 &&
    own.filter((cell) => UNIT.test(cell)).length * 2 > own.length &&
    !cells.some(isFigure)
  );
}

const headingWords = (cells: string[]) => filled(cells).filter((cell) => HEADING_WORDS.test(cell)).length;

/** Whether a row that stands below the names has names too, where a record would have figures. */
function isSecondHeading(first: string[], cells: string[], below: Rows): boolean {
  if (below.length === 0 || cells.some(isFigure) || filled(cells).length < 2) return false;
  const named = figureColumns(below).filter((column) =>
    /^(?!n\/?a$|tb[acd]$|none$|null$|nan$|unknown$|pending$|missing$)\p{L}/iu.test(
      cells[column]?.trim() ?? '',
    ),
  );
  const grouped = new Set(filled(first)).size < cells.length;
  const worded = headingWords(cells) * 2 >= filled(cells).length && headingWords(cells) > 1;
  // A group's name is repeated or left blank, and what stands below it is not seen again.
  const fresh = cells.every((cell, column) => !cell.trim() || below.every((row) => row[column] !== cell));
  return fresh && ((grouped && (worded || named.length > 0)) || (worded && named.length > 0));
}

/** A sentence above the names, which its commas have split into cells. */
export function isSplitTitle([cells = [], next = [], ...below]: Rows): boolean {
  if (below.length === 0 || next.some(isFigure) || filled(next).length < Math.max(2, next.length - 1))
    return false;
  const spaced = (row: string[]) =>
    row.length > 1 && row.slice(1).every((cell) => /^ |^$/.test(cell)) && filled(row).length > 1;
  const wordsOverFigures = figureColumns(below).some((column) => next[column]?.trim());
  const named = wordsOverFigures || headingWords(next) > 0;
  if (spaced(cells) && !spaced(next) && !below.some(spaced))
    return named && headingWords(next) >= headingWords(cells.slice(1));
  return (
    cells.length > next.length &&
    headingWords(next) > headingWords(cells) &&
    below.every((row) => row.length === next.length) &&
    wordsOverFigures
  );
}

/** The names that two rows of headings, or names and their units, make together. Undefined if the second is a record. */
export function joinedHeadings([first = [], second = [], ...below]: Rows):
  | { names: string[]; what: string }
  | undefined {
  const columns = Array.from(
    { length: Math.max(first.length, second.length) },
    (_, i) => [first[i]?.trim() ?? '', second[i]?.trim() ?? ''] as const,
  );
  if (isUnits(second, below)) {
    const bracketed = (unit: string) => (/^[([]/.test(unit) ? unit : `(${unit})`);
    const names = columns.map(([name, unit]) =>
      /^(-|units?:?|text|)$/i.test(unit) ? name : `${name} ${bracketed(unit)}`.trim(),
    );
    return { names, what: 'units' };
  }
  if (!isSecondHeading(first, second, below)) return undefined;
  let group = '';
  const names = columns.map(([upper, lower]) => {
    group = upper || (lower && group);
    return group === lower ? lower : `${group} ${lower}`.trim();
  });
  return { names, what: 'a second row of names' };
}
