import { cellCount } from '../cells.ts';
import { PcFileError } from '../errors.ts';
import { labelFor, recordLength } from '../format/fields.ts';
import { blankRecord } from '../format/record.ts';
import { compileExpression } from '../language/compiler.ts';
import { type FieldPart, findPart } from '../language/names.ts';
import { amongRelated, relationNamed } from '../language/related.ts';
import { ALL_RECORDS, compileSelection } from '../language/selection.ts';
import { partValue, type Row, type Scope, type Value } from '../language/value.ts';
import { grouped, trimBlanks, trimPadding } from '../text.ts';
import type { ValueType } from '../types/field-type.ts';
import { leftOutNotice, Total } from '../types/total.ts';
import {
  type Command,
  type Format,
  formatError,
  SECTIONS,
  type Section,
  type ValueCommand,
} from './format-parser.ts';
import { LineBuilder } from './line-builder.ts';
import type { PageSink, ReportOptions } from './options.ts';
import { Pager } from './pager.ts';
import { tidyNumbers } from './pcfile3/numbers.ts';
import { notesOf } from './printed-notes.ts';
import { compileValue, type ReportState, specialValues } from './report-values.ts';
import { SMALLEST_TYPE } from './typesetting.ts';

type Action = (output: LineBuilder) => void;

/** Whose values are printed: the record's, or inside `.EACH` a related one's. */
interface Source {
  scope: Scope;
  row(): Row;
}

type RunFacts = Pick<ReportState, 'records' | 'selection' | 'sortKey' | 'answers'>;

const MOST_FURNITURE_LINES = 9_999;

function lineEnds(commands: Command[]): number {
  const ends = (command: Command) => {
    if (command.kind === 'if') return Math.max(lineEnds(command.yes), lineEnds(command.no));
    return command.kind === 'lines' ? command.count : 0;
  };
  const last = commands.at(-1)?.kind;
  return commands.reduce((sum, command) => sum + ends(command), last === 'text' || last === 'value' ? 1 : 0);
}

/** One printing of a format. It takes the records one at a time, and keeps only the last. */
export class ReportRun {
  readonly warnings = new Set<string>();
  readonly #state: ReportState;
  readonly #scope: Scope;
  readonly #pager: Pager;
  readonly #body: LineBuilder;
  readonly #discarded = new LineBuilder(() => {});
  readonly #sections = new Map<Section, Action[]>();
  readonly #groupTotals = new Map<string, Total>();
  readonly #reportTotals = new Map<string, Total>();
  /** For each value that is added up, how often it was no number. */
  readonly #leftOut = new Map<string, number>();
  readonly #breakValue?: Value;
  readonly #breakOn?: FieldPart;
  readonly #row: Row;
  readonly #drawn?: boolean;
  #section: Section = 'COVER';
  /** On a label, the blank after a value is left out if the value was blank. */
  #afterBlankValue = false;

