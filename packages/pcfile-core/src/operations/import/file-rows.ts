import type { TableSource } from '../../formats/table/table.ts';
import type { Job } from '../../job.ts';
import { openWithHeading } from './import.ts';

/** How many rows are given on each side of the one that is wanted. */
const AROUND = 150;
const SHOWN_CELLS = 255;
const SHOWN_CHARACTERS = 60;

/** A row by its place among those that are not empty, by its number or the next, or by text that it holds. */
export type WantedRow = { place: number } | { row: number } | { text: string; after: number };

/** A stretch of a file's rows, whatever becomes of them. */
export interface FileRows {
  /** The place of the first of `rows`. */
  from: number;
  /** The place of the wanted row. Undefined if there is none; `rows` are then the file's last. */
  found?: number;
  rows: { row: number; cells: string[] }[];
}

function testFor(wanted: WantedRow): (cells: string[], row: number, place: number) => boolean {
  if ('place' in wanted) return (_cells, _row, place) => place >= wanted.place;
  if ('row' in wanted) return (_cells, row) => row >= wanted.row;
  const text = wanted.text.toLowerCase();
  return (cells, _row, place) =>
    place > wanted.after && cells.some((cell) => cell.toLowerCase().includes(text));
}

/** Reads no further than it must, and holds only the stretch, so that a file of any length can be shown. */
export async function fileRows(
  source: Omit<TableSource, 'name'>,
  wanted: WantedRow,
  job: Job,
): Promise<FileRows> {
  const { everyRow } = await openWithHeading(source, job);
  const isWanted = testFor(wanted);
  const held: FileRows['rows'] = [];
  let [from, found]: [number, number | undefined] = [0, undefined];
  const enough = () => found !== undefined && from + held.length > found + AROUND;
  await everyRow.read(
    (cells, row) => {
      if (enough()) return;
      if (found === undefined && isWanted(cells, row, from + held.length)) found = from + held.length;
      held.push({ row, cells });
      if (found === undefined && held.length >= 2 * AROUND) from += held.splice(0, AROUND).length;
    },
    job,
    enough,
  );
  const shortened = (cells: string[]) =>
    cells.slice(0, SHOWN_CELLS).map((cell) => cell.slice(0, SHOWN_CHARACTERS));
  return { from, found, rows: held.map(({ row, cells }) => ({ row, cells: shortened(cells) })) };
}
