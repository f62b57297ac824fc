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
