import { labelFor } from '../../format/fields.ts';
import type { NoteStep, Writes } from '../../formats/format.ts';
import type { ExportSource } from '../../formats/table/writer.ts';
import { at, grouped } from '../../text.ts';
import { runsOn } from '../../types/field-type.ts';

/** The most characters that Excel takes in a cell. */
const CELL_LIMIT = 32_767;

type Reshaping = (source: ExportSource) => Promise<ExportSource> | ExportSource;

function withCells(source: ExportSource, change: (cells: string[]) => string[]): ExportSource {
  return { ...source, eachRow: (visit, pause) => source.eachRow((cells) => visit(change(cells)), pause) };
}

function withNotes(source: ExportSource, change: (text: string) => string): ExportSource {
  const { fields } = source;
  return withCells(source, (cells) => cells.map((cell, i) => (runsOn(at(fields, i)) ? change(cell) : cell)));
}

/** For each column, the most that `measure` gives for one of its cells. */
async function greatest(source: ExportSource, measure: (text: string) => number): Promise<number[]> {
  const most = source.fields.map(() => 0);
  await source.eachRow((cells) => {
    for (const [i, field] of source.fields.entries())
      if (runsOn(field)) most[i] = Math.max(at(most, i), measure(at(cells, i)));
  });
  return most;
}

const dosLineEnds: Reshaping = (source) => withNotes(source, (text) => text.replaceAll('\n', '\r\n'));

const widenColumn: Reshaping = async (source) => {
  const longest = await greatest(source, (text) => text.length);
  const fields = source.fields.map((field, i) => {
    const length = Math.max(field.length, at(longest, i));
    if (length > field.length)
      source.notice(
        `${labelFor(field)} is ${grouped(length)} characters wide here, to hold its longest note.`,
      );
    return { ...field, length };
  });
  return { ...source, fields };
};

function cellfuls(text: string): string[] {
  const parts: string[] = [];
  for (let from = 0; from < text.length; from += parts.at(-1)?.length ?? 1)
    parts.push(text.slice(from, from + CELL_LIMIT).replace(/\p{Cs}$/u, ''));
  return parts;
}

const spreadOverCells: Reshaping = async (source) => {
  const counts = await greatest(source, (text) => cellfuls(text).length);
  const spread = <T>(part: (column: number, number: number) => T) =>
    counts.flatMap((count, i) => Array.from({ length: Math.max(1, count) }, (_, n) => part(i, n)));
  for (const { name } of source.fields.filter((_, i) => at(counts, i) > 1))
    source.notice(
      `A cell holds ${grouped(CELL_LIMIT)} characters, so longer notes in ${name} go on in the next columns.`,
    );
  return {
    ...withCells(source, (cells) =>
      spread((i, n) => (at(counts, i) > 1 ? (cellfuls(at(cells, i))[n] ?? '') : at(cells, i))),
    ),
    fields: spread((i) => at(source.fields, i)),
    types: spread((i) => at(source.types, i)),
    names: spread((i, n) => at(source.names, i) + (n > 0 ? ` (${n + 1})` : '')),
  };
};

const STEPS: Record<NoteStep, Reshaping> = { dosLineEnds, widenColumn, spreadOverCells };

/** Makes room in a format for whole notes. */
export async function withRoomForNotes(source: ExportSource, format: Writes): Promise<ExportSource> {
  if (!source.fields.some(runsOn)) return source;
  let reshaped = source;
  for (const step of format.noteSteps ?? []) reshaped = await STEPS[step](reshaped);
  return reshaped;
}
