import { PcFileError } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import { tryField } from '../../language/names.ts';
import { quoted } from '../../text.ts';
import { formatError } from '../format-parser.ts';

/** One line of a PC-File III report format. */
export type Item =
  | { kind: 'field'; field: StoredField }
  | { kind: 'calculation'; label: string; expression: string; width: number; mask: string }
  | { kind: 'text'; text: string }
  | { kind: 'column'; column: number }
  | { kind: 'place' }
  | { kind: 'backspace' }
  | { kind: 'break' }
  | { kind: 'page' };

export interface OldReport {
  title: string;
  /** `0H`, `0D`, `0T`, `0C` and `1H`. */
  flags: string[];
  items: Item[];
  warnings: string[];
}

const MOST_BLANKS = 999;
const FIXED_ITEMS: Record<string, Item> = {
  '*': { kind: 'place' },
  '-998': { kind: 'place' },
  '<': { kind: 'backspace' },
  '-999': { kind: 'backspace' },
  '/': { kind: 'break' },
  '/FF': { kind: 'page' },
};

function fieldNamed(fields: readonly StoredField[], given: string): StoredField | undefined {
  const name = given.trim().toUpperCase();
  const names = fields.map((field) => field.name.toUpperCase());
  return name
    ? fields[names.includes(name) ? names.indexOf(name) : names.findIndex((own) => own.startsWith(name))]
    : undefined;
}

/** In a report's commands. By number where the name is no help, as when two fields share it. */
export function reference(field: StoredField, fields: readonly StoredField[]): string {
  const plain = /^[^[\]<>():,*`"]+$/.test(field.name) && tryField(fields, field.name) === field;
  return `[${plain ? field.name : `FIELD*${field.index + 1}`}]`;
}

/** The steps run strictly from left to right, and what is neither a number nor a field is 0. */
function expressionOf(formula: string, fields: readonly StoredField[], warn: (why: string) => void): string {
  const operand = (text: string) => {
    if (/^ *(\d+\.?\d*|\.\d+)? *$/.test(text)) return String(Number(text));
    const field = fieldNamed(fields, text);
    if (!field) warn(`${quoted(text.trim())} is no field, and counts as 0.`);
    return field ? reference(field, fields) : '0';
  };
  return [...`+${formula}`.matchAll(/([-+*/])([^-+*/]*)/g)].reduce(
    (done, [, sign, text = '']) => `(${done}${sign}${operand(text)})`,
    '0',
  );
}

function itemOf(line: string, fields: readonly StoredField[], warn: (why: string) => void): Item | undefined {
  const bare = line.trim().toUpperCase();
  if (Object.hasOwn(FIXED_ITEMS, bare)) return FIXED_ITEMS[bare];
  if (line.startsWith('"')) return { kind: 'text', text: line.replace(/(?<=.") +$/, '').slice(1, -1) };
  const [, sign, count = ''] = /^([->=]) *(\d+)$/.exec(bare) ?? [];
  if (sign && Number(count) <= MOST_BLANKS)
    return sign === '='
      ? { kind: 'column', column: Number(count) }
      : { kind: 'text', text: ' '.repeat(Number(count)) };
  const [, formula, label = '', width, decimals] =
    /^\((.*)\)([^:]*)(?:: *(\d{1,3})(?:\.(\d\d?))?)? *$/.exec(line) ?? [];
  if (formula !== undefined) {
    const expression = expressionOf(formula, fields, warn);
    const mask = decimals ? `%${width}.${decimals}` : '%11.2';
    return { kind: 'calculation', label: width ? label : line, expression, width: Number(width ?? 8), mask };
  }
  const field = /^\d+$/.test(bare) ? fields[Number(bare) - 1] : fieldNamed(fields, line);
  return field && { kind: 'field', field };
}

/** Refuses another program's file, and one that is for another database. */
export function readItems(text: string, name: string, fields: readonly StoredField[]): OldReport {
  const lines = text.replace(/\n+$/, '').split('\n');
  const [heading, flags = '', title = ''] = /^:((?:0[HDTC]|1H)*)(.*)/i.exec(lines[0] ?? '') ?? [];
  const report: OldReport = { title, flags: flags.toUpperCase().match(/../g) ?? [], items: [], warnings: [] };
  const unknown: string[] = [];
  for (const [i, line] of lines.entries()) {
    if ((i === 0 && heading) || line.trim() === '') continue;
    const warn = (why: string) => report.warnings.push(formatError(name, i + 1, why).message);
    const item = itemOf(line, fields, warn);
    report.items.push(item ?? { kind: 'break' });
    if (item) continue;
    unknown.push(line.trim());
    warn(
      `${quoted(line.trim())} is no field of this database. As in PC-File III, a line break is printed in its place.`,
    );
  }
  const used = report.items.filter(({ kind }) => kind === 'field' || kind === 'calculation').length;
  const strange = unknown.filter((line) => line.length > LIMITS.nameBytes);
  if (report.items.length === 0 || strange.length * 4 > report.items.length) {
    const why = strange[0] ? `${quoted(strange[0])} is no item of one` : 'it has no items';
    throw new PcFileError(
      'bad-file',
      `${name} is not a PC-File III report format: ${why}. Other programs use .RPT too.`,
    );
  }
  const pastTheLast = unknown.some((line) => /^\d+$/.test(line));
  if (pastTheLast || (unknown.length > 0 && unknown.length * 2 > used)) {
    const some = unknown
      .slice(0, 5)
      .map((line) => quoted(line))
      .join(', ');
    throw new PcFileError(
      'bad-file',
      `${name} is for another database, or another program: there is no field ${some}.`,
    );
  }
  return report;
}
