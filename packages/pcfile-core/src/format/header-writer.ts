import { padCells } from '../cells.ts';
import { trimPadding } from '../text.ts';
import type { CodePage } from './code-page.ts';
import type { Definition, Dialect, Field } from './fields.ts';
import type { Header } from './header.ts';
import { LIMITS, SCREEN_COLUMNS } from './limits.ts';

function firstLine({ nextUnique, description }: Definition): string {
  return `PCF+3;${String(nextUnique).padStart(5, '0')},${description}`;
}

function nameLine({ name, rule }: Field): string {
  return rule ? name.padEnd(LIMITS.nameBytes) + rule : name;
}

function placeLine({ length, row, column, window }: Field, dialect: Dialect): string {
  if (dialect === 'classic') return ` ${length} `;
  const shown = window || length;
  const place = `${length},${row},${column}`;
  return dialect === 'plus3' || shown !== length ? `${place},${shown}` : place;
}

function pictureLine(line: string): string {
  return `|${padCells(trimPadding(line), SCREEN_COLUMNS)}|`;
}

function headerLines(definition: Definition): string[] {
  return [
    ...(definition.dialect === 'plus3' ? [firstLine(definition)] : []),
    ...definition.fields.flatMap((field) => [nameLine(field), placeLine(field, definition.dialect)]),
    ...definition.picture.map(pictureLine),
  ];
}

/** With `previous`, each line whose meaning is unchanged keeps its bytes. */
export function encodeHeader(definition: Definition, page: CodePage, previous?: Header): Uint8Array {
  let lines = headerLines(definition);
  if (previous) {
    const before = headerLines(previous.definition);
    if (before.join('\n') === lines.join('\n')) return previous.bytes;
    const { firstLine: first, fieldLines, pictureLines } = previous;
    const stored = [...(first === undefined ? [] : [first]), ...fieldLines.flat(), ...pictureLines];
    lines = lines.map((line, i) => stored[before[i] === line ? i : before.indexOf(line)] ?? line);
  }
  const lineEnd = previous?.lineEnd ?? '\r\n';
  return page.encode(`${lines.join(lineEnd)}${lineEnd}\x1a`);
}
