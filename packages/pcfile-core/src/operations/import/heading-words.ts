export type Rows = string[][];

/** Numbers, dates, phone numbers and mail addresses. */
const FIGURE = /^[\s\p{Sc}(+-]*\d[\d\s.,:/()%\p{Sc}-]*$|^\S+@\S+\.|^[\d\s.,-]+ \p{L}+\.?( |$)/u;

export const filledCells = (cells: string[]) => cells.map((cell) => cell.trim()).filter(Boolean);
const isFigure = (cell = '') => FIGURE.test(cell.trim());
const isWord = (cell = '') => /\p{L}/u.test(cell) && !isFigure(cell);
/** How a figure is written, whatever its digits. Years are a form of their own. */
const formOf = (cell = '') =>
  /^(19|20)\d\d$/.test(cell)
    ? 'year'
    : cell
        .trim()
        .replace(/^-?[\d,]+(\.\d+)?|\d+/g, '0')
        .replace(/\p{L}.*/u, 'a');

/** What the rows below a row show it to be. */
export function evidenceOf([cells = [], ...below]: Rows) {
  const valuesIn = (column: number) => below.flatMap((row) => row[column]?.trim() || []);
  const columns = cells.map((cell, column) => ({ cell, values: valuesIn(column) }));
  const overFigures = columns.filter(({ values }) => values.filter(isFigure).length * 2 > values.length);
  const figures = columns.filter(({ cell }) => isFigure(cell));
  const isUnlike = ({ cell, values }: (typeof columns)[number]) =>
    values.filter((value) => formOf(value) === formOf(cell)).length * 2 < values.length;
  const steps = figures.slice(1).map(({ cell }, i) => Number(cell) - Number(figures[i]?.cell));
  const isSeries = steps.length > 0 && steps.every((step) => step && step === steps[0]);
  // In a row that has figures itself, a word above one stray figure shows nothing.
  const least = figures.length > 0 ? Math.min(2, below.length) : 0;
  const words = overFigures.filter(({ cell, values }) => isWord(cell) && values.length >= least);
  return {
    /** The number of its words that stand above a column of figures. */
    heads: words.length,
    /** No other word stands in those columns. */
    headsAlone: words.length > 0 && words.every(({ values }) => !values.some(isWord)),
    hasFigures: figures.some((own) => !/\p{L}/u.test(own.cell) || !isUnlike(own)),
    /** It has no figure but such as could be names: a series such as 2019, 2020, or unlike those below. */
    couldName:
      figures.every(isUnlike) || (isSeries && (steps.length > 1 || formOf(figures[0]?.cell) === 'year')),
    /** One of its values comes again, though the whole row does not. */
    recurs:
      cells.length > 1 &&
      columns.some(({ cell, values }) => values.includes(cell)) &&
      !below.map(String).includes(String(cells)),
  };
}

/** The names that two rows make together, where their layout proves that the second is no record. */
export function joinedNames([upper = [], lower = [], ...below]: Rows): string[] | undefined {
  const { headsAlone, hasFigures, couldName } = evidenceOf([lower, ...below]);
  const grouped = new Set(filledCells(upper)).size < lower.length && filledCells(lower).length > 1;
  const unlabelled = !/^[\p{L}\d]/u.test(lower[0] ?? '') && below.every((row) => row[0]);
  const proven = hasFigures ? couldName && grouped && unlabelled : headsAlone && (grouped || unlabelled);
  if (!proven || filledCells(upper).length < 2 || upper.some(isFigure)) return undefined;
  let group = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, column) => {
    const [name = '', part = ''] = [upper[column]?.trim(), lower[column]?.trim().replace(/^-$/, '')];
    group = name || (part && group);
    if (grouped) return group === part ? part : `${group} ${part}`.trim();
    return part ? `${name} ${/^[([]/.test(part) ? part : `(${part})`}` : name;
  });
}
