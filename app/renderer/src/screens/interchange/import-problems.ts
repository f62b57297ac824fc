import { currentDesign, type ImportReport, LIMITS } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import type { CommandOf } from '../../commands/table.ts';
import { askOutput } from '../../dialogs/ask-path.ts';
import { menu } from '../../dialogs/menu.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import type { ImportOptions } from './import-options.ts';

async function widen({ needed }: ImportReport): Promise<void> {
  const design = currentDesign(openDatabase().definition);
  const fields = design.fields.map((field, i) => ({ ...field, length: needed[i] ?? field.length }));
  await call('restructure', { shape: openDatabase().shape, design: { ...design, fields }, allowLoss: false });
  say('The fields are widened, as an undo step of its own.');
}

/** Offers the ways out of an import's problems. Gives the options to try next; undefined cancels. */
export async function resolveProblems(
  report: ImportReport,
  options: ImportOptions,
  file: string,
  isNew: boolean,
): Promise<ImportOptions | undefined> {
  const { 'too-long': long, unmatched, ambiguous, title, ...others } = report.problemCounts;
  const last = report.fields.length - 1;
  const canHold = Object.entries(report.needed).every(
    ([i, length]) => length <= (Number(i) === last ? LIMITS.superfieldBytes : LIMITS.fieldBytes),
  );
  const offered: Partial<Record<CommandOf<'importProblems'>, unknown>> = {
    widen: long && canHold && !isNew,
    cut: long && !options.truncate,
    skip: long || Object.keys(others).length > 0,
    leaveOut: unmatched,
    titles: title,
    point: ambiguous,
    comma: ambiguous,
  };
  const hidden = Object.entries(offered).flatMap(([id, offer]) =>
    offer ? [] : [id as CommandOf<'importProblems'>],
  );
  const id = await menu('importProblems', { hidden, placement: 'top' });
  if (id === 'widen') return widen(report).then(() => options);
  if (id === 'titles') return { ...options, header: true };
  if (id === 'cut') return { ...options, truncate: true };
  if (id === 'leaveOut') return { ...options, ignoreUnmatched: true };
  if (id === 'point' || id === 'comma') return { ...options, decimal: id === 'point' ? '.' : ',' };
  if (id !== 'skip') return undefined;
  const { stem, folder } = await call('locate', { folder: file, typed: file });
  const rejects = await askOutput(
    'Write the skipped rows to',
    `${stem}-rejects.csv`,
    async () => true,
    isNew ? folder : undefined,
  );
  return rejects && { ...options, rejects: rejects.path };
}
