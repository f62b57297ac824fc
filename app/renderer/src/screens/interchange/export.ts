import {
  ALL_RECORDS,
  at,
  counted,
  EXPORT_FORMATS,
  exportFormatOf,
  hasCodebook,
  keysOf,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { ask, yesNo } from '../../dialogs/ask.tsx';
import { outputPath, pathQuestion, sayWritten, unusedStem } from '../../dialogs/ask-path.ts';
import { fieldLine } from '../../dialogs/field-line.ts';
import { pickSeveral } from '../../dialogs/pick.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';
import { chooseRecords } from '../find/searching.ts';
import { currentSelection, viewIsSet, withCount } from '../list/current-view.ts';

const FORMATS = keysOf(EXPORT_FORMATS);
const TITLES = FORMATS.map((format) => EXPORT_FORMATS[format].title as string);
const formatTitled = (title: string) => at(FORMATS, TITLES.indexOf(title));

const EXTENSIONS = FORMATS.map((format) => EXPORT_FORMATS[format].extension);
/** Any other ending, as in `dues.2024` or `St.John`, is part of the name. */
const EXTENSION = new RegExp(
  `\\.(${EXTENSIONS.join('|')}|sqlite3?|db|txt|tab|dat|cda|ws|xls|ods|pdf|im[ag]|) *$`,
  'i',
);

const AS_LISTED = 'As in the list';

/** It starts with the current view's records and columns. */
export async function exportRecords(): Promise<void> {
  const listed = { selection: currentSelection(), fields: screen().view.columns?.map(({ field }) => field) };
  const theirs = viewIsSet() ? `${AS_LISTED}: ${await withCount(listed.selection)}` : undefined;
  const offering = (value?: string) => ({ choices: ['All', 'Selected', ...(value ? [value] : [])], value });
  const { name, definition } = openDatabase();
  await ask({
    title: 'Export',
    questions: {
      file: pathQuestion('File', `${await unusedStem(name, EXTENSIONS)}.csv`),
      format: {
        label: 'Format',
        choices: TITLES,
        help: 'Space lists the formats. Typing another extension after the name changes it too.',
      },
      records: { label: 'Records', ...offering(theirs), help: 'Selected asks for a search next.' },
      fields: {
        label: 'Fields',
        ...offering(listed.fields && AS_LISTED),
        help: 'Selected asks which, and in what order, next.',
      },
      separator: {
        label: 'CSV separator',
        value: ',',
        length: 5,
        help: 'Any character, or the word tab. Excel wants ; where decimals have a comma.',
      },
      decimal: {
        label: 'CSV decimal mark',
        choices: ['Point', 'Comma'],
        help: 'Comma writes 12.50 as 12,50, as a spreadsheet that wants semicolons expects.',
      },
      flip: yesNo('Flip names', false, 'Writes Button~Jim as Jim Button.'),
      guard: yesNo(
        'Guard formulas',
        true,
        "Puts ' before text that a spreadsheet would run, such as =1+1. Importing here takes it off again.",
      ),
      labels: yesNo(
        'Choices by label',
        false,
        "Writes a choice's label, such as Adult, in place of its code.",
      ),
      typed: yesNo(
        'Typed JSON',
        false,
        'JSON gets numbers, true and false, ISO dates and null. Otherwise every value is a string.',
      ),
      codebook: yesNo(
        'Codebook sheet',
        hasCodebook(definition.fields),
        'A workbook gets a second sheet with the fields, their types, labels and rules.',
      ),
    },
    preview({ file, format, separator }, changed) {
      if (changed === 'separator') return { answers: { decimal: separator === ';' ? 'Comma' : 'Point' } };
      const typed = changed === 'file' && exportFormatOf(file);
      if (typed) return { answers: { format: EXPORT_FORMATS[typed].title } };
      const { extension } = EXPORT_FORMATS[formatTitled(format)];
      return changed === 'format' ? { answers: { file: `${file.replace(EXTENSION, '')}.${extension}` } } : {};
    },
    async submit(answers) {
      const format = formatTitled(answers.format);
      const file = await outputPath(answers.file, EXPORT_FORMATS[format].extension, undefined, EXTENSION);
      const selection =
        file &&
        (answers.records === 'Selected'
          ? await chooseRecords()
          : answers.records === theirs
            ? listed.selection
            : ALL_RECORDS);
      const chosen =
        selection &&
        (answers.fields === 'Selected'
          ? (await pickSeveral('Fields to export', definition.fields.map(fieldLine)))?.map(
              (i) => at(definition.fields, i).name,
            )
          : answers.fields === AS_LISTED
            ? listed.fields
            : []);
      if (!file || !selection || !chosen) return undefined;
      const style = {
        flip: answers.flip === 'Yes',
        headings: true,
        labels: answers.labels === 'Yes',
        typed: answers.typed === 'Yes',
        codebook: answers.codebook === 'Yes',
        raw: answers.guard === 'No',
        delimiter: answers.separator,
        decimal: answers.decimal === 'Comma' ? (',' as const) : undefined,
      };
      const { count, notices } = await call('export', {
        file,
        options: { format, selection, fields: chosen, ...style },
      });
      notify(notices);
      sayWritten(`Exported ${counted(count, 'record')}`, file);
      return true;
    },
  });
}
