import { cellCount, padCells } from '../cells.ts';
import { PcFileError } from '../errors.ts';
import { grouped, trimPadding } from '../text.ts';

const MOST_CHARACTERS = 1_000_000;

/** Builds the lines of a section: tabs, groups, and the removal of blank lines and spaces. */
export class LineBuilder {
  /** While set, blank lines are dropped and a run of blanks becomes one. */
  squeezing = false;
  #text = '';
  #afterBlank = false;
  /** The lines that the open group has dropped. */
  #dropped?: number;

  constructor(private readonly emit: (line: string) => void) {}

  print(text: string): void {
    // A stray line end or form feed in a record must not break the page.
    let printed = text.replace(/[\0\t\n\f\r\x1a\x1b]/g, ' ');
    if (this.squeezing) printed = printed.replace(/ +/g, ' ').replace(/^ /, this.#afterBlank ? '' : ' ');
    if (printed === '') return;
    this.#text += printed;
    if (this.#text.length > MOST_CHARACTERS)
      throw new PcFileError(
        'limit',
        `A line of the report is over ${grouped(MOST_CHARACTERS)} characters long. End it with /1.`,
      );
    this.#afterBlank = printed.endsWith(' ');
  }

  toColumn(column: number): void {
    if (cellCount(this.#text) >= column) return;
    this.#text = padCells(this.#text, column - 1);
    this.#afterBlank = false;
  }

  /** Of several line ends, only the first ends a line that can have come out blank. */
  endLines(count: number): void {
    if (count === 0) return;
    const text = trimPadding(this.#text);
    [this.#text, this.#afterBlank] = ['', false];
    if (text !== '' || (this.#dropped === undefined && !this.squeezing)) this.emit(text);
    else if (this.#dropped !== undefined) this.#dropped++;
    for (let more = 1; more < count; more++) this.emit('');
  }

  beginGroup(): void {
    this.#dropped ??= 0;
  }

  endGroup(restore: boolean): void {
    for (let left = restore ? (this.#dropped ?? 0) : 0; left > 0; left--) this.emit('');
    this.#dropped = undefined;
  }

  /** Ends a line that was left open. */
  flush(): void {
    if (trimPadding(this.#text) !== '') this.endLines(1);
  }
}
