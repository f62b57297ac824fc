import { labelFor } from '../../format/fields.ts';
import { readsOf } from '../../formats/table/format-names.ts';
import type { Table } from '../../formats/table/table.ts';
import { at, quoted, trimBlanks } from '../../text.ts';
import { defaultPivot } from '../../types/calendar.ts';
import { type Century, hasShortYear, yearsInWords } from '../../types/century.ts';
import { withCurrency } from '../../types/currency.ts';
import { DateColumn } from '../../types/date-column.ts';
import { traitsOf, typeOf } from '../../types/field-type.ts';
import { NumberColumn } from '../../types/number-column.ts';
import type { DateOrder } from '../../types/value-type.ts';
import { orderOfForm } from '../../types/written-dates.ts';
import { type CellReader, type CellTarget, cellReader, storedInWords } from './cell-reader.ts';
import { centuryDoubt, columnCentury } from './column-century.ts';
import type { ColumnType } from './column-type.ts';
import type { Heading } from './heading.ts';
import {
  ANSWER_WORDS,
  type Answers,
  type ChosenNotation,
  chooseMark,
  chooseOrder,
  type Evidence,
  type Notation,
  notationOf,
  toldNotations,
} from './notations.ts';
import type { ColumnDoubt } from './report.ts';

/** What making a new database has already found out about a column. */
export type Surveyed = ColumnType & Evidence & { century?: Century };

/** How each column's cells are read. Unless the file has been surveyed, the first reading gathers the evidence. */
export class ColumnReadings {
  readonly #columns = new Map<number, { target: CellTarget; evidence: Evidence }>();
  readonly #told: Notation[];

  constructor(
    private readonly table: Table,
    private readonly heading: Heading,
    private readonly answers: Answers,
    private readonly surveyed: readonly (Surveyed | undefined)[] = [],
  ) {
    this.#told = toldNotations(heading, answers);
  }

  /** Adds a column. If its notation is still unknown, gives a function to call with each of its cells. */
  add(column: number, target: CellTarget): ((cell: string, row: number, held?: boolean) => void) | undefined {
    if (this.#columns.has(column)) return undefined;
    const { table } = this;
    const { kind } = typeOf(target.field);
    const known = this.surveyed[column];
    const evidence: Evidence = {};
    if (traitsOf({ kind }).totalled && readsOf(table.format).typedByPeople)
      evidence.numbers = known?.numbers ?? new NumberColumn(table.delimiter);
    if (traitsOf({ kind }).hasDay && !this.#statedOrder(column))
      evidence.dates = known?.dates ?? new DateColumn(target.pivot);
    this.#columns.set(column, { target, evidence });
    const observe = known ? undefined : (evidence.numbers ?? evidence.dates);
    return observe && ((cell, row, held) => observe.read(trimBlanks(cell), row, held));
  }

  #statedOrder(column: number) {
    const { kind, form } = this.table.columns?.[column]?.type ?? {};
    return kind?.startsWith('date') && form ? orderOfForm(form) : undefined;
  }

  /** Undefined where the field itself says what two digits mean. */
  #century(column: number, order?: DateOrder): Century | undefined {
    const { target, evidence } = this.#columns.get(column) ?? {};
    if (this.surveyed[column] || !target || !evidence?.dates) return this.surveyed[column]?.century;
    const type = typeOf(target.field);
    const years = evidence.dates.years[order ?? orderOfForm(type.form ?? '')];
    if (type.pivot !== undefined || hasShortYear(type) || years.short.length === 0) return undefined;
    const heading = `${labelFor(target.field)} ${this.heading.names?.[column] ?? ''}`;
    const setting = target.pivot === defaultPivot(new Date()) ? undefined : target.pivot;
    return columnCentury(this.heading, column, this.answers, {
      heading,
      years,
      setting,
      written: this.table.written,
    });
  }

