import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { CODE_PAGE_NUMBERS, UTF8 } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Field } from '../../format/fields.ts';
import { newField } from '../../format/fields.ts';
import { INVISIBLE } from '../../format/letters.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Job } from '../../job.ts';
import { IDENTIFIERS } from '../../language/identifiers.ts';
import { nameProblem } from '../../screen/validate.ts';
import { at, quoted } from '../../text.ts';
import { fieldNameFor, uniqueNames } from '../table/column-names.ts';
import type { Table } from '../table/table.ts';
import type { ColumnFacts } from './column-facts.ts';
import { surveyColumns } from './column-facts.ts';
import type { Heading } from './heading.ts';

/** What the user says of one column of a new database. Whatever is missing is worked out. */
export interface ColumnChoice {
  name?: string;
  heading?: string;
  length?: number;
  /** `text`, `number`, or a date's form such as `DD.MM.YYYY`. */
  kind?: string;
  leftOut?: boolean;
}

interface Wishes {
  codePage?: number;
  /** The columns to take, in order. */
  chosen?: number[];
  columns?: readonly (ColumnChoice | null)[];
}

/** A column on its way to being a field, which needs `least` and is given up to its `length`. */
interface Planned {
  column: number;
  field: Field;
  least: number;
}

const LEAST_LENGTHS: [RegExp, number][] = [
  [/mail|web|url/i, 50],
  [/note|comment|remark|description/i, 60],
  [/street|address|stra(ss|ß)e|adresse|company|title/i, 40],
  [/name|nom|naam|имя|фамилия/i, 30],
  [/town|city|\bort\b|stadt|ville|ciudad|miasto|город|country|county/i, 25],
  [/phone|^tel|fax|mobile/i, 20],
];
const LEAST_LENGTH = 10;
const SPARE_DIGITS = 2;

function choosePage(characters: string, table: Table): CodePage {
  const own =
    table.encoding === 'utf-8' ? table.format === 'pcfile' && UTF8 : Number(table.encoding?.slice(2));
  const stated = table.format === 'pcfile' || (own !== 1252 && characters !== '');
  const order = [...CODE_PAGE_NUMBERS.filter((number) => stated && number === own), ...CODE_PAGE_NUMBERS];
  return loadCodePage(order.find((number) => !loadCodePage(number).adapt(characters).missing) ?? UTF8);
}

function kindOf(facts: ColumnFacts, title: string, notes: string[]): string {
  const orders =
    facts.dates?.unlikely || facts.dates?.compact
      ? []
      : (facts.dates?.orders ?? []).filter((order) => facts.dates?.fitting[order] === facts.dates?.count);
  const forms = orders.flatMap((order) => facts.dates?.formIn(order) ?? []);
  // The values stay as they are written, so a wrong guess loses nothing.
  const form =
    forms.find(
      (one) => one.startsWith('MM') === /-US\b/.test(Intl.DateTimeFormat().resolvedOptions().locale),
    ) ?? forms[0];
  if (forms.length > 1)
    notes.push(
      `${quoted(title)} is taken for dates as ${form}; its values fit ${forms.find((one) => one !== form)} too.`,
    );
  if (form) return form;
  const ourOwn = title.endsWith('#') && !nameProblem(title) && !facts.misreadable;
  return ourOwn || (facts.numbers > 0 && facts.others === 0 && !IDENTIFIERS.test(title)) ? 'number' : 'text';
}

function roomyLength(kind: string, title: string, needed: number, { longest }: ColumnFacts): number {
  if (kind === 'number') return needed === 0 ? LEAST_LENGTH : needed + SPARE_DIGITS;
  if (kind !== 'text') return kind.length;
  const least = LEAST_LENGTHS.find(([names]) => names.test(title))?.[1] ?? LEAST_LENGTH;
  return Math.max(2 * needed, Math.round(least * (needed / longest || 1)));
}

