import { IMPORT_FORMATS, importFormatNamed, keysOf } from '../../../formats/table/format-names.ts';
import { DATE_FORMS } from '../../../types/calendar.ts';
import { CENTURY_ANSWERS } from '../../../types/century.ts';
import type { ColumnChoice } from '../column-type.ts';
import { answerForAll, answersByColumn, DATE_ORDERS, DECIMAL_MARKS } from './column-answers.ts';
import { detectedOr, rowNumber, rowNumbers, toggle, typedText } from './kinds.ts';
import { type ImportOption, option } from './option.ts';
import { UPDATE_OPTION } from './update-option.ts';

const MOST_COLUMNS = 20_000;
const ROW_ANSWERS = ['keep', 'set-aside'] as const;
const KEY_ANSWERS = ['same', 'new'] as const;
const FORMATS = keysOf(IMPORT_FORMATS);

/**
 * Every option of an import, in the order of the help and of the window's lines.
 * One that lets values be changed or rows be skipped is no habit: each file must be asked about anew.
 */
export const IMPORT_OPTIONS = {
  replace: toggle({
    flag: { name: 'replace', help: 'put the rows in place of every record' },
    line: {
      label: 'Records here',
      choices: ['Keep', 'Replace'],
      help: 'Replacing can be undone.',
      applies: ({ isNew }) => !isNew,
      otherwise: 'None yet',
    },
    habit: true,
  }),
  update: UPDATE_OPTION,
  nearKeys: option({
    schema: ({ z }) => z.enum(KEY_ANSWERS),
    flags: [
      {
        name: 'near-keys',
        value: 'WHAT',
        choices: KEY_ANSWERS,
        help: 'with --match, whether keys such as 7 and 007 mean the same record',
      },
    ],
    fromFlags: (given) => given.choice('near-keys', KEY_ANSWERS),
    habit: false,
    compares: true,
  }),
  addAnyway: toggle({
    flag: { name: 'add-anyway', help: 'add the rows even if every one is here already' },
    habit: false,
  }),
  truncate: toggle({ flag: { name: 'truncate', help: 'cut values that are too long' }, habit: false }),
  rejects: option({
    ...typedText({
      flag: {
        name: 'rejects',
        value: 'FILE',
        help: 'set aside rows with problems or bad values, and write all set-aside rows to FILE',
      },
      habit: false,
    }),
    schema: ({ path }) => path,
  }),
  ignoreUnmatched: toggle({
    flag: { name: 'ignore-unmatched', help: 'leave out the columns that match no field' },
    habit: true,
  }),
  byPosition: toggle({
    flag: { name: 'by-position', help: 'match columns to fields by their order, not their names' },
    habit: false,
  }),
  format: option({
    schema: ({ z }) => z.enum(FORMATS),
    flags: [{ name: 'format', value: 'F', choices: FORMATS, help: "the file's format" }],
    fromFlags: (given) => given.choice('format', FORMATS, importFormatNamed),
    line: detectedOr(
      'Format',
      FORMATS.map((format) => [IMPORT_FORMATS[format], format]),
    ),
    habit: true,
    compares: true,
    changesColumns: true,
  }),
  encoding: typedText({
    flag: { name: 'encoding', value: 'E', help: "the file's encoding, such as utf-8, 1252 or 850" },
    line: {
      label: 'Encoding',
      length: 20,
      help: 'Empty detects it. Or: utf-8, utf-16, 1250 to 1257, 437, 850, macroman, 932.',
    },
    trimmed: true,
    habit: true,
    compares: true,
  }),
  delimiter: typedText({
    flag: { name: 'delimiter', value: 'D', help: 'the character between cells, or the word tab' },
    line: { label: 'Separator', length: 10, help: 'Empty detects it. Or any character, or the word tab.' },
    habit: true,
    compares: true,
    changesColumns: true,
  }),
  header: option({
    schema: ({ z }) => z.boolean(),
    flags: [
      { name: 'header', help: 'the first row has the names' },
      { name: 'no-header', help: 'every row is a record' },
    ],
    fromFlags(given) {
      const [yes, no] = [given.has('header'), given.has('no-header')];
      if (yes && no) given.refuse('Give --header or --no-header, not both.');
      return yes || no ? yes : undefined;
    },
    toFlags: (header) => (header ? '--header' : '--no-header'),
    line: detectedOr('Row of names', [
      ['Yes', true],
      ['No', false],
    ]),
    habit: true,
  }),
  headerRow: rowNumber({
    flag: { name: 'header-row', value: 'N', help: 'the row that has the names. Those above it are skipped' },
    line: {
      label: 'Names are in row',
      length: 3,
      help: 'Empty detects it. Rows above it are skipped, and every row below it is a record.',
    },
    habit: true,
    compares: true,
  }),
  sheet: typedText({
    flag: { name: 'sheet', value: 'NAME', help: 'the sheet of a workbook' },
    line: { label: 'Sheet', length: 31, help: 'For a workbook. Empty takes the one with the table.' },
    habit: true,
    compares: true,
    changesColumns: true,
  }),
  decimal: option({
    schema: ({ z }) => z.enum(DECIMAL_MARKS),
    flags: [
      {
        name: 'decimal',
        value: 'MARK',
        help: '. or , for all columns in doubt, or for each as in "Fee=,;3=."',
      },
    ],
    fromFlags: (given) => answerForAll(given, 'decimal', DECIMAL_MARKS),
    habit: true,
    compares: true,
  }),
  dateOrder: option({
    schema: ({ z }) => z.enum(DATE_ORDERS),
    flags: [
      {
        name: 'date-order',
        value: 'ORDER',
        help: 'dmy, mdy or ymd, for all columns in doubt, or for each as in "Born=dmy;3=mdy"',
      },
    ],
    fromFlags: (given) => answerForAll(given, 'date-order', DATE_ORDERS),
    habit: true,
    compares: true,
  }),
  /** A decimal mark or a date order for single columns, each by its heading or its number. */
  answers: option({
    schema: ({ z, text }) => z.record(text, z.enum([...DATE_ORDERS, ...DECIMAL_MARKS])),
    fromFlags: (given) => ({
      ...answersByColumn(given, 'decimal', DECIMAL_MARKS),
      ...answersByColumn(given, 'date-order', DATE_ORDERS),
    }),
    habit: true,
    compares: true,
  }),
  century: option({
    schema: ({ z }) => z.enum(CENTURY_ANSWERS),
    flags: [
      {
        name: 'century',
        value: 'WHEN',
        help: 'past or future, for all two-digit years in doubt, or for each column as in "Seen=past;3=future"',
      },
    ],
    fromFlags: (given) => answerForAll(given, 'century', CENTURY_ANSWERS),
    habit: false,
    compares: true,
  }),
  /** The same for single columns. A column can need this besides an order of dates. */
  centuries: option({
    schema: ({ z, text }) => z.record(text, z.enum(CENTURY_ANSWERS)),
    fromFlags: (given) => answersByColumn(given, 'century', CENTURY_ANSWERS),
    habit: false,
    compares: true,
  }),
  widths: option({
    schema: ({ z, count }) => z.array(count).max(MOST_COLUMNS),
    flags: [{ name: 'widths', value: 'N,N', help: "the columns' widths, in a file without separators" }],
    fromFlags: (given) => given.text('widths')?.split(',').map(Number),
    habit: false,
  }),
  only: option({
    schema: ({ z, text }) => z.array(text).max(MOST_COLUMNS),
    flags: [{ name: 'fields', value: 'A,B', help: 'take only these columns: by heading, or as in 1-60,75' }],
    fromFlags: (given) => given.names('fields'),
    habit: false,
  }),
  keepTotals: toggle({
    flag: { name: 'keep-totals', help: 'take a row of totals as a record' },
    line: {
      label: 'Keep totals',
      help: 'A row that adds up those above it is left out, unless you say Yes.',
    },
    habit: true,
    compares: true,
  }),
  doubtfulRows: option({
    schema: ({ z }) => z.enum(ROW_ANSWERS),
    flags: [
      {
        name: 'doubtful-rows',
        value: 'WHAT',
        choices: ROW_ANSWERS,
        help: 'what becomes of rows that may or may not be records',
      },
    ],
    fromFlags: (given) => given.choice('doubtful-rows', ROW_ANSWERS),
    habit: false,
    compares: true,
  }),
  setAside: rowNumbers({ name: 'set-aside', value: 'N,N', help: 'leave out these rows, as in 7,12-14' }),
  keepRows: rowNumbers({
    name: 'keep-rows',
    value: 'N,N',
    help: 'take these rows as records, whatever they seem',
  }),
  padRows: toggle({
    flag: { name: 'pad-rows', help: 'take the missing last cells of a row as blank' },
    habit: true,
  }),
  asShown: toggle({
    flag: { name: 'as-shown', help: "round a workbook's numbers as the sheet shows them" },
    habit: false,
  }),
  plainLetters: toggle({
    flag: { name: 'plain-letters', help: 'store the nearest letters that the code page has' },
    line: {
      label: 'Plain letters',
      help: 'Yes flattens curly quotes, dashes and letters that a DOS code page lacks.',
    },
    habit: false,
  }),
  raw: toggle({
    flag: { name: 'raw', help: "keep the ' that an export puts before text such as =1+1" },
    line: {
      label: 'Keep guards',
      help: "An export puts ' before text such as =1+1. It is taken off again, unless you say Yes.",
    },
    habit: true,
    compares: true,
  }),
  /** Problems are then reported, not thrown. */
  dryRun: toggle({ flag: { name: 'dry-run', help: 'check everything, and write nothing' }, habit: false }),
  /** For each column, the field that it fills; null leaves it out. By default they are matched by name. */
  mapping: option({
    schema: ({ z, count }) => z.array(count.nullable()).max(MOST_COLUMNS),
    habit: true,
  }),
  /** For a new database, what each column is to become. */
  columns: option<(ColumnChoice | null)[]>({
    schema({ z, text, count, fieldType }) {
      const kind = z.enum(['text', 'number', ...DATE_FORMS]);
      const choice = {
        name: text,
        heading: text,
        length: count,
        type: fieldType,
        kind,
        leftOut: z.boolean(),
      };
      return z.array(z.object(choice).partial().nullable()).max(MOST_COLUMNS);
    },
    habit: false,
  }),
};

type Rows = typeof IMPORT_OPTIONS;

export type ImportOptions = { [Name in keyof Rows]?: Rows[Name] extends ImportOption<infer T> ? T : never };