  #notation(column: number): ChosenNotation & { century?: Century } {
    const notation = this.#spelling(column);
    const century = this.#century(column, notation.order);
    const usual = this.#columns.get(column)?.target.pivot;
    return { ...notation, century, pivot: century?.pivot === usual ? undefined : century?.pivot };
  }

  #spelling(column: number): ChosenNotation {
    const { target, evidence } = this.#columns.get(column) ?? {};
    const told = at(this.#told, column);
    const known = this.surveyed[column];
    if (target && evidence?.dates)
      return chooseOrder(
        evidence.dates,
        target.field,
        known !== undefined && !known.chosen,
        told,
        this.answers,
      );
    if (!target || !evidence?.numbers) return { order: this.#statedOrder(column) };
    const { numbers } = evidence;
    const { decimals, currency } = typeOf(target.field);
    // A field with decimals or a currency, or a type that the user chose, says that the values are amounts.
    const vouched = known?.chosen || decimals !== undefined || currency;
    const unsupported = vouched ? [] : numbers.support.unsupported;
    if (numbers.doubtful.length === 0) return { unsupported };
    return { ...chooseMark(numbers, this.#fileMarks(), told, this.answers), unsupported };
  }

  #fileMarks() {
    const mapped = [...this.#columns.values()].map(({ evidence }) => evidence);
    const columns = this.surveyed.length > 0 ? this.surveyed : mapped;
    return {
      shown: new Set(columns.flatMap((column) => column?.numbers?.witnessed ?? [])),
      answered: new Set(this.#told.flatMap(({ mark }) => mark ?? [])),
    };
  }

  /** Every column's notation, as one text. If it changes during a reading, the file must be read again. */
  get notations(): string {
    const chosen = [...this.#columns.keys()].map((column) => this.#notation(column));
    return JSON.stringify(
      chosen.map(({ mark = '.', order, pivot, unsupported }) => [mark, order, pivot, unsupported]),
    );
  }

  /** Undefined where cells are stored as they stand. */
  readerOf(column: number): CellReader | undefined {
    const { target, evidence } = this.#columns.get(column) ?? {};
    const { asWritten, clean } = this.surveyed[column] ?? {};
    if (!target || traitsOf(typeOf(target.field)).verbatim || !(target.field.dataType || evidence?.numbers))
      return undefined;
    if (asWritten && clean) return trimBlanks;
    const read = cellReader(target, this.#notation(column));
    // Another database's records hold bare numbers, and its field has their currency.
    const theirs = typeOf(target.field).currency && this.table.columns?.[column]?.type?.currency;
    if (!asWritten) return theirs ? (cell, held) => read(withCurrency(trimBlanks(cell), theirs), held) : read;
    return (cell, held) => {
      const reading = read(cell, held);
      return typeof reading === 'string' ? trimBlanks(cell) : reading;
    };
  }

  get commaColumns(): number[] {
    return [...this.#columns.keys()].filter((column) => this.#notation(column).mark === ',');
  }

  get notices(): string[] {
    return [...this.#columns].flatMap(([column, { target }]) => {
      const { notice, pivot, century } = this.#notation(column);
      const years =
        pivot && `${labelFor(target.field)}: two digits mean the ${yearsInWords(pivot)}. ${century?.why}`;
      return [notice, years].flatMap((text) => text || []);
    });
  }

  get doubts(): ColumnDoubt[] {
    return [...this.#columns].flatMap(([column, { target, evidence }]) => {
      const { open, century, pivot } = this.#notation(column);
      const name = this.heading.names?.[column] || `Column ${column + 1}`;
      if (!open) return (century && centuryDoubt(column, name, century)) ?? [];
      const values = open.samples.map(({ text }) => text);
      const asWritten = this.surveyed[column]?.asWritten ?? false;
      const answers = open.answers.map((answer) => ({
        answer,
        words: ANSWER_WORDS[answer],
        stored: values.map((text) =>
          storedInWords(target, { ...notationOf(answer), pivot }, text, asWritten),
        ),
      }));
      const { row, text } = at(open.samples, 0);
      const ways = answers.map(({ words }) => words).join(' or ');
      const outcomes = answers.map(
        ({ words, stored }) =>
          `With ${words}, ${values.map((value, i) => `${quoted(value)} is ${stored[i]}`).join(', ')}.`,
      );
      return {
        column,
        name,
        about: evidence.dates ? 'order' : 'mark',
        message: [
          `Row ${row}, ${labelFor(target.field)}: ${quoted(text)} could have ${ways}.`,
          ...outcomes,
        ].join(' '),
        values,
        answers,
      };
    });
  }
}
