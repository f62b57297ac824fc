import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { CODE_PAGE_NUMBERS, UTF8 } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Field } from '../../format/fields.ts';
import { newField } from '../../format/fields.ts';
import { INVISIBLE } from '../../format/letters.ts';
import { LIMITS } from '../../format/limits.ts';
import { fieldNameFor, uniqueNames } from '../../formats/table/column-names.ts';
import type { Table } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { leastLength } from '../../language/checks.ts';
import { at, quoted } from '../../text.ts';
import { hasShortYear, withCentury } from '../../types/century.ts';
import { type FieldType, traitsOf, typeOf } from '../../types/field-type.ts';
import { withType } from '../../types/types.ts';
import { columnCentury } from './column-century.ts';
import type { ColumnFacts } from './column-facts.ts';
import { surveyColumns } from './column-facts.ts';
import type { Surveyed } from './column-readings.ts';
import { type ColumnChoice, type ColumnType, chosenType, columnType } from './column-type.ts';
import type { Heading } from './heading.ts';
import { type Answers, toldNotations, toldOrder } from './notations.ts';
import { measureShown } from './shown-cells.ts';

interface Wishes extends Answers {
  codePage?: number;
  /** Typographic marks may become plain ones, for the sake of a DOS page. */
  plainLetters?: boolean;
  /** The columns to take, in order. */
  chosen?: number[];
  /** Only so many columns are looked at. */
  width?: number;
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
/** Enough for `+02:00` in the place of `Z`. */
const SPARE_CHARACTERS = 5;
/** What the record keeps of a note. */
const NOTE_START = 60;

function choosePage(characters: string, table: Table, { plainLetters }: Wishes): CodePage {
  const own =
    table.encoding === 'utf-8' ? table.format === 'pcfile' && UTF8 : Number(table.encoding?.slice(2));
  const stated = table.format === 'pcfile' || (own !== 1252 && characters !== '');
  const order = [...CODE_PAGE_NUMBERS.filter((number) => stated && number === own), ...CODE_PAGE_NUMBERS];
  const holds = (number: number) => {
    // A few pages have some typographic marks, but the DOS program would mostly show other signs for them.
    const marks =
      !(stated && number === own && (own !== 1252 || table.format === 'pcfile')) &&
      loadCodePage(850).adapt(characters).simplified;
    const { missing, simplified } = loadCodePage(number).adapt(characters);
    return !missing && (plainLetters || !(simplified || marks));
  };
  return loadCodePage(order.find(holds) ?? UTF8);
}

/** The room that a column's values take once their type has spelt them. `written` is what they take in the file. */
function storedLength({ type, clean }: ColumnType, written: number, { guesser }: ColumnFacts): number {
  const { runsOn, plainNumber, totalled } = traitsOf(type);
  if (runsOn) return Math.min(written, NOTE_START);
  if (!plainNumber) return clean && type.form && !totalled ? 0 : written;
  const { longest, fewestDecimals } = guesser.numbers;
  const padding = type.decimals ? Math.max(0, type.decimals + 1 - fewestDecimals) : 0;
  return Math.max(written, longest + padding);
}

function roomyLength(type: FieldType, title: string, needed: number, { longest }: ColumnFacts): number {
  const { plainNumber, runsOn, freeText, totalled, hasDay } = traitsOf(type);
  if (plainNumber) return needed === 0 ? LEAST_LENGTH : needed + SPARE_DIGITS;
  if (runsOn) return NOTE_START;
  // These are stored as they are written, so a later value may be longer.
  if (totalled || (hasDay && !type.form)) return needed + SPARE_CHARACTERS;
  if (!freeText) return needed;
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

/**
 * The choices under which each field holds all of its column, if the fields so far do not.
 * `needed` is what the stored values were found to take. A length that the user gave stands.
 */
export function widenedColumns(
  mapping: readonly (number | null)[],
  needed: Readonly<Record<number, number>>,
  choices: readonly (ColumnChoice | null)[] = [],
): ColumnChoice[] | undefined {
  const lengths = mapping.map((field, column) => {
    const length = needed[field ?? -1];
    return length && length <= LIMITS.fieldBytes && !choices[column]?.length ? length : undefined;
  });
  if (!lengths.some(Boolean)) return undefined;
  return lengths.map((length, column) => ({ ...choices[column], ...(length && { length }) }));
}

/** Works out a new database's fields and code page from every row of a table. */
export async function inferFields(table: Table, heading: Heading, wishes: Wishes, job: Job) {
  const choiceFor = (column: number) => wishes.columns?.[column] ?? {};
  const titleOf = (column: number) =>
    (heading.names?.[column] ?? '').replace(INVISIBLE, '').replace(/\s+/g, ' ').normalize('NFC');
  const labelOf = (column: number) =>
    choiceFor(column).heading ?? table.columns?.[column]?.heading ?? titleOf(column);
  const wanted = (column: number) => {
    const { plainNumber, hasDay } = traitsOf(
      typeOf({ name: titleOf(column), dataType: chosenType(choiceFor(column)) }),
    );
    return plainNumber ? 'number' : hasDay ? 'date' : undefined;
  };
  const surveyed = await surveyColumns(
    table,
    { ...heading, width: wishes.width ?? heading.width },
    wanted,
    job,
  );
  const told = toldNotations(heading, wishes);
  const types = surveyed.map(({ guesser, rows, formattedType }, column): Surveyed => {
    const { numbers, dates } = guesser;
    const order = toldOrder(dates, at(told, column), wishes);
    const source = table.columns?.[column];
    const found = {
      ...columnType(choiceFor(column), source, titleOf(column), guesser, { order, rows }, formattedType),
      numbers,
      dates,
    };
    const { type } = found;
    // A type that the file states has its meaning already.
    if (!traitsOf(type).hasDay || type.pivot !== undefined || type === source?.type) return found;
    const years = dates.years[order ?? dates.orders[0] ?? 'ymd'];
    if (years.short.length === 0 && !hasShortYear(type)) return found;
    const century = columnCentury(heading, column, wishes, {
      heading: labelOf(column),
      years,
      written: table.written,
    });
    return { ...found, century, type: withCentury(type, century.pivot) };
  });
  await measureShown(table, heading, surveyed, types, job);
  const isFilled = (column: number) => at(surveyed, column).longest > 0;
  const taken = (wishes.chosen ?? [...surveyed.keys()]).filter(
    (column) => !choiceFor(column).leftOut && (isFilled(column) || !heading.names || titleOf(column)),
  );
  // An empty column is a field to be filled in later, where there is room for all.
  const columns = taken.length > LIMITS.fields && taken.some(isFilled) ? taken.filter(isFilled) : taken;
  if (columns.length === 0)
    throw new PcFileError('bad-file', 'The file has no columns to make a database from.');
  // A number loses its signs of currency and its narrow blanks.
  const charactersOf = (column: number) => {
    const { type, clean } = at(types, column);
    return traitsOf(type).plainNumber && clean ? [] : at(surveyed, column).characters;
  };
  const characters = columns
    .flatMap((column) => [...charactersOf(column), labelOf(column).replace(/[ -~]/g, '')])
    .join('');
  const page =
    wishes.codePage === undefined ? choosePage(characters, table, wishes) : loadCodePage(wishes.codePage);
  const written = (column: number) => at(surveyed, column)[page.fixedWidth ? 'longest' : 'longestBytes'];
  const toMeasure = columns.filter((column) => {
    const { type, chosen } = at(types, column);
    return (
      !chosen &&
      !table.columns?.[column]?.type &&
      !table.columns?.[column]?.length &&
      /text|note/.test(type.kind)
    );
  });
  const long = toMeasure.filter(
    (column) => written(column) > LIMITS.fieldBytes && !at(surveyed, column).hasLines,
  );
  // One long line of text can be the superfield, which the DOS program shows whole.
  // It is moved to the end, and so must not pass a column that only its place tells from it.
  const fitsRecord = (column: number) =>
    long.length === 1 &&
    written(column) <= LIMITS.superfieldBytes &&
    !columns.some((later) => later > column && titleOf(column) && titleOf(later) === titleOf(column));
  for (const column of long)
    types[column] = fitsRecord(column)
      ? { type: { kind: 'text' }, stated: false }
      : { type: { kind: 'note' }, stated: true };
  const needs = (column: number) =>
    choiceFor(column).length ??
    Math.max(
      storedLength(at(types, column), written(column), at(surveyed, column)),
      table.columns?.[column]?.length ?? 0,
    );

  const notices = columns.flatMap((column) => {
    const { type, chosen } = at(types, column);
    const odd = type.kind === 'text' && !chosen && !table.columns && at(surveyed, column).guesser.oddOneOut;
    const name = titleOf(column) ? quoted(titleOf(column)) : `Column ${column + 1}`;
    return odd
      ? `${name} is made a text field, since ${quoted(odd.text)} in row ${odd.row} is no ${odd.kind}.`
      : [];
  });
  const longest = columns.reduce((a, b) => (needs(b) >= needs(a) ? b : a));
  const superfield = needs(longest) > LIMITS.fieldBytes ? longest : undefined;
  const planned: Planned[] = [];
  const unplaced: number[] = [];
  let room: number = LIMITS.recordBytes;
  for (const column of columns) {
    const [facts, choice, source, title] = [
      at(surveyed, column),
      choiceFor(column),
      table.columns?.[column],
      titleOf(column),
    ];
    const { type, stated } = at(types, column);
    // Another PC-File database's number needs no # if its type says so.
    const signed =
      traitsOf(type).plainNumber && !(table.format === 'pcfile' && stated && !title.endsWith('#'));
    const named = newField(fieldNameFor(choice.name ?? title, column, signed), 0);
    const typed = stated ? withType(named, type) : named;
    const most = column === superfield ? LIMITS.superfieldBytes : LIMITS.fieldBytes;
    const least = Math.min(most, Math.max(needs(column), leastLength(typed, page)));
    const length =
      choice.length || source?.length
        ? least
        : Math.min(most, Math.max(least, roomyLength(type, title, needs(column), facts)));
    const field = { ...typed, length, heading: labelOf(column) || undefined };
    if (planned.length === LIMITS.fields || least > room) unplaced.push(column);
    else {
      planned.push({ column, field, least });
      room -= least;
    }
  }
  const place = planned.findIndex(({ column }) => column === superfield);
  if (place >= 0 && place < planned.length - 1) {
    planned.push(...planned.splice(place, 1));
    notices.push(
      `Column ${longest + 1} is the last field, since only that one can hold over ${LIMITS.fieldBytes} characters.`,
    );
  }
  // A column without a heading gives way, or its made-up name would draw the column that has it as a heading.
  const inTurn = planned.toSorted((a, b) => Number(!labelOf(a.column)) - Number(!labelOf(b.column)));
  const unique = uniqueNames(
    inTurn.map(({ field }) => field.name),
    LIMITS.nameBytes,
  );
  const names = planned.map((one) => at(unique, inTurn.indexOf(one)));
  const fieldOf = new Map(planned.map(({ column }, i) => [column, i]));
  return {
    fields: withinRecord(planned).map((field, i) => ({ ...field, name: at(names, i) })),
    mapping: surveyed.map((_, column) => fieldOf.get(column) ?? null),
    ...{ page, notices, unplaced, types },
  };
}
