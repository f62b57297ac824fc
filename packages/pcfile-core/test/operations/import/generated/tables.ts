import { BLANK, text } from './cells.ts';
import { chanceFrom } from './chance.ts';
import { COLUMNS, LEADING_COLUMNS } from './columns.ts';
import { HABITS } from './habits.ts';

const sumOf = (rows, column) => rows.reduce((sum, row) => sum + (row[column].units ?? 0), 0);

/** A table of records under a row of names, with the country and the habits of the person who saved it. */
export function tableFrom(seed) {
  const chance = chanceFrom(seed);
  const { pick, between, oneIn, shuffled } = chance;
  const country = pick(Object.keys(HABITS));
  const habit = HABITS[country];
  const leading = pick(Object.values(LEADING_COLUMNS));
  const others = shuffled(Object.values(COLUMNS).filter((make) => make !== leading)).slice(0, between(1, 6));
  if (oneIn(2) && !others.includes(COLUMNS.amount)) others.push(COLUMNS.amount);
  const columns = [leading, ...others].map((make) => make(chance, habit));
  const hasGaps = columns.map((_, i) => i > 0 && oneIn(5));
  const length = oneIn(20) ? between(450, 700) : between(1, pick([5, 15, 60]));
  const rows = Array.from({ length }, (_, row) =>
    columns.map(({ cell }, i) => (hasGaps[i] && oneIn(4) ? BLANK : cell(row))),
  );

  const last = rows[length - 1];
  if (oneIn(8)) for (let i = 1; i < last.length; i++) if (!oneIn(3)) last[i] = BLANK;
  if (length > 2 && oneIn(8)) {
    const row = pick([2, length - 1]);
    const column = columns.findIndex(({ write }) => write);
    // A name, blanks and the sum of all above is just what a total is: nothing tells such a record from one.
    const others = rows[row].filter((_, i) => i > 0 && i !== column);
    const isTotal =
      leading === LEADING_COLUMNS.name &&
      row === length - 1 &&
      others.length > 0 &&
      others.every(({ shown }) => !shown);
    if (column >= 0 && !isTotal) rows[row][column] = columns[column].write(sumOf(rows.slice(0, row), column));
  }

  const saving = {
    encoding: pick(['utf-8', 'utf-8', 'utf-16le', habit.encoding]),
    byteOrderMark: oneIn(2),
    delimiter: oneIn(5) ? pick(['\t', ',']) : habit.delimiter,
    lineEnd: pick(['\r\n', '\n']),
    quotesAll: oneIn(6),
    fillsRows: !oneIn(3),
  };
  return { seed, country, habit, saving, columns, rows };
}

/** The same table with at least one of a title, a total and a footnote. */
export function dressed(table) {
  const { pick, between, oneIn, shuffled } = chanceFrom(`dress ${table.seed}`);
  const { titles, totals, footnotes } = table.habit;
  // Under a single named record, a total cannot be told from a second person with the same figures.
  const canTotal =
    table.columns.some(({ write }) => write) && (table.rows.length > 1 || /^\d/.test(table.rows[0][0].shown));
  const parts = shuffled(['title', 'footnote', ...(canTotal ? ['total'] : [])]);
  const chosen = parts.slice(0, between(1, 3));
  const lines = (part, texts) =>
    chosen.includes(part)
      ? shuffled(texts)
          .slice(0, between(1, 2))
          .map((line) => [text(line)])
      : [];
  const gap = (part) => (chosen.includes(part) && oneIn(2) ? [[]] : []);
  return {
    ...table,
    above: [...lines('title', titles), ...gap('title')],
    totalLabel: chosen.includes('total') ? (oneIn(4) ? '' : pick(totals)) : undefined,
    below: [...gap('footnote'), ...lines('footnote', footnotes)],
  };
}

/** Every row of the file, each with what it is. */
export function linesOf({ columns, rows, above = [], below = [], totalLabel }) {
  const total = columns.map(({ write }, i) =>
    write && rows.some((row) => row[i].shown) ? write(sumOf(rows, i)) : i === 0 ? text(totalLabel) : BLANK,
  );
  const as = (role, lines) => lines.map((cells) => ({ role, cells }));
  return [
    ...as('title', above),
    ...as('names', [columns.map(({ heading }) => text(heading))]),
    ...as('record', rows),
    ...as('total', totalLabel !== undefined && total.some(({ held }) => held) ? [total] : []),
    ...as('footnote', below),
  ];
}

/** Smaller tables to try in place of one that fails: without some rows, a column, or some of its dress. */
export function* smaller(table) {
  const { columns, rows, above, below, totalLabel } = table;
  for (let size = rows.length >> 1; size >= Math.max(1, rows.length >> 4); size >>= 1)
    for (let start = 0; start < rows.length; start += size)
      yield { ...table, rows: rows.toSpliced(start, size) };
  for (let i = 1; i < columns.length && columns.length > 2; i++)
    yield { ...table, columns: columns.toSpliced(i, 1), rows: rows.map((row) => row.toSpliced(i, 1)) };
  if (above?.length) yield { ...table, above: [] };
  if (below?.length) yield { ...table, below: [] };
  if (totalLabel !== undefined) yield { ...table, totalLabel: undefined };
}
