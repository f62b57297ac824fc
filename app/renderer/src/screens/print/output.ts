import type { FormatFile } from '@pcfile/main/contract';
import { ALL_RECORDS, counted, describeSelection } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import type { CommandOf } from '../../commands/table.ts';
import { askOutput } from '../../dialogs/ask-path.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { notify, say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { chooseRecords } from '../find/searching.ts';
import { editFormat } from './format-editor.ts';
import { askOptions, askPrompts } from './options.ts';
import { type PrintRequest, preview } from './preview.tsx';
import { printPages, usualPaper } from './printer.tsx';

async function toFile(request: PrintRequest, extension: string): Promise<void> {
  const name = request.format.name.replace(/\w+$/, extension);
  const written = await askOutput('Print to', name, (file) => call('printToFile', { request, file }));
  if (!written) return;
  notify(written.result.warnings);
  say(`Printed ${counted(written.result.records, 'record')} to ${written.path}`);
}

async function setUp(format: FormatFile) {
  return call('printSetup', { format, paper: usualPaper() });
}

/** What to do with one format. A broken one can still be edited from here. */
export async function outputMenu(first: FormatFile): Promise<void> {
  let format = first;
  let selection = ALL_RECORDS;
  const run = async (id: CommandOf<'output'>) => {
    if (id === 'records') selection = (await chooseRecords()) ?? selection;
    if (id === 'edit') format = (await editFormat(format)) ?? format;
    if (id === 'records' || id === 'edit') return;
    const { options, prompts } = await setUp(format);
    const answers =
      id === 'options' ? await askOptions(format, options).then(() => undefined) : await askPrompts(prompts);
    if (!answers) return;
    const request = { format, options, answers, selection };
    if (id === 'preview') await preview(request);
    else if (id === 'printer') await printPages(await call('paperPages', { request }));
    else await toFile(request, id === 'pdf' ? 'pdf' : 'txt');
  };
  for (;;) {
    const records = `Records: ${describeSelection(selection, openDatabase().definition.fields).slice(0, 40)}`;
    const id = await menu('output', {
      labels: { records, edit: `Edit ${format.name}` },
      hidden: openDatabase().inImage ? ['edit'] : [],
    });
    if (id === 'back') return;
    await attempt(() => run(id));
  }
}