/** Takes back the same share of each field's spare room, until the record is short enough. */
function withinRecord(planned: Planned[]): Field[] {
  const total = (size: (one: Planned) => number) => planned.reduce((sum, one) => sum + size(one), 0);
  const [needed, wanted] = [total(({ least }) => least), total(({ field }) => field.length)];
  const share = wanted > LIMITS.recordBytes ? (LIMITS.recordBytes - needed) / (wanted - needed) : 1;
  return planned.map(({ field, least }) => ({
    ...field,
    length: least + Math.floor((field.length - least) * share),
  }));
}

/** Works out a new database's fields and code page from every row of a table. */
export async function inferFields(table: Table, heading: Heading, wishes: Wishes, job: Job) {
  const surveyed = await surveyColumns(table, heading, job);
  const choiceFor = (column: number) => wishes.columns?.[column] ?? {};
  const titleOf = (column: number) =>
    (heading.names?.[column] ?? '').replace(INVISIBLE, '').replace(/\s+/g, ' ').normalize('NFC');
  const labelOf = (column: number) =>
    choiceFor(column).heading ?? table.columns?.[column]?.heading ?? titleOf(column);
  const columns = (wishes.chosen ?? [...surveyed.keys()]).filter(
    (column) =>
      !choiceFor(column).leftOut &&
      (at(surveyed, column).facts.longest > 0 || !heading.names || titleOf(column)),
  );
  if (columns.length === 0)
    throw new PcFileError('bad-file', 'The file has no columns to make a database from.');
  const characters = columns
    .flatMap((column) => [...at(surveyed, column).characters, labelOf(column).replace(/[ -~]/g, '')])
    .join('');
  const page = wishes.codePage === undefined ? choosePage(characters, table) : loadCodePage(wishes.codePage);
  const needs = (column: number) =>
    choiceFor(column).length ??
    Math.max(
      at(surveyed, column).facts[page.fixedWidth ? 'longest' : 'longestBytes'],
      table.columns?.[column]?.length ?? 0,
    );

  const notes: string[] = [];
  const longest = columns.reduce((a, b) => (needs(b) >= needs(a) ? b : a));
  const superfield = needs(longest) > LIMITS.fieldBytes ? longest : undefined;
  const planned: Planned[] = [];
  const unplaced: number[] = [];
  let room: number = LIMITS.recordBytes;
  for (const column of columns) {
    const [{ facts }, choice, stated, title] = [
      at(surveyed, column),
      choiceFor(column),
      table.columns?.[column],
      titleOf(column),
    ];
    const kind =
      choice.kind ??
      stated?.date ??
      (stated?.numeric ? 'number' : stated?.length ? 'text' : kindOf(facts, title, notes));
    const isDate = kind !== 'text' && kind !== 'number';
    const most = column === superfield ? LIMITS.superfieldBytes : LIMITS.fieldBytes;
    const least = Math.min(most, Math.max(1, needs(column), isDate ? kind.length : 0));
    const length =
      choice.length || stated?.length
        ? least
        : Math.min(most, Math.max(least, roomyLength(kind, title, needs(column), facts)));
    const name = fieldNameFor(choice.name ?? title, column, kind === 'number');
    const field = {
      ...newField(name, length),
      heading: labelOf(column) || undefined,
      checks: isDate ? { date: kind } : undefined,
    };
    if (planned.length === LIMITS.fields || least > room) unplaced.push(column);
    else {
      planned.push({ column, field, least });
      room -= least;
    }
  }
  const place = planned.findIndex(({ column }) => column === superfield);
  if (place >= 0 && place < planned.length - 1) {
    planned.push(...planned.splice(place, 1));
    notes.push(
      `Column ${longest + 1} is the last field, since only that one can hold over ${LIMITS.fieldBytes} characters.`,
    );
  }
  const names = uniqueNames(
    planned.map(({ field }) => field.name),
    LIMITS.nameBytes,
  );
  const fieldOf = new Map(planned.map(({ column }, i) => [column, i]));
  return {
    fields: withinRecord(planned).map((field, i) => ({ ...field, name: at(names, i) })),
    mapping: surveyed.map((_, column) => fieldOf.get(column) ?? null),
    ...{ page, notes, unplaced },
  };
}
