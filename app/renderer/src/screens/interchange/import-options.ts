import {
  type ImportOptions,
  type ImportReport,
  optionLines,
  PcFileError,
  quoted,
  withAnsweredLines,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { ask } from '../../dialogs/ask.tsx';

const SEPARATORS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };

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
export function askImportOptions(options: ImportOptions, isNew: boolean): Promise<ImportOptions | undefined> {
  return ask({
    title: 'Import options',
    questions: optionLines(options, isNew),
    submit(answers) {
      try {
        return withAnsweredLines(options, answers);
      } catch (error) {
        throw error instanceof PcFileError ? new Refusal({ message: error.message }) : error;
      }
    },
  });
}
