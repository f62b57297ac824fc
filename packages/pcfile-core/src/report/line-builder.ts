import { COLUMN_GAP, cellCount, isPlain, padCells } from '../cells.ts';
import { PcFileError } from '../errors.ts';
import { noteLines } from '../format/note-rows.ts';
import { fit, grouped, trimBlanks, trimPadding, wrapText } from '../text.ts';
import { NOTE_MARGIN } from './printed-notes.ts';

const MOST_CHARACTERS = 1_000_000;
/** A line that runs over the paper goes on under its last column, if that leaves it this many cells. */
const LEAST_CONTINUATION = 20;

/** Builds the lines of a section: tabs, groups, wrapping, and the removal of blank lines and spaces. */
export class LineBuilder {
  /** While set, blank lines are dropped and a run of blanks becomes one. */
  squeezing = false;
  /** Some line was wider than `most`, and had to go on below. */
  overran = false;
  #text = '';
  /** What wrapped values put under the line that is being built. */
  #below: string[] = [];
  /** Where each piece of the line begins. */
  #starts: number[] = [];
  #afterBlank = false;
  #atColumn = false;
  /** The lines that the open group has dropped. */
  #dropped?: number;
  /** Blank lines that a closed group owes, once its last line has ended. */
  #owed = 0;

  constructor(
    private readonly emit: (line: string) => void,
    private readonly most = Number.POSITIVE_INFINITY,
    private readonly page: { keepTogether?(lines: number): void; drawn?: boolean } = {},
  ) {}

  get column(): number {
    return cellCount(this.#text) + 1;
  }

  print(text: string, more: readonly string[] = []): void {
    // A stray line end or form feed in a record must not break the page.
    let printed = text.replace(/[\0\t\n\f\r\x1a\x1b]/g, ' ');
    if (this.squeezing) printed = printed.replace(/ +/g, ' ').replace(/^ /, this.#afterBlank ? '' : ' ');
    if (printed === '' && more.length === 0) return;
    for (const [i, line] of more.entries())
      this.#below[i] = this.#parted(fit(this.#below[i] ?? '', this.column - 1), line) + line;
    if (this.#atColumn) this.#text = this.#parted(this.#text, printed);
    this.#atColumn = false;
    this.#starts.push(this.#text.length);
    this.#text += printed;
    if (this.#text.length > MOST_CHARACTERS)
      throw new PcFileError(
        'limit',
        `A line of the report is over ${grouped(MOST_CHARACTERS)} characters long. End it with /1.`,
      );
    this.#afterBlank = printed.endsWith(' ');
  }

  /** Prints a note that goes on over further lines: under its start if that stands in a column, else at the line's indent. */
  flow(note: string): void {
    const before = this.column - 1;
    const indent = / {2}$/.test(this.#text) ? before : this.#text.length - this.#text.trimStart().length;
    const room = (from: number) => Math.max(LEAST_CONTINUATION, Math.min(this.most, NOTE_MARGIN) - from);
    const [first = '', ...rest] = noteLines(note.replace(/\r\n?/g, '\n'), room(indent), room(before));
    if (rest.length > 0) this.page.keepTogether?.(rest.length + 1);
    this.print(first);
    for (const line of rest) {
      this.endLines(1);
      this.toColumn(indent + 1);
      this.print(line);
    }
  }

  toColumn(column: number): void {
    if (this.column > column) return;
    this.#text = padCells(this.#text, column - 1);
    [this.#afterBlank, this.#atColumn] = [false, true];
  }

  /** Keeps a column from being ordered and shaped as one phrase with the next. */
  #parted(before: string, next: string): string {
    if (!this.page.drawn || !/[^ ] $/.test(before.slice(-2)) || isPlain(before + next)) return before;
    return before.slice(0, -1) + COLUMN_GAP;
  }

  #within(line: string): string[] {
    if (line.length * 2 <= this.most || cellCount(line) <= this.most) return [line];
    return /^[-= ]+$/.test(line) ? [line.slice(0, this.most)] : this.#wrapped(line);
  }

  #wrapped(line: string): string[] {
    this.overran = true;
    const start =
      this.#starts.findLast((from) => cellCount(line.slice(0, from)) <= this.most - LEAST_CONTINUATION) ?? 0;
    const indent = cellCount(line.slice(0, start));
    const [first = '', ...rest] = wrapText(line.slice(start).replace(/ {3,}/g, '  '), this.most - indent);
    const further = rest.map(trimBlanks).filter(Boolean);
    return [trimPadding(line.slice(0, start) + first), ...further.map((next) => ' '.repeat(indent) + next)];
  }

  /** Of several line ends, only the first ends a line that can have come out blank. */
  endLines(count: number): void {
    if (count === 0) return;
    const [text, below, owed] = [trimPadding(this.#text), this.#below, this.#owed];
    [this.#text, this.#afterBlank, this.#below, this.#owed] = ['', false, [], 0];
    const kept = text !== '' || (this.#dropped === undefined && !this.squeezing);
    const lines = kept ? this.#within(text) : [];
    if (!kept && this.#dropped !== undefined) this.#dropped++;
    this.#starts = [];
    for (const line of below) lines.push(...this.#within(trimPadding(line)));
    if (lines.length > 1) this.page.keepTogether?.(lines.length);
    for (const line of lines) this.emit(line);
    for (let more = 1; more < count + owed; more++) this.emit('');
  }

  beginGroup(): void {
    this.#dropped ??= 0;
  }

  endGroup(restore: boolean): void {
    const dropped = restore ? (this.#dropped ?? 0) : 0;
    if (trimPadding(this.#text) !== '') this.#owed += dropped;
    else for (let left = dropped; left > 0; left--) this.emit('');
    this.#dropped = undefined;
  }

  /** Ends a line that was left open. */
  flush(): void {
    if (trimPadding(this.#text) !== '') this.endLines(1);
  }
}
