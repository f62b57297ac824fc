import { PcFileError } from '../../errors.ts';
import { CODE_PAGE_NUMBERS, type CodePage } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import { type Field, newField } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Job } from '../../job.ts';
import { readingsOf } from '../../language/written-numbers.ts';
import { at, trimPadding } from '../../text.ts';
import { fieldNameFor, uniqueNames } from '../table/column-names.ts';
import type { Table } from '../table/table.ts';
import type { Heading } from './heading.ts';
import { withoutLineBreaks } from './row-encoder.ts';

interface ColumnFacts {
  longest: number;
  numbers: number;
  others: number;
  /** The currency of the first amount that has one. */
  unit?: string;
}

/** Digits under these names identify; they are not amounts. */
const LABELS = /zip|postal|postcode|plz|phone|^tel|fax|code$|isbn|ssn/i;
const BLANK_COLUMN_LENGTH = 10;

function isAmount(text: string, delimiter?: string): boolean {
  if (/^-?(0|[1-9]\d{0,14})$/.test(text)) return true;
  if (/^-?0\d|^[(+]|[-.,]$|\d \d{3} ?$/.test(text) || text.replace(/\D/g, '').length > 15) return false;
  const { '.': point, ',': comma } = readingsOf(text);
  // In a file that commas separate, "1,2" is more likely a list than a number.
  return point !== undefined || (comma !== undefined && (delimiter !== ',' || /,\d\d\D*$/.test(text)));
}

function choosePage(characters: Set<string>, table: Table): CodePage {
  const own = Number(table.encoding?.slice(2));
  const stated = table.format === 'pcfile' || (own !== 1252 && characters.size > 0);
  const order = [...CODE_PAGE_NUMBERS.filter((number) => stated && number === own), ...CODE_PAGE_NUMBERS];
  const lacking = (number: number) =>
    [...characters].filter((one) => loadCodePage(number).adapt(one).missing).length;
  const best =
    order.find((number) => lacking(number) === 0) ??
    order.reduce((a, b) => (lacking(b) < lacking(a) ? b : a));
  return loadCodePage(best);
}

/** Works out a new database's fields and code page from every row of a table. */
export async function inferFields(table: Table, heading: Heading, codePage: number | undefined, job: Job) {
  const facts: ColumnFacts[] = Array.from({ length: heading.width }, () => ({
    longest: 0,
    numbers: 0,
    others: 0,
  }));
  const characters = new Set<string>();
  await table.read((cells, row) => {
    if (row <= heading.row) return;
    facts.forEach((column, i) => {
      let text = cells[i] ?? '';
      if (/[^ -~]/.test(text)) {
        text = withoutLineBreaks(text).text.normalize('NFC');
        for (const character of text)
          if (character > '~' && characters.size < 1_000) characters.add(character);
        text = text.replaceAll('…', '...');
      }
      text = trimPadding(text);
      column.longest = Math.max(column.longest, text.length);
      if (text === '' || column.others > 0) return;
      // Amounts in different currencies mean nothing without their signs.
      const unit = /\p{Sc}|[A-Z]{3}/u.exec(text)?.[0];
      column.unit ??= unit;
      const sameUnit = (unit ?? column.unit) === column.unit;
      column[sameUnit && isAmount(text.trim(), table.delimiter) ? 'numbers' : 'others']++;
    });
  }, job);

  const columns = facts.flatMap((column, i) =>
    column.longest > 0 || !heading.names || heading.names[i] ? [i] : [],
  );
  if (columns.length === 0)
    throw new PcFileError('bad-file', 'The file has no columns to make a database from.');
  if (columns.length > LIMITS.fields) {
    throw new PcFileError(
      'limit',
      `The file has ${columns.length} columns; a database has at most ${LIMITS.fields} fields.`,
    );
  }
  const notes: string[] = [];
  const longest = columns.reduce((a, b) => (at(facts, b).longest >= at(facts, a).longest ? b : a));
  if (at(facts, longest).longest > LIMITS.fieldBytes && longest !== columns.at(-1)) {
    columns.push(...columns.splice(columns.indexOf(longest), 1));
    notes.push(
      `Column ${longest + 1} is the last field, since only that one can hold over ${LIMITS.fieldBytes} characters.`,
    );
  }
  const unnamed = columns.map((column, i): Field => {
    const { longest: needed, numbers, others } = at(facts, column);
    const name = heading.names?.[column] ?? '';
    const stated = table.columns?.[column];
    const numeric =
      stated?.numeric ?? (name.endsWith('#') || (numbers > 0 && others === 0 && !LABELS.test(name)));
    const most = i === columns.length - 1 ? LIMITS.superfieldBytes : LIMITS.fieldBytes;
    const length = Math.min(most, Math.max(needed, stated?.length ?? 0) || BLANK_COLUMN_LENGTH);
    return newField(fieldNameFor(name, column, numeric), length);
  });
  const names = uniqueNames(
    unnamed.map(({ name }) => name),
    LIMITS.nameBytes,
  );
  return {
    fields: unnamed.map((field, i) => ({ ...field, name: at(names, i) })),
    mapping: facts.map((_, column) => (columns.includes(column) ? columns.indexOf(column) : null)),
    page: codePage === undefined ? choosePage(characters, table) : loadCodePage(codePage),
    notes,
  };
}
