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
import { outputPath, pathQuestion, sayWritten } from '../../dialogs/ask-path.ts';
import { pickSeveral } from '../../dialogs/pick.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { chooseRecords, finding } from '../find/searching.ts';

const FORMATS = keysOf(EXPORT_FORMATS);
const TITLES = FORMATS.map((format) => EXPORT_FORMATS[format].title as string);
const formatTitled = (title: string) => at(FORMATS, TITLES.indexOf(title));

const AS_LISTED = 'As in the list';

/** `fromList` starts with the records and columns that the list shows. */
export async function exportRecords(fromList = false): Promise<void> {
  const { listed } = finding;
  const some = {
    choices: ['All', 'Selected', ...(listed ? [AS_LISTED] : [])],
    value: fromList ? AS_LISTED : undefined,
  };
  const { name, definition } = openDatabase();
  const names = definition.fields.map((field) => field.name);
  await ask({
    title: 'Export',
    questions: {
      file: pathQuestion('File', `${name}.csv`),
      format: {
        label: 'Format',
        choices: TITLES,
        help: 'Space lists the formats. Typing another extension after the name changes it too.',
      },
      records: { label: 'Records', ...some, help: 'Selected asks for a search next.' },
      fields: {
        label: 'Fields',
        ...some,
        help: 'Selected asks which, and in what order, next.',
      },
      separator: {
        label: 'CSV separator',
        value: ',',
        length: 5,
        help: 'Any character, or the word tab. Excel wants ; where decimals have a comma.',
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
    preview({ file, format }, changed) {
      const typed = changed === 'file' && exportFormatOf(file);
      if (typed) return { answers: { format: EXPORT_FORMATS[typed].title } };
      const { extension } = EXPORT_FORMATS[formatTitled(format)];
      return changed === 'format' ? { answers: { file: `${file.replace(/\.\w*$/, '')}.${extension}` } } : {};
    },
    async submit(answers) {
      const format = formatTitled(answers.format);
      const file = await outputPath(answers.file, EXPORT_FORMATS[format].extension);
      const selection =
        file &&
        (answers.records === 'Selected'
          ? await chooseRecords()
          : answers.records === AS_LISTED
            ? listed?.selection
            : ALL_RECORDS);
      const chosen =
        selection &&
        (answers.fields === 'Selected'
          ? (await pickSeveral('Fields to export', names))?.map((i) => at(names, i))
          : answers.fields === AS_LISTED
            ? listed?.fields
            : []);
      if (!file || !selection || !chosen) return undefined;
      const manner = {
        flip: answers.flip === 'Yes',
        headings: true,
        labels: answers.labels === 'Yes',
        typed: answers.typed === 'Yes',
        codebook: answers.codebook === 'Yes',
        raw: answers.guard === 'No',
        delimiter: answers.separator,
      };
      const { count, notes } = await call('export', {
        file,
        options: { format, selection, fields: chosen, ...manner },
      });
      notify(notes);
      sayWritten(`Exported ${counted(count, 'record')}`, file);
      return true;
    },
  });
}
