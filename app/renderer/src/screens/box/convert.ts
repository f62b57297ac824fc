import type { ValueOf } from '@pcfile/main/contract';
import { at, counted, EXPORT_FORMATS, keysOf, wrapText } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask, yesNo } from '../../dialogs/ask.tsx';
import { pathQuestion, sayWritten } from '../../dialogs/ask-path.ts';
import { confirm, interrupt } from '../../dialogs/confirm.tsx';
import { READER_WIDTH, readParagraphs } from '../../dialogs/reader.tsx';
import { TypeAheadGuard } from '../../input/type-ahead.ts';

const FORMATS = keysOf(EXPORT_FORMATS);
const TITLES: string[] = FORMATS.map(
  (format) => EXPORT_FORMATS[format].severalTables?.title ?? EXPORT_FORMATS[format].title,
);

type Result = ValueOf<'convertBox'>;

function reportOf({ summary, skipped, replaced, databases, versions, likelyPairs, unread, notices }: Result) {
  const part = (title: string, lines: string[]) => (lines.length > 0 ? ['', title, ...lines] : []);
  const indented = (text: string) =>
    wrapText(text, READER_WIDTH - 2)
      .join('\n')
      .replace(/^/gm, '  ');
  return [
    `${summary}.`,
    ...(skipped > 0 ? [`An earlier run had done ${counted(skipped, 'database')}.`] : []),
    ...replaced.map((path) => `${path} had been changed, and was written again.`),
    ...notices,
    ...part(
      'COULD NOT BE READ',
      unread.flatMap(({ path, cause }) => [path, indented(cause)]),
    ),
    ...part(
      'LIKELY PAIRS, NOT CONVERTED',
      likelyPairs.flatMap(({ data, header }) => [data, indented(`It fits ${header}.`)]),
    ),
    ...part(
      'VERSIONS OF ONE DATABASE',
      versions.flatMap((group) => [
        group.name,
        ...group.versions.map(({ modified = 'no date', records, source }) =>
          indented(`${modified.padEnd(16)} ${counted(records, 'record').padStart(14)}  ${source}`),
        ),
      ]),
    ),
    ...part(
      'CONVERTED',
      databases.flatMap(({ source, records, warnings }) => [
        `${source}: ${counted(records, 'record')}`,
        ...warnings.map(indented),
      ]),
    ),
  ];
}

/** The data files of the pairs that the person agrees to. */
async function agreedPairs({ likelyPairs }: Result): Promise<string[]> {
  const agreed: string[] = [];
  for (const [i, { data, header, records, firstRecord }] of likelyPairs.entries()) {
    const which = likelyPairs.length > 1 ? ` (${i + 1} of ${likelyPairs.length})` : '';
    const details = [
      `${data} has no header beside it. It fits ${header}.`,
      '',
      `Together they give ${counted(records, 'record')}${records > 0 ? ', beginning with:' : '.'}`,
      ...firstRecord,
    ];
    if (await interrupt(`Convert this likely pair${which}?`, details)) agreed.push(data);
  }
  return agreed;
}

export async function convertAll(source: string): Promise<void> {
  const { folder, stem } = await call('locate', { folder: source, typed: source });
  const result = await ask({
    title: 'Convert every database',
    questions: {
      output: pathQuestion('Into the folder', `${stem || 'box'}-converted`, folder),
      format: { label: 'Format', choices: TITLES, help: 'Space lists the formats.' },
      deleted: yesNo(
        'Rescue deleted',
        false,
        'Deleted records get a file of their own, and databases that were deleted from an image are converted too.',
      ),
    },
    async submit(answers) {
      const format = at(FORMATS, TITLES.indexOf(answers.format));
      const name = answers.output.trim();
      if (!name) throw new Refusal({ message: 'Type a name.' });
      const { severalTables, extension } = EXPORT_FORMATS[format];
      const needsEnding = severalTables && !name.toLowerCase().endsWith(`.${extension}`);
      const typed = needsEnding ? `${name}.${extension}` : name;
      const { path: output, kind } = await call('locate', { folder, typed });
      if (severalTables && kind === 'file' && !(await confirm('That file exists. Replace it?')))
        return undefined;
      const run = { source, output, format, deleted: answers.deleted === 'Yes' };
      const first = await call('convertBox', run);
      const pairs = await agreedPairs(first);
      if (pairs.length === 0) return first;
      const { skipped, replaced } = first;
      return { ...(await call('convertBox', { ...run, pairs })), skipped, replaced };
    },
  });
  if (!result) return;
  const tellOfPage = () => sayWritten('Wrote the full account', result.page);
  tellOfPage();
  await readParagraphs('What was found', reportOf(result), new TypeAheadGuard());
  tellOfPage();
}
