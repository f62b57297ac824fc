import { cellCount, padCells, sliceCells } from '../cells.ts';
import { PcFileError } from '../errors.ts';
import { compileExpression } from '../language/compiler.ts';
import { type FieldPart, isWhole, partOf } from '../language/names.ts';
import { NO_VALUE } from '../language/no-value.ts';
import { compilePrintMask, type Printed } from '../language/print-mask.ts';
import { plainValue } from '../language/related.ts';
import { numberValue, partValue, type Row, type Scope, textValue, type Value } from '../language/value.ts';
import { fit, flipped, trimBlanks, trimPadding } from '../text.ts';
import { plainNumber } from '../types/arithmetic.ts';
import { dateInForm, MONTHS, twoDigits } from '../types/calendar.ts';
import { decimalText, leadingDecimal } from '../types/decimals.ts';
import { storedNumber } from '../types/number.ts';
import { calculatedAmount, type Total } from '../types/total.ts';
import type { Command, Format, ValueCommand } from './format-parser.ts';
import { unmaskedText } from './printed-decimals.ts';
import { leavesWhole, printedNote } from './printed-notes.ts';

/** What a report knows as it runs, beyond the current record. */
export interface ReportState {
  count: number;
  records: number;
  page(): number;
  selection: string;
  sortKey: string;
  subtotalField: string;
  groupId: string;
  groupCount: number;
  /** The totals that the section being printed sees. */
  totals: Map<string, Total>;
  /** The totals that a calculation adds to. Their last digits are the noise of binary fractions. */
  inexact: Set<string>;
  answers: Readonly<Record<string, string>>;
  /** `DATE*` is all digits, as PC-File III had it. */
  shortDate?: boolean;
}

const TOTAL_DECIMALS = 6;
const NOISE = 10 ** -TOTAL_DECIMALS / 2;
const KEYIN = /^KEYIN\*(.*)$/is;

function longDate(now: Date, european?: boolean): string {
  const [month, day] = [MONTHS[now.getMonth()], now.getDate()];
  return `${european ? `${day} ${month}` : `${month} ${day},`} ${now.getFullYear()}`;
}

function clockTime(now: Date): string {
  return `${now.getHours() % 12 || 12}:${twoDigits(now.getMinutes())} ${now.getHours() < 12 ? 'a.m.' : 'p.m.'}`;
}

