import {
  ALL_RECORDS,
  at,
  counted,
  EXPORT_FORMATS,
  exportFormatOf,
  hasCodebook,
  keysOf,
  labelFor,
  mapWriteOptions,
  type WriteOptions,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { ask, type Question } from '../../dialogs/ask.tsx';
import { outputPath, pathQuestion, sayWritten, unusedStem } from '../../dialogs/ask-path.ts';
import { pickSeveral } from '../../dialogs/pick.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';
import { chooseRecords } from '../find/searching.ts';
import { wholeOrAll } from '../find/whole-matches.ts';
import { currentSelection, viewIsSet, withCount } from '../list/current-view.ts';

const FORMATS = keysOf(EXPORT_FORMATS);
const TITLES = FORMATS.map((format) => EXPORT_FORMATS[format].title as string);
const formatTitled = (title: string) => at(FORMATS, TITLES.indexOf(title));

const EXTENSIONS = FORMATS.map((format) => EXPORT_FORMATS[format].extension);
const OTHER_ENDINGS = ['', 'txt', 'tab', 'dat', 'cda', 'ws', 'xls', 'ods', 'pdf', 'ima', 'img'];
const ENDINGS = [...FORMATS.flatMap((format) => EXPORT_FORMATS[format].extensions), ...OTHER_ENDINGS];
/** Any other ending, as in `dues.2024` or `St.John`, is part of the name. */
const EXTENSION = new RegExp(`\\.(${ENDINGS.join('|')}) *$`, 'i');

function writeQuestions(withCodebook: boolean) {
  const questions = mapWriteOptions(
    ({ line: { usual, ...line }, answers }): Question => ({
      ...line,
      value: usual,
      choices: answers && Object.keys(answers),
    }),
  );
  if (withCodebook) questions.codebook.value = 'Yes';
  return questions;
}

function writeOptionsIn(given: Record<keyof WriteOptions, string>): WriteOptions {
  return mapWriteOptions(({ answers }, name) =>
    answers ? answers[given[name]] : given[name],
  ) as WriteOptions;
}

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
      ...writeQuestions(hasCodebook(definition.fields)),
    },
    preview({ file, format, delimiter }, changed) {
      if (changed === 'delimiter') return { answers: { decimal: delimiter === ';' ? 'Comma' : 'Point' } };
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
            ? await wholeOrAll(listed.selection)
            : ALL_RECORDS);
      const chosen =
        selection &&
        (answers.fields === 'Selected'
          ? (await pickSeveral('Fields to export', definition.fields.map(labelFor)))?.map(
              (i) => at(definition.fields, i).name,
            )
          : answers.fields === AS_LISTED
            ? listed.fields
            : []);
      if (!file || !selection || !chosen) return undefined;
      const { count, notices } = await call('export', {
        file,
        options: { format, selection, fields: chosen, headings: true, ...writeOptionsIn(answers) },
      });
      notify(notices);
      sayWritten(`Exported ${counted(count, 'record')}`, file);
      return true;
    },
  });
}