  constructor(
    private readonly format: Format,
    scope: Scope,
    private readonly options: ReportOptions,
    facts: RunFacts,
    sink: PageSink,
    /** The most cells that a line may have. */
    private readonly most?: number,
  ) {
    this.#breakOn = options.subtotal ? findPart(scope.fields, options.subtotal) : undefined;
    this.#breakValue = this.#breakOn && partValue(this.#breakOn, scope);
    this.#row = { bytes: blankRecord(recordLength(scope.fields)), start: 0, place: 0 };
    this.#state = {
      ...facts,
      count: 0,
      page: () => this.#pager.number,
      subtotalField: this.#breakOn ? labelFor(this.#breakOn.field) : '',
      groupId: '',
      groupCount: 0,
      totals: this.#reportTotals,
      inexact: new Set(),
      shortDate: this.#isPcFile3,
    };
    this.#scope = { ...scope, language: 'classic', special: specialValues(this.#state, scope) };
    for (const section of options.labels ? (['DETAIL'] as const) : SECTIONS)
      this.#sections.set(section, this.#compile(format.sections[section]));
    // PC-File III turned the page between records, and never filled it.
    const pageLength = this.#isPcFile3 || options.labels ? 0 : options.pageLength;
    this.#pager = new Pager(
      sink,
      { ...options, pageLength },
      {
        heading: () => this.#linesOf('HEADING'),
        footing: () => this.#linesOf('FOOTING'),
        footingLines: options.labels ? 0 : lineEnds(format.sections.FOOTING),
      },
    );
    this.#body = new LineBuilder((line) => this.#pager.line(line), most, {
      keepTogether: (lines) => this.#pager.keepTogether(lines),
      drawn: sink.drawn,
    });
    this.#drawn = sink.drawn;
  }

  get #isPcFile3(): boolean {
    return this.format.pcFile3 !== undefined;
  }

  #atLine<T>(line: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      const ours = error instanceof PcFileError && error.code !== 'disk' && error.place.line === undefined;
      throw ours ? formatError(this.format.name, line, error.message) : error;
    }
  }

  #valueAction(command: ValueCommand, { scope, row }: Source): Action {
    const { line, total } = command;
    const { part, type, print } = this.#atLine(line, () => compileValue(command, scope, this.options.flip));
    if (total && !part) this.#state.inexact.add(total);
    const hidesRepeats =
      this.options.blankRepeats && part !== undefined && part.field === this.#breakOn?.field;
    return (output) => {
      const { text, more, flows, amount, overflow, cut, lostDecimals } = this.#atLine(line, () =>
        print(row()),
      );
      const warn = (why: string) => this.warnings.add(formatError(this.format.name, line, why).message);
      if (overflow)
        warn(
          `a number does not fit its mask, and prints as ${text.startsWith('%') ? 'a rounded power of ten' : 'stars'}.`,
        );
      if (lostDecimals) warn(`the mask of ${command.source} has too few decimals, so some are cut off.`);
      if (cut)
        warn(
          `${command.marker} cuts a value. Put more blanks between its brackets, or write .<${command.source}>.`,
        );
      const repeated = hidesRepeats && this.#section === 'DETAIL' && this.#state.groupCount > 1;
      this.#afterBlankValue = Boolean(this.options.labels) && trimPadding(text) === '';
      if (repeated) output.print(' '.repeat(cellCount(text)));
      else if (flows) output.flow(text);
      else if (this.options.labels) output.print(trimPadding(text).replace(/^ +/, ' '), more);
      else output.print(text, more);
      if (total) this.#add(total, amount, part ? labelFor(part.field) : command.source, type);
    };
  }

  #add(letter: string, amount: string, name: string, type?: ValueType): void {
    for (const totals of [this.#groupTotals, this.#reportTotals]) {
      const total = totals.get(letter) ?? new Total();
      const { leftOut } = total;
      totals.set(letter, total);
      total.add(amount, type);
      if (totals === this.#reportTotals && total.leftOut > leftOut)
        this.#leftOut.set(name, (this.#leftOut.get(name) ?? 0) + 1);
    }
  }

  #groupKey(text: string): string {
    const type = this.#breakValue?.type;
    // PC-File III told capitals from small letters.
    if (this.#isPcFile3 && !type?.stated) return this.#breakOn?.field.numeric ? text.trim() : text;
    if (!type || (type.freeText && !type.stated)) return text.toUpperCase();
    return trimBlanks(text) && type.key(trimBlanks(text));
  }

  /** The same for all records of one subtotal. */
  groupOf(row: Row): string {
    return this.#groupKey(this.#breakValue?.text(row) ?? '');
  }

  #eachAction({ line, each = '', test, yes, no }: Extract<Command, { kind: 'if' }>, source: Source): Action {
    const { among, passes } = this.#atLine(line, () => {
      const relation = relationNamed(each, source.scope);
      if (!relation) throw new PcFileError('bad-expression', '.EACH needs an open database.');
      const among = amongRelated(each, relation, source.scope);
      return {
        among,
        passes: compileSelection(
          test ? { kind: 'expression', text: test, classic: true } : ALL_RECORDS,
          among.scope,
        ),
      };
    });
    let current = this.#row;
    const forOne = this.#compile(yes, { scope: among.scope, row: () => current });
    const forNone = this.#compile(no, source);
    return (output) => {
      const rows = this.#atLine(line, () => among.rowsOf(source.row()).filter(passes));
      for (current of rows) for (const action of forOne) action(output);
      if (rows.length === 0) for (const action of forNone) action(output);
    };
  }

  #compile(commands: Command[], source: Source = { scope: this.#scope, row: () => this.#row }): Action[] {
    return commands.map((command): Action => {
      switch (command.kind) {
        case 'text':
          return (output) => {
            output.print(this.#afterBlankValue ? command.text.replace(/^ /, '') : command.text);
            this.#afterBlankValue = false;
          };
        case 'value':
          return this.#valueAction(command, source);
        case 'column':
          return (output) => output.toColumn(command.count);
        case 'lines':
          return (output) => output.endLines(command.count);
        case 'group':
          return (output) => output.beginGroup();
        case 'endGroup':
          return (output) => output.endGroup(command.restore);
        case 'need':
          return (output) => output === this.#body && this.#pager.need(command.count);
        case 'page':
          return (output) => {
            output.flush();
            if (output === this.#body) this.#pager.newPage();
          };
        default: {
          if (command.each !== undefined) return this.#eachAction(command, source);
          const test = this.#atLine(command.line, () => compileExpression(command.test, source.scope));
          const [yes, no] = [this.#compile(command.yes, source), this.#compile(command.no, source)];
          return (output) => {
            for (const action of this.#atLine(command.line, () => test.number(source.row())) ? yes : no)
              action(output);
          };
        }
      }
    });
  }

  /** A page can turn in the middle of a section, so sections nest. */
  #print(section: Section, output = this.#body): void {
    const outer = [this.#section, this.#state.totals] as const;
    this.#section = section;
    this.#state.totals =
      section === 'DETAIL' || section === 'SUBTOTAL' ? this.#groupTotals : this.#reportTotals;
    output.squeezing = section === 'DETAIL' && this.options.squeeze;
    for (const action of this.#sections.get(section) ?? []) action(output);
    [this.#section, this.#state.totals] = outer;
  }

  #linesOf(section: Section): string[] {
    const lines: string[] = [];
    const output = new LineBuilder(
      (line) => {
        if (lines.push(line) <= MOST_FURNITURE_LINES) return;
        throw new PcFileError(
          'limit',
          `${this.format.name}: its ${section.toLowerCase()} is over ${grouped(MOST_FURNITURE_LINES)} lines long.`,
        );
      },
      this.most,
      { drawn: this.#drawn },
    );
    this.#print(section, output);
    output.flush();
    return lines;
  }

  #cover(): void {
    this.#print('COVER');
    this.#body.flush();
    this.#pager.endCover();
  }

  #turnPage(): void {
    this.#body.flush();
    if (this.#isPcFile3) this.#pager.line('');
    this.#pager.newPage();
  }

  #subtotal(): void {
    if (this.format.sections.SUBTOTAL.length > 0) this.#body.flush();
    this.#print('SUBTOTAL');
    if (this.options.groupPages && !this.options.labels) this.#turnPage();
    this.#groupTotals.clear();
    this.#state.groupCount = 0;
  }

  record(row: Row): void {
    const state = this.#state;
    const id = this.#breakValue?.text(row);
    if (id !== undefined && state.count > 0 && this.#groupKey(id) !== this.#groupKey(state.groupId))
      this.#subtotal();
    const { pageLength, labels } = this.options;
    if (this.#isPcFile3 && !labels && pageLength > 0 && this.#pager.used >= pageLength) this.#turnPage();
    this.#row.bytes.set(row.bytes.subarray(row.start, row.start + this.#row.bytes.length));
    if (this.#isPcFile3) tidyNumbers(this.#row.bytes, this.#scope.fields);
    this.#row.place = row.place;
    // Tidying changes the bytes by which a record's identity is checked, so its notes are looked up first.
    this.#row.notes = notesOf(row, this.#scope);
    if (state.groupCount === 0) state.groupId = id ?? '';
    if (state.count === 0) this.#cover();
    state.count++;
    state.groupCount++;
    this.#print('DETAIL', this.options.spacing === 0 ? this.#discarded : this.#body);
    this.#pager.space(this.options.spacing - 1);
  }

  finish(fillLastPage = false): void {
    if (this.#state.count === 0) this.#cover();
    if (this.#isPcFile3) {
      this.#body.flush();
      this.#pager.line('');
    }
    if (this.#state.count > 0 && this.#breakOn) this.#subtotal();
    this.#body.flush();
    this.#print('TOTAL');
    this.#body.flush();
    this.#pager.finish(fillLastPage);
    for (const [name, count] of this.#leftOut) this.warnings.add(leftOutNotice(name, count));
    if (this.#body.overran)
      this.warnings.add(
        `Some lines do not fit across the paper even at ${SMALLEST_TYPE} pt, so they go on below. Leave out a column, or wrap one with a :WWWW: mask.`,
      );
  }
}