/** System values and totals, for use alone or inside expressions. */
export function specialValues(state: ReportState, scope: Scope) {
  const { now, euroDate, fields } = scope;
  const values = new Map<string, Value>([
    ['COUNT*', numberValue(() => state.count)],
    ['RECORD*', numberValue((row) => row.place)],
    ['RECORDS*', numberValue(() => state.records)],
    ['PAGE*', numberValue(() => state.page())],
    ['SUBCOUNT*', numberValue(() => state.groupCount)],
    ['DATE*', textValue(() => (state.shortDate ? dateInForm(now, 'MM-DD-YYYY') : longDate(now, euroDate)))],
    ['TIME*', textValue(() => clockTime(now))],
    ['SELECT*', textValue(() => state.selection)],
    ['SORT*', textValue(() => state.sortKey)],
    ['SUBFLD*', textValue(() => state.subtotalField)],
    ['SUBID*', textValue(() => state.groupId)],
  ]);
  return (name: string): Value | undefined => {
    if (/^`[a-z]$/i.test(name)) {
      const letter = name.charAt(1);
      const sum = () => state.totals.get(letter)?.text ?? '0';
      const digits = () => (state.inexact.has(letter) ? plainNumber(Number(sum())) : sum());
      const text = () => decimalText(leadingDecimal(digits()), TOTAL_DECIMALS, true);
      const measured = () => (state.totals.get(letter)?.measure ? state.totals.get(letter) : undefined);
      return {
        ...numberValue(() => measured()?.number ?? Number(sum())),
        digits: () => (measured() ? plainNumber(measured()?.number ?? 0) : digits()),
        text: () => measured()?.shown ?? text(),
      };
    }
    const numbered = fields[Number(/^FIELD\*(\d+)$/i.exec(name)?.[1]) - 1];
    if (numbered) return partValue(partOf(numbered), scope);
    const prompt = KEYIN.exec(name)?.[1];
    if (prompt === undefined) return values.get(name.toUpperCase());
    if (!Object.hasOwn(state.answers, prompt))
      throw new PcFileError('bad-value', `it asks "${prompt}", and has no answer.`);
    return textValue(() => state.answers[prompt] ?? '');
  };
}

/** The questions that a format asks before it prints, each once. */
export function promptsOf({ sections }: Format): string[] {
  const inExpression = (text: string) =>
    [...text.matchAll(/\[KEYIN\*([^\]]*)\]/gi)].map((match) => match[1] ?? '');
  const asked = (command: Command): string[] => {
    if (command.kind === 'if')
      return [...inExpression(command.test), ...[...command.yes, ...command.no].flatMap(asked)];
    if (command.kind !== 'value') return [];
    return command.calculated ? inExpression(command.source) : (KEYIN.exec(command.source)?.slice(1) ?? []);
  };
  return [...new Set(Object.values(sections).flat().flatMap(asked))];
}

interface PrintableValue {
  part?: FieldPart;
  type?: Value['type'];
  /** `amount` is what a total adds: the value as it was printed. */
  print(row: Row): Printed & { amount: string; cut?: boolean; flows?: boolean; lostDecimals?: boolean };
}

/** A value in the place of a letter's marker. A number gives up its leading blanks first. */
function inMarker(value: string, marker: string, numeric: boolean): { text: string; cut: boolean } {
  const room = cellCount(marker) - '.[]'.length;
  const whole = numeric && cellCount(value) > room ? trimBlanks(value).padStart(room) : trimPadding(value);
  return { text: padCells(sliceCells(whole, 0, room), cellCount(marker)), cut: cellCount(whole) > room };
}

export function compileValue(command: ValueCommand, scope: Scope, flip: boolean): PrintableValue {
  const { source, calculated, mask, trimmed, marker } = command;
  const value = calculated ? compileExpression(source, scope) : plainValue(scope, source);
  const { part } = value;
  if (value.beyond && part && leavesWhole(mask)) {
    const amount = (row: Row) => (command.total ? value.text(row) : '');
    return {
      print: (row) => ({ ...printedNote(value.text(row), command, part.length), amount: amount(row) }),
    };
  }
  const whole = mask ? value.text : unmaskedText(value, command, scope);
  const flips = flip && part && isWhole(part);
  const text = flips ? (row: Row) => padCells(flipped(whole(row)), part.length) : whole;
  const masked = mask === undefined ? undefined : compilePrintMask(mask);
  const amountOf = (row: Row, { digits }: Printed) => {
    if (calculated || !(part || value.type)) return digits ?? calculatedAmount(value.number(row));
    const stored = trimBlanks(value.text(row));
    if (stored && value.type?.isMissing(stored)) return '';
    return digits && !value.type?.measure && Number(storedNumber(stored)) === value.number(row)
      ? digits
      : stored;
  };
  return {
    part: calculated ? undefined : part,
    type: calculated ? undefined : value.type,
    print(row) {
      // Through a mask, no value would pass for a number.
      if (value.noValue?.(row)) return { text: NO_VALUE.padStart(mask?.length ?? 0), amount: NO_VALUE };
      const printed = masked?.({
        text: () => text(row),
        number: () => value.number(row),
        digits: value.digits?.(row),
        calculated,
      }) ?? {
        text: text(row),
      };
      const amount = command.total ? amountOf(row, printed) : '';
      // Through a mask, a word would pass for 0.00.
      if (
        printed.digits &&
        amount &&
        !value.type?.measure &&
        storedNumber(amount) === undefined &&
        part &&
        !calculated
      )
        printed.text = fit(amount, cellCount(printed.text));
      if (marker) return { amount, ...inMarker(printed.text, marker, value.numeric) };
      const lostDecimals =
        !calculated && printed.number !== undefined && Math.abs(printed.number - value.number(row)) > NOISE;
      const flows = command.keepsBreaks && /[\r\n]/.test(printed.text);
      return {
        ...printed,
        amount,
        lostDecimals,
        flows,
        text: trimmed ? trimBlanks(printed.text) : printed.text,
      };
    },
  };
}
