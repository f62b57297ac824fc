import type { FormatFile } from '@pcfile/main/contract';
import type { Selection } from 'pcfile-core/pure';
import { ALL_RECORDS, counted, rowColumns } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import type { CommandOf } from '../../commands/table.ts';
import { askOutput, sayWritten } from '../../dialogs/ask-path.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { notify } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';
import type { Listed } from '../find/searching.ts';
import { chooseRecords } from '../find/searching.ts';
import { wholeOrAll } from '../find/whole-matches.ts';
import { currentSelection, viewIsSet, withCount } from '../list/current-view.ts';
import { editFormat } from './format-editor.ts';
import { recordsForFormat } from './format-records.ts';
import { usualLabel } from './label.ts';
import { manageFormat } from './manage-format.ts';
import { chooseReportColumns } from './new-format.ts';
import { askOptions, askPrompts } from './options.ts';
import { type PrintRequest, preview } from './preview.tsx';
import { printPages } from './printer.tsx';

async function toFile(request: PrintRequest, extension: string): Promise<boolean> {
  const name = request.format.name.replace(/\w+$/, extension);
  const written = await askOutput('Print to', name, (file) => call('printToFile', { request, file }));
  if (!written) return false;
  notify(written.result.warnings);
  sayWritten(
    request.lines ? 'Printed' : `Printed ${counted(written.result.records, 'record')}`,
    written.path,
  );
  return true;
}

async function setUp(format: FormatFile) {
  return call('printSetup', { format, paper: screen().paper });
}

/** A grouped view prints with subtotals, unless the report has its own. */
function withGroups(options: PrintRequest['options'], selection: Selection): PrintRequest['options'] {
  const group = selection.kind === 'view' ? selection.group : undefined;
  return group && !options.subtotal ? { ...options, subtotal: group } : options;
}

/** False if the user gave up before a file was written. */
async function send(id: CommandOf<'output'>, request: PrintRequest): Promise<boolean> {
  if (id === 'preview') await preview(request);
  else if (id === 'printer') await printPages(await call('paperPages', { request }));
  else return toFile(request, id === 'pdf' ? 'pdf' : 'txt');
  return true;
}

/** What to do with one format. A broken one can still be edited from here. */
export async function outputMenu(
  first: FormatFile,
  given?: { selection: Selection; saved: boolean },
): Promise<void> {
  let format = first;
  const own = (await call('formatSelection', { name: format.name })) ?? ALL_RECORDS;
  const listed = given?.selection ?? (viewIsSet() ? currentSelection() : ALL_RECORDS);
  const offered = await recordsForFormat(format.name, own, listed);
  // What was given or remembered has been asked about already.
  const starting = offered === listed && !given ? await wholeOrAll(listed) : offered;
  if (!starting) return;
  let selection = starting;
  /** Holds for one printing, which uses that sheet up. */
  let firstLabel = 1;
  const run = async (id: CommandOf<'output'>) => {
    if (id === 'records') {
      const chosen = await chooseRecords();
      if (chosen)
        selection = (await call('formatSelection', { name: format.name, selection: chosen })) ?? chosen;
    } else if (id === 'edit') format = (await editFormat(format)) ?? format;
    else if (id === 'columns') format = (await chooseReportColumns(format)) ?? format;
    else {
      const { options: kept, prompts } = await setUp(format);
      const options = { ...kept, firstLabel };
      if (id === 'options') firstLabel = (await askOptions(format, options))?.firstLabel ?? firstLabel;
      else {
        const answers = await askPrompts(prompts);
        const sent =
          answers &&
          (await send(id, { format, options: withGroups(options, selection), answers, selection }));
        if (sent && id !== 'preview') firstLabel = 1;
      }
    }
  };
  for (;;) {
    // A remembered search may name a field that is gone. It can still be replaced from here.
    const records = `Records: ${(await attempt(() => withCount(selection))) ?? 'choose them again'}`;
    const hidden = [
      'labels' as const,
      ...(openDatabase().inImage || given?.saved === false ? (['edit', 'manage'] as const) : []),
      ...(rowColumns(format.text) ? [] : ['columns' as const]),
    ];
    const id = await menu('output', { labels: { records, edit: `Edit ${format.name}` }, hidden });
    if (id === 'back' || (id === 'manage' && (await attempt(() => manageFormat(format.name))))) return;
    if (id !== 'manage') await attempt(() => run(id));
  }
}

/** What to do with output that has no format of its own. Paper is chosen here, and remembered. */
async function chooseOutput(hidden: CommandOf<'output'>[], start: CommandOf<'output'>) {
  const standIn = { name: `${openDatabase().name}.list`, kind: 'report', text: '' } as const;
  for (;;) {
    const { options } = await setUp(standIn);
    const labels = { options: `Paper: ${options.paper === 'a4' ? 'A4' : 'Letter'}` };
    const id = await menu('output', {
      hidden: ['records', 'edit', 'columns', 'manage', ...hidden],
      start,
      labels,
    });
    if (id !== 'options') return { id, options };
    await call('rememberOptions', {
      format: standIn,
      options: { ...options, paper: options.paper === 'a4' ? 'letter' : 'a4' },
    });
  }
}

/** Prints ready lines of text. `what` ends the name of the file that is offered. */
export async function printLines(what: string, lines: string[]): Promise<void> {
  const format = { name: `${openDatabase().name}-${what}.txt`, kind: 'report', text: '' } as const;
  for (;;) {
    const { id, options } = await chooseOutput(['labels'], 'preview');
    if (id === 'back') return;
    await send(id, { format, options: { paper: options.paper }, lines });
    if (id !== 'preview') return;
  }
}

/** Prints what the list shows, with no named report. */
export async function printList(listed: Listed): Promise<void> {
  const totals = Object.fromEntries(
    (screen().view.columns ?? []).flatMap(({ field, total }) =>
      total === undefined ? [] : [[field, total]],
    ),
  );
  for (;;) {
    const { id, options } = await chooseOutput([], 'pdf');
    if (id === 'back') return;
    if (id === 'labels') {
      const { format, saved } = await usualLabel();
      return outputMenu(format, { selection: listed.selection, saved });
    }
    const { format, pageLength, warnings } = await call('listReport', {
      ...listed,
      totals,
      paper: options.paper,
    });
    if (warnings.length > 0 && !(await confirm('Print the rest?', warnings))) return;
    await send(id, {
      format,
      options: withGroups({ paper: options.paper, pageLength, flip: false }, listed.selection),
      selection: listed.selection,
    });
    if (id !== 'preview') return;
  }
}
