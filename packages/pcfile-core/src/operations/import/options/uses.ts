// What the command, the calls and the window each take from the table of options.
import type { ZodType } from 'zod';
import type { GivenFlags, ImportOption, OptionFlag, OptionLine, SchemaParts } from './option.ts';
import { IMPORT_OPTIONS, type ImportOptions } from './table.ts';

type Name = keyof ImportOptions;
type Row = ImportOption<unknown>;
type Command = 'import' | 'compare';

const ROWS = Object.entries(IMPORT_OPTIONS) as [Name, Row][];

/** The options that `valueIn` gives a value for. */
function collect(rows: [Name, Row][], valueIn: (row: Row, name: Name) => unknown): ImportOptions {
  const entries = rows.map(([name, row]) => [name, valueIn(row, name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function rowsOf(command: Command): [Name, Row][] {
  return ROWS.filter(([, row]) => command === 'import' || row.compares);
}

export function importFlags(command: Command): OptionFlag[] {
  return rowsOf(command).flatMap(([, row]) => row.flags ?? []);
}

export function optionsFromFlags(command: Command, given: GivenFlags): ImportOptions {
  return collect(rowsOf(command), (row) => row.fromFlags?.(given));
}

/** These options as they are written on a command line. */
export function flagsFor(options: ImportOptions): string {
  const written = ROWS.flatMap(([name, { flags, toFlags }]) => {
    const flag = flags?.[0];
    const value = options[name];
    if (value === undefined || !flag) return [];
    if (toFlags) return toFlags(value);
    if (flag.value) return `--${flag.name} ${value}`;
    return value ? `--${flag.name}` : [];
  });
  return written.join(' ');
}

export function importSchema(parts: SchemaParts) {
  const shape = Object.fromEntries(ROWS.map(([name, row]) => [name, row.schema(parts)]));
  type Shape = { [Key in Name]-?: ZodType<NonNullable<ImportOptions[Key]>> };
  return parts.z.object(shape as Shape).partial();
}

/** What is remembered of these options for the next file. */
export function habitsOf(options: ImportOptions): ImportOptions {
  return collect(ROWS, ({ habit, remembered }, name) => {
    const value = habit ? options[name] : undefined;
    return value !== undefined && remembered ? remembered(value) : value;
  });
}

type ShownLine = Pick<OptionLine<unknown>, 'label' | 'help' | 'choices' | 'length'> & { value: string };

/** The lines of the window "Import options", by the option's name. */
export function optionLines(options: ImportOptions, isNew: boolean): Record<string, ShownLine> {
  const lines: Record<string, ShownLine> = {};
  for (const [name, { line }] of ROWS) {
    if (!line) continue;
    const { label, help, choices, length, otherwise } = line;
    if (line.applies?.({ isNew }) ?? true)
      lines[name] = { label, help, choices, length, value: line.show(options[name]) };
    else if (otherwise) lines[name] = { label, help, choices: [otherwise], value: otherwise };
  }
  return lines;
}

/** The options after those lines were answered. It throws for an answer that means nothing. */
export function withAnsweredLines(old: ImportOptions, answers: Record<string, string>): ImportOptions {
  const asked = ROWS.filter(([name]) => name in answers);
  const answered = collect(asked, ({ line }, name) => line?.read(answers[name] ?? ''));
  const sameColumns = asked.every(([name, row]) => !row.changesColumns || answered[name] === old[name]);
  const others = ROWS.filter(([name]) => !(name in answers));
  const kept = sameColumns ? collect(others, (_, name) => old[name]) : {};
  return { ...kept, ...answered, update: answered.replace ? undefined : old.update };
}
