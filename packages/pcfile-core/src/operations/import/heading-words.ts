export type Rows = string[][];

export const HEADING_WORDS =
  /^(name|surname|forename|first|last|title|town|city|street|address|zip|post ?code|state|country|e-?mail|phone|tel|date|id|no|number|code|item|qty|quantity|price|amount|total|notes?|description|type|year|vorname|nachname|ort|stadt|datum|preis|nom|prénom|ville|adresse|prix|nombre|apellidos?|ciudad|fecha|nome|città|naam|imię|nazwisko|miasto|имя|фамилия|город)$/i;
const FIGURE = /^[\s$€£(+-]*\d[\d\s.,:/()%-]*$|\S@\S+\./;

export function isFigure(cell: string): boolean {
  return FIGURE.test(cell.trim());
}

/** The columns in which most values are numbers, dates or addresses. */
export function figureColumns(rows: Rows): number[] {
  const width = Math.max(0, ...rows.map(({ length }) => length));
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const values = rows.flatMap((row) => row[column]?.trim() || []);
    return values.filter(isFigure).length * 2 > values.length;
  });
}

const NO_VALUE = /^(n[./]? ?[ad]\.?|k\. ?a\.|tb[acd]|none|null|nil|nan|unknown|pending|missing|#\S+)$/i;

/** Whether a cell has a word that is no stand-in for a value. */
export function isWord(cell = ''): boolean {
  return /\p{L}/u.test(cell) && !NO_VALUE.test(cell.trim());
}

export function isYear(cell = ''): boolean {
  return /^(19|20)\d\d$/.test(cell.trim());
}

export function filledCells(cells: string[]): string[] {
  return cells.map((cell) => cell.trim()).filter(Boolean);
}

export function countHeadingWords(cells: string[]): number {
  return filledCells(cells).filter((cell) => HEADING_WORDS.test(cell)).length;
}

/** Whether none of a row's cells is seen again in its column. */
export function isUnrepeated(cells: string[], below: Rows): boolean {
  return cells.every((cell, column) => !cell.trim() || below.every((row) => row[column] !== cell));
}

/** The number of columns of figures, if the row has a word above each of them and no figure itself. Else 0. */
export function wordsOverFigures(cells: string[], below: Rows): number {
  const columns = figureColumns(below);
  return !cells.some(isFigure) && columns.every((column) => isWord(cells[column])) ? columns.length : 0;
}
