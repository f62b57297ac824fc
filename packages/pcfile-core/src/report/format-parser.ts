import { PcFileError } from '../errors.ts';
import { calculationEnd } from '../language/field-rules.ts';
import { quoted } from '../text.ts';

export const SECTIONS = ['COVER', 'HEADING', 'DETAIL', 'SUBTOTAL', 'TOTAL', 'FOOTING'] as const;
export type Section = (typeof SECTIONS)[number];

export interface ValueCommand {
  kind: 'value';
  line: number;
  /** A field, a part, a system value or a total; or an expression in its parentheses. */
  source: string;
  calculated: boolean;
  trimmed: boolean;
  mask?: string;
  total?: string;
  /** A letter's `.[F  ]`, as written. Its value is cut to the room between the brackets, and padded to its whole width. */
  marker?: string;
  /** A line break in the value starts a new line, as in a letter or on a label. */
  keepsBreaks?: boolean;
}

export type Command =
  | ValueCommand
  | { kind: 'text'; text: string }
  | { kind: 'column' | 'lines' | 'need'; count: number }
  | { kind: 'page' | 'group' }
  | { kind: 'endGroup'; restore: boolean }
  /** With `each`, a link's name, `yes` prints for each related record that passes any test, and `no` if there is none. */
  | { kind: 'if'; line: number; test: string; each?: string; yes: Command[]; no: Command[] };

export interface Format {
  name: string;
  sections: Record<Section, Command[]>;
  warnings: string[];
  /** Set by `.PCFILEIII n`: it prints in PC-File III's manner, and a page is full at n lines. */
  pcFile3?: number;
}

const MOST_COUNT = 9_999;
const MOST_NESTING = 40;

export function formatError(name: string, line: number, why: string): PcFileError {
  return new PcFileError('bad-file', `${name}, line ${line}: ${why}`, { line });
}

