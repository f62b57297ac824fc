import { PcFileError } from '../errors.ts';
import type { PageSink, ReportOptions } from './options.ts';

interface PageFurniture {
  heading(): string[];
  footing(): string[];
  footingLines: number;
}

/** Breaks lines into pages, with their heading, footing and margin. */
export class Pager {
  number = 1;
  #used = 0;
  #headed = false;
  #headingLines = 0;
  #inCover = true;

  constructor(
    private readonly sink: PageSink,
    private readonly options: ReportOptions,
    private readonly furniture: PageFurniture,
  ) {}

  /** The lines on this page so far. */
  get used(): number {
    return this.#used;
  }

  get #room(): number {
    const { pageLength } = this.options;
    return pageLength === 0
      ? Infinity
      : pageLength - (this.#inCover ? 0 : this.furniture.footingLines) - this.#used;
  }

  #put(text: string): void {
    this.#used++;
    if (this.number >= this.options.firstPage) this.sink.line(text && ' '.repeat(this.options.margin) + text);
  }

  #head(): void {
    if (this.#headed || this.#inCover) return;
    const heading = this.furniture.heading();
    if (this.#used > 0 && this.#room <= heading.length) this.#turn(false);
    [this.#headed, this.#headingLines] = [true, heading.length];
    for (const line of heading) this.#put(line);
    if (this.#room > 0) return;
    const why = `A page of ${this.options.pageLength} lines has no room between the heading and the footing.`;
    throw new PcFileError('bad-value', why);
  }

  /** A page that has only cover lines gets no footing and no number. */
  #turn(numbered: boolean): void {
    const { pageLength, firstPage } = this.options;
    const footing = numbered ? this.furniture.footing() : [];
    while (this.#used < pageLength - footing.length) this.#put('');
    for (const line of footing) this.#put(line);
    if (this.number >= firstPage) this.sink.endPage();
    [this.#used, this.#headed] = [0, false];
    if (numbered) this.number++;
  }

  endCover(): void {
    this.#inCover = false;
  }

  line(text: string): void {
    this.#head();
    this.#put(text);
    if (this.#room <= 0) this.#turn(!this.#inCover);
  }

  /** Spacing between records is not carried over to the next page. */
  space(lines: number): void {
    for (let left = lines; left > 0 && this.#used > 0; left--) this.line('');
  }

  newPage(): void {
    if (this.#used > 0) this.#turn(!this.#inCover);
  }

  need(lines: number): void {
    if (this.#room < lines) this.newPage();
  }

  /** As `need`, unless no page could hold that many. */
  keepTogether(lines: number): void {
    if (lines <= this.#room + this.#used - this.#headingLines) this.need(lines);
  }

  /** `fill` is for a copy that another follows. */
  finish(fill: boolean): void {
    if (this.number === 1) this.#head();
    if (this.#used === 0) return;
    if (fill || this.furniture.footingLines > 0) this.#turn(true);
    else if (this.number >= this.options.firstPage) this.sink.endPage();
  }
}
