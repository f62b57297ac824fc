import { LIMITS } from '../../../format/limits.ts';
import { readsOf } from '../../../formats/table/format-names.ts';
import type { ImportReport } from '../report.ts';
import { SET_ROWS_ASIDE, type TriedImport, type WayOut } from './remedy.ts';

export interface Remedy {
  /** Undefined where it would not help. */
  way(tried: TriedImport): WayOut | undefined;
  /** Its line in the window's menu. */
  choice?: { key: string; label: string; help: string; offered?(tried: TriedImport): boolean };
  /** The command's sentence, given the change as flags. */
  advice?(flags: string): string;
  /** Its advice is an alternative to the one before it, and ends that sentence. */
  alternative?: boolean;
}

function canWiden({ needed, fields }: ImportReport): boolean {
  const most = (index: number) => (index === fields.length - 1 ? LIMITS.superfieldBytes : LIMITS.fieldBytes);
  return Object.entries(needed).every(([index, length]) => length <= most(Number(index)));
}

const hasTitles = ({ rows, namesRow }: ImportReport) => rows.listed[0]?.row !== namesRow;
const when = (helps: boolean, way: WayOut) => (helps ? way : undefined);

const remedies = {
  widen: {
    way: ({ report, isNew }) => when(!isNew && canWiden(report), { step: 'widen' }),
    choice: { key: 'W', label: 'Widen the fields', help: 'Make the fields long enough for every value.' },
  },
  cut: {
    way: ({ options }) => when(!options.truncate, { change: { truncate: true } }),
    choice: { key: 'C', label: 'Cut the long values', help: 'Keep as much of each long value as fits.' },
    advice: (flags) => `${flags} cuts values that are too long.`,
  },
  skip: {
    way: () => SET_ROWS_ASIDE,
    choice: {
      key: 'S',
      label: 'Skip those rows',
      help: 'Set aside the rows with problems or bad values, and copy them to a rejects file.',
    },
    advice: (flags) => `${flags} skips the rows with problems, and writes them to FILE.`,
  },
  leaveOut: {
    way: () => ({ change: { ignoreUnmatched: true } }),
    choice: {
      key: 'L',
      label: 'Leave those columns out',
      help: 'Import without the columns that have no field.',
    },
    advice: (flags) => `${flags} leaves those columns out.`,
  },
  chooseColumns: {
    way: () => ({}),
    advice: () => '--fields chooses the columns, by heading or as in 1-60,75.',
  },
  byPosition: {
    way: () => ({ change: { byPosition: true } }),
    advice: (flags) => `${flags} ignores the names.`,
    alternative: true,
  },
  firstRowIsRecord: {
    way: ({ report }) =>
      when(
        report.mapping.every((field) => field === undefined),
        { change: { header: false } },
      ),
    advice: (flags) => `If the first row is a record, add ${flags}.`,
  },
  titles: {
    way: ({ report }) => when(hasTitles(report), { change: { headerRow: report.namesRow } }),
    choice: { key: 'T', label: 'Skip the rows above the names', help: 'Those rows are titles, not records.' },
    advice: (flags) => `${flags} skips the rows above the names; --header-row N takes another row.`,
  },
  firstRow: {
    way: ({ isNew, report }) => when(isNew || !hasTitles(report), { change: { header: true } }),
    choice: { key: 'F', label: 'The first row has the names', help: 'The rows below it are records.' },
    advice: (flags) => `${flags} takes the first row as the names.`,
  },
  noNames: {
    way: () => ({ change: { header: false } }),
    choice: { key: 'E', label: 'Every row is a record', help: 'The file has no row of names.' },
    advice: (flags) => `${flags} takes all as records.`,
    alternative: true,
  },
  pad: {
    way: ({ options }) => when(!options.padRows, { change: { padRows: true } }),
    choice: {
      key: 'B',
      label: 'Take missing last cells as blank',
      help: 'Short rows are filled up, and a column without a name is taken too.',
    },
    advice: (flags) => `${flags} takes the missing last cells of a row as blank, also in the row of names.`,
  },
  oneColumn: {
    way: ({ report }) =>
      when(
        report.mapping.length === 1 ||
          (report.namesRow === 2 && report.delimiter === ',' && report.rows.listed[0]?.cells.length === 1),
        { change: { delimiter: 'tab' } },
      ),
    choice: { key: 'O', label: 'It is one column', help: 'The commas belong to the values.' },
    advice: (flags) => `If the file is one column with commas in it, add ${flags}.`,
  },
  shown: {
    way: ({ report, options }) =>
      when(readsOf(report.format).hasNumberFormats === true && !options.asShown, {
        change: { asShown: true },
      }),
    choice: {
      key: 'R',
      label: 'Round numbers as the sheet shows them',
      help: 'Take 21.64 where the sheet shows that for 21.639175.',
    },
    advice: (flags) => `${flags} rounds numbers as the sheet shows them.`,
  },
  utf8: {
    way: ({ isUtf8 }) => when(!isUtf8, { step: 'convertToUtf8' }),
    choice: {
      key: 'U',
      label: 'Convert this database to UTF-8',
      help: 'It then holds every language, but the DOS program cannot show it.',
      offered: ({ isNew }) => !isNew,
    },
    advice: () => '--to-utf8 converts the database to hold every language.',
  },
  plain: {
    way: ({ options }) => when(!options.plainLetters, { change: { plainLetters: true } }),
    choice: {
      key: 'N',
      label: 'Use the nearest plain letters',
      help: 'Store r for ř, and so on. They are counted.',
    },
    advice: (flags) => `${flags} stores the nearest letters that it has.`,
    alternative: true,
  },
} satisfies Record<string, Remedy>;

export type RemedyName = keyof typeof remedies;

/** In the order of the window's menu. */
export const REMEDIES: Record<RemedyName, Remedy> = remedies;