/** `[F]`, `<F>` or `(expression)`, then perhaps `:mask:` and a total. */
export function parseValue(text: string, line: number): ValueCommand | undefined {
  // In a letter the mask stands inside the brackets.
  const inside = /^([[<])(\(.*|[^:]*:.*:)[\]>]$/.exec(text);
  if (inside && !/^KEYIN\*|^[^(].*[\]>] *:/i.test(inside[2] ?? '')) {
    const inner = inside[2]?.replace(/^([^(][^:]*)/, '[$1]') ?? '';
    const value = parseValue(inner, line);
    if (value) return { ...value, trimmed: inside[1] === '<' };
  }
  const calculated = text.startsWith('(');
  const end = calculated ? calculationEnd(text) : (/^\[[^\]]*\]|^<[^>]*>/.exec(text)?.[0].length ?? -1);
  const tail = /^ *(?:`([a-z]) *)?(?::(.*):)? *(?:`([a-z]))?$/is.exec(text.slice(end));
  if (end < 0 || !tail) return undefined;
  const source = calculated ? text.slice(0, end) : text.slice(1, end - 1);
  return {
    kind: 'value',
    line,
    source,
    calculated,
    trimmed: text[0] === '<',
    mask: tail[2],
    total: tail[1] ?? tail[3],
  };
}

const openerOf = ({ each }: { each?: string }) => (each === undefined ? 'IF' : 'EACH');

/** Gathers commands into sections and nested conditions. */
export class FormatBuilder {
  readonly #format: Format;
  #section: Section = 'DETAIL';
  readonly #open: { command: Extract<Command, { kind: 'if' }>; branch: 'yes' | 'no' }[] = [];

  constructor(name: string) {
    const sections = { COVER: [], HEADING: [], DETAIL: [], SUBTOTAL: [], TOTAL: [], FOOTING: [] };
    this.#format = { name, sections, warnings: [] };
  }

  add(command: Command): void {
    const open = this.#open.at(-1);
    (open ? open.command[open.branch] : this.#format.sections[this.#section]).push(command);
  }

  fail(line: number, why: string): never {
    throw formatError(this.#format.name, line, why);
  }

  warn(line: number, why: string): void {
    this.#format.warnings.push(formatError(this.#format.name, line, why).message);
  }

  count(digits: string | undefined, line: number): number {
    const count = Number(digits || 1);
    return count <= MOST_COUNT
      ? count
      : this.fail(line, `${digits} is too large; the most is ${MOST_COUNT}.`);
  }

  begin(section: Section): void {
    this.#closeConditions();
    this.#section = section;
  }

  /** The commands that reports and letters share. Returns whether `text` was one. */
  directive(text: string, line: number): boolean {
    const [, word = '', rest = ''] = /^\.([a-z]+) *(.*)$/i.exec(text) ?? [];
    const name = word.toUpperCase();
    if (name === 'IF' || name === 'EACH') {
      if (this.#open.length >= MOST_NESTING) this.fail(line, `.${name} nests at most ${MOST_NESTING} deep.`);
      const tested = name === 'IF' ? { test: rest } : this.#each(rest, line);
      const command: Command = { kind: 'if', line, ...tested, yes: [], no: [] };
      this.add(command);
      this.#open.push({ command, branch: 'yes' });
    } else if (name === 'ELSE' || name === 'ENDIF' || name === 'ENDEACH') {
      const opener = name === 'ENDEACH' ? 'EACH' : 'IF';
      const open = this.#open.at(-1) ?? this.fail(line, `.${name} has no .${opener} before it.`);
      const due = openerOf(open.command);
      if (name === 'ELSE') open.branch = 'no';
      else if (due === opener) this.#open.pop();
      else this.fail(line, `the .${due} of line ${open.command.line} needs its .END${due} first.`);
    } else if (name === 'FF' || name === 'FORMFEED') this.add({ kind: 'page' });
    else if (name === 'CP' && /^\d+$/.test(rest)) this.add({ kind: 'need', count: this.count(rest, line) });
    else if (name === 'PCFILEIII' && /^\d+$/.test(rest)) this.#format.pcFile3 = this.count(rest, line);
    else if (name === 'GROUP') this.add({ kind: 'group' });
    else if (name === 'EGROUP') this.add({ kind: 'endGroup', restore: /^r/i.test(rest) });
    else return false;
    return true;
  }

  #each(text: string, line: number): { each: string; test: string } {
    const [, bracketed, plain, test = ''] = /^(?:\[([^\]]+)\]|([^,[]+?)) *(?:, *(.+))?$/.exec(text) ?? [];
    const each = bracketed ?? plain ?? this.fail(line, 'write .EACH LINK, or .EACH LINK, CONDITION.');
    return { each, test };
  }

  #closeConditions(): void {
    for (const { command } of this.#open.splice(0))
      this.warn(
        command.line,
        `.${openerOf(command)} has no .END${openerOf(command)}, so it lasts to the end of its section.`,
      );
  }

  finish(): Format {
    this.#closeConditions();
    return this.#format;
  }
}

/** A format's lines with their numbers, without the first if it is a description. */
export function numberedLines(text: string): [text: string, line: number][] {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  const numbered = lines.map((line, i): [string, number] => [line, i + 1]);
  return text.startsWith('PCF') ? numbered.slice(1) : numbered;
}

/** PC-File 5 writes `PCF:dB,` before a report's, and `PCF:dB;70,` with the width before a letter's. */
export function descriptionOf(text: string): string {
  return /^PCF(?::dB(?:; *\d+)?,|[^;:,\r\n]{0,12}[;:,])? *(.*)/.exec(text)?.[1]?.trim() ?? '';
}

/** Reads a .REP file: one command a line. */
export function parseReport(text: string, name: string): Format {
  const builder = new FormatBuilder(name);
  for (const [raw, line] of numberedLines(text)) {
    const command = raw.trim();
    const section = SECTIONS.find((known) => command.toUpperCase() === `:${known}`);
    const move = /^(=(?= *\d)|\/) *(\d*)$/.exec(command);
    const printerCodes = /^A *\d[\d, ]*$/i.test(command);
    if (section) builder.begin(section);
    else if (move)
      builder.add({ kind: move[1] === '=' ? 'column' : 'lines', count: builder.count(move[2], line) });
    else if (/^".*"$/s.test(command)) builder.add({ kind: 'text', text: command.slice(1, -1) });
    else if (/^["[<(]/.test(command)) {
      builder.add(
        parseValue(command, line) ??
          builder.fail(
            line,
            `${quoted(command)} is not closed, or has something after it that is no :mask: or \`total.`,
          ),
      );
    } else if (command && !printerCodes && !builder.directive(command, line)) {
      builder.warn(line, `${quoted(command)} is no command, and is skipped.`);
    }
  }
  return builder.finish();
}
