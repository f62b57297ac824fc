import {
  countHeadingWords,
  figureColumns,
  filledCells,
  isFigure,
  isUnrepeated,
  isWord,
  isYear,
  type Rows,
} from './heading-words.ts';

const UNIT =
  /^([([].{1,15}[)\]]|[%‰°#\p{Sc}]|°? ?[CFK]|([kcmdµμunMG]?(g|m|l|L|s|V|A|W|Wh|Hz|Pa|J|N|B|mol|bar|cal)|t|h|hrs?|hours|min|mins|minutes|secs?|seconds|days?|weeks?|months?|years?|yrs?|in|inch(es)?|ft|mi|miles|mph|lbs?|oz|gal|ha|pcs|units?|each|count|ppm|rpm|bpm|psi|mmHg|dB|deg|EUR|USD|GBP|CHF|\p{Sc})[²³23]?( ?\/ ?\S{1,6})?|[dmyDMY]{2,4}([./-][dmyDMY]{2,4}){2}|hh:mm(:ss)?)$/u;
const UNIT_IN_WORDS =
  /^((kilo|centi|milli|micro)?(gramm?e?|met(re|er)|lit(re|er)|second|bar|watt|volt)|per ?cent|prozent|degree|celsius|knot|ton(ne)?|hectare|acre|pound|dollar|euro|thousand|million|std\.?|stk\.?|stück|[кмс]?[гмл]|шт\.?|руб\.?)s?$/i;
/** What stands in a row of units where a column has none. */
const NO_UNIT = /^(-|units?:?|einheit(en)?:?|unités?|unidad(es)?|text|)$/i;

function isUnit(cell: string): boolean {
  const bare = cell.replace(/^(in|en|sq\.?) +/, '');
  return UNIT.test(bare) || UNIT_IN_WORDS.test(bare);
}

/** Whether the names leave gaps or repeat, as those of groups of columns do. */
function isGrouped(first: string[], second: string[]): boolean {
  return new Set(filledCells(first)).size < second.length;
}

function isUnits(first: string[], cells: string[], below: Rows): boolean {
  if (cells.some(isFigure)) return false;
  const overFigures = figureColumns(below).map((column) => cells[column]?.trim() ?? '');
  const own = filledCells(cells).filter((cell) => !NO_UNIT.test(cell));
  if (own.length === 0 || !overFigures.some(Boolean)) return false;
  if (own.filter(isUnit).length * 2 > own.length) return true;
  // Units that are not known show by their place: the row has nothing but words above figures.
  return (
    NO_UNIT.test(cells[0]?.trim() ?? '') &&
    own.every((cell) => isWord(cell) && overFigures.includes(cell)) &&
    own.length * 2 >= overFigures.length &&
    !isGrouped(first, cells) &&
    isUnrepeated(cells, below)
  );
}

/** Years that repeat under the names of groups: `Sales` and `Costs`, each for 2023 and 2024. */
function isYearsInGroups(first: string[], cells: string[], below: Rows): boolean {
  const years = cells.filter(isYear);
  return (
    isGrouped(first, cells) &&
    years.length > 1 &&
    cells.every((cell, column) =>
      isYear(cell) ? !below.some((row) => isYear(row[column])) : !isFigure(cell),
    )
  );
}

/** Whether a row that stands below the names has names too, where a record would have figures. */
function isSecondHeading(first: string[], cells: string[], below: Rows): boolean {
  const filled = filledCells(cells).length;
  if (below.length === 0 || filled < 2) return false;
  if (cells.some(isFigure)) return isYearsInGroups(first, cells, below);
  const named = figureColumns(below).filter((column) => isWord(cells[column])).length;
  const worded = countHeadingWords(cells) * 2 >= filled && countHeadingWords(cells) > 1;
  const grouped = isGrouped(first, cells);
  return (
    isUnrepeated(cells, below) &&
    (named === filled || (grouped && (worded || named > 0)) || (worded && named > 0))
  );
}

/** Whether a sparse row above the names has those of groups: each spans columns, or stands in for a name. */
export function namesGroups([groups = [], names = [], ...below]: Rows): boolean {
  const spans = (cell: string, column: number) =>
    !cell.trim() ||
    !names[column]?.trim() ||
    cell === names[column] ||
    (!groups[column + 1]?.trim() && names[column + 1]?.trim());
  return filledCells(groups).length > 1 && groups.every(spans) && isSecondHeading(groups, names, below);
}

/** The names that two rows of headings, or names and their units, make together. Undefined if the second is a record. */
export function joinedHeadings([first = [], second = [], ...below]: Rows):
  | { names: string[]; what: string }
  | undefined {
  const columns = Array.from(
    { length: Math.max(first.length, second.length) },
    (_, i) => [first[i]?.trim() ?? '', second[i]?.trim() ?? ''] as const,
  );
  if (isUnits(first, second, below)) {
    const bracketed = (unit: string) => (/^[([]/.test(unit) ? unit : `(${unit})`);
    const names = columns.map(([name, unit]) =>
      NO_UNIT.test(unit) ? name : `${name} ${bracketed(unit)}`.trim(),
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
