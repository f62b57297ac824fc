import type { ArgumentsOf } from '@pcfile/main/contract';
import { IMPORT_FORMATS, type ImportReport, keysOf, quoted } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { ask, yesNo } from '../../dialogs/ask.tsx';

export type ImportOptions = ArgumentsOf<'import'>['options'];

const DETECT = 'Detect';
const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
// The library's titles are part of its released types, and its title for `dbf` says too little.
const TITLES = { ...IMPORT_FORMATS, dbf: 'dBASE or FoxPro' };
const FORMATS = keysOf(TITLES);

export function describeReading({ format, sheet, encoding, delimiter, names }: ImportReport): string {
  const separator = delimiter && `separated by ${SEPARATORS[delimiter] ?? `"${delimiter}"`}`;
  return [
    format.toUpperCase(),
    sheet && `sheet ${quoted(sheet, 24)}`,
    encoding,
    separator,
    names ? 'with a row of names' : 'without names',
  ]
    .filter(Boolean)
    .join(', ');
}

/** Lets the user overrule what was detected. */
export function askImportOptions(
  options: ImportOptions,
  canReplace: boolean,
): Promise<ImportOptions | undefined> {
  const titles: string[] = Object.values(TITLES);
  const { format, encoding, delimiter, header, headerRow, sheet, replace, raw, keepTotals, plainLetters } =
    options;
  return ask({
    title: 'Import options',
    questions: {
      replace: {
        label: 'Records here',
        choices: canReplace ? ['Keep', 'Replace'] : ['None yet'],
        value: replace ? 'Replace' : undefined,
        help: 'Replacing can be undone.',
      },
      format: { label: 'Format', choices: [DETECT, ...titles], value: format && TITLES[format] },
      encoding: {
        label: 'Encoding',
        value: encoding,
        length: 20,
        help: 'Empty detects it. Or: utf-8, utf-16, 1250 to 1257, 437, 850, macroman, 932.',
      },
      delimiter: {
        label: 'Separator',
        value: delimiter,
        length: 10,
        help: 'Empty detects it. Or any character, or the word tab.',
      },
      header: {
        label: 'Row of names',
        choices: [DETECT, 'Yes', 'No'],
        value: header === undefined ? DETECT : header ? 'Yes' : 'No',
      },
      headerRow: {
        label: 'Names are in row',
        value: headerRow?.toString(),
        length: 3,
        help: 'Empty detects it. Rows above it are skipped, and every row below it is a record.',
      },
      sheet: {
        label: 'Sheet',
        value: sheet,
        length: 31,
        help: 'For a workbook. Empty takes the one with the table.',
      },
      keepTotals: yesNo(
        'Keep totals',
        keepTotals,
        'A row that adds up those above it is left out, unless you say Yes.',
      ),
      plainLetters: yesNo(
        'Plain letters',
        plainLetters,
        'Yes flattens curly quotes, dashes and letters that a DOS code page lacks.',
      ),
      raw: yesNo(
        'Keep guards',
        raw,
        "An export puts ' before text such as =1+1. It is taken off again, unless you say Yes.",
      ),
    },
    submit(answers): ImportOptions {
      const row = answers.headerRow.trim();
      if (!/^([1-9]\d*)?$/.test(row)) throw new Refusal({ message: `${quoted(row)} is no row's number.` });
      const reading = {
        format: FORMATS[titles.indexOf(answers.format)],
        sheet: answers.sheet || undefined,
        delimiter: answers.delimiter || undefined,
      };
      // What was said of each column holds for as long as the columns are the same ones.
      const sameColumns = keysOf(reading).every((key) => reading[key] === options[key]);
      return {
        ...(sameColumns && options),
        ...reading,
        encoding: answers.encoding.trim() || undefined,
        header: answers.header === DETECT ? undefined : answers.header === 'Yes',
        headerRow: Number(row) || undefined,
        replace: answers.replace === 'Replace',
        keepTotals: answers.keepTotals === 'Yes',
        plainLetters: answers.plainLetters === 'Yes',
        raw: answers.raw === 'Yes',
      };
    },
  });
}
