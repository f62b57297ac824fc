import { at, currentDesign, type ImportReport, LIMITS, UTF8 } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import type { CommandOf } from '../../commands/table.ts';
import { askOutput, outsideImage } from '../../dialogs/ask-path.ts';
import { menu } from '../../dialogs/menu.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { convertDatabase } from '../define/approve.ts';
import { upgradingIfNeeded } from '../define/upgrade.ts';
import type { ImportOptions } from './import-options.ts';

async function widen({ needed }: ImportReport): Promise<void> {
  const design = currentDesign(openDatabase().definition);
  const fields = design.fields.map((field, i) => ({ ...field, length: needed[i] ?? field.length }));
  await upgradingIfNeeded({ ...design, fields }, (wider) =>
    call('restructure', { shape: openDatabase().shape, design: wider, allowLoss: false }),
  );
  say('The fields are widened, as an undo step of its own.');
}

/** Offers the ways out of an import's problems. Gives the options to try next; undefined cancels. */
export async function resolveProblems(
  report: ImportReport,
  options: ImportOptions,
  file: string,
  isNew: boolean,
): Promise<ImportOptions | undefined> {
  const { readings } = report;
  if (readings) {
    const chosen = await pick(
      'Which of these reads right?',
      readings.map(({ encoding, sample }) => `${encoding.padEnd(9)} ${sample}`),
    );
    return chosen === undefined ? undefined : { ...options, encoding: at(readings, chosen).encoding };
  }
  const { 'too-long': long, unmatched, size, ambiguous, title, ...others } = report.problemCounts;
  const last = report.fields.length - 1;
  const canHold = Object.entries(report.needed).every(
    ([i, length]) => length <= (Number(i) === last ? LIMITS.superfieldBytes : LIMITS.fieldBytes),
  );
  const offered: Partial<Record<CommandOf<'importProblems'>, unknown>> = {
    widen: long && canHold && !isNew,
    cut: long && !options.truncate,
    skip: long || Object.keys(others).length > 0,
    leaveOut: unmatched || size,
    titles: title,
    firstRow: title && isNew,
    noNames: title,
    pad: others.ragged && !options.padRows,
    oneColumn: others.ragged && report.mapping.length === 1,
    shown: long && report.format === 'xlsx' && !options.asShown,
    utf8: others.character && !isNew && openDatabase().codePage !== UTF8,
    plain: others.character && !options.plainLetters,
    point: ambiguous,
    comma: ambiguous,
  };
  const hidden = Object.entries(offered).flatMap(([id, offer]) =>
    offer ? [] : [id as CommandOf<'importProblems'>],
  );
  const id = await menu('importProblems', { hidden, placement: 'top' });
  if (id === 'widen') return widen(report).then(() => options);
  if (id === 'utf8') return convertDatabase().then(() => options);
  const settling: Partial<Record<typeof id, ImportOptions>> = {
    titles: { headerRow: report.namesRow },
    firstRow: { header: true },
    noNames: { header: false },
    cut: { truncate: true },
    leaveOut: { ignoreUnmatched: true },
    pad: { padRows: true },
    oneColumn: { delimiter: 'tab' },
    shown: { asShown: true },
    plain: { plainLetters: true },
    point: { decimal: '.' },
    comma: { decimal: ',' },
  };
  if (settling[id]) return { ...options, ...settling[id] };
  if (id !== 'skip') return undefined;
  const { stem, folder } = await call('locate', { folder: file, typed: file });
  const rejects = await askOutput(
    'Write the skipped rows to',
    `${stem}-rejects.csv`,
    async () => true,
    isNew ? outsideImage(folder) : undefined,
  );
  return rejects && { ...options, rejects: rejects.path };
}
