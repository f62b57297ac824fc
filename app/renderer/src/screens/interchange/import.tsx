import { counted, describeProblems, type ImportReport, problemTotal } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { askNewDatabase, outsideImage } from '../../dialogs/ask-path.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { chooseFile } from '../../dialogs/file-list.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { moved } from '../../grid/cells.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { notify, say } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';
import { openDatabase } from '../../state/store.ts';
import { ImportView, importLayout } from './ImportView.tsx';
import { changeColumn } from './import-columns.ts';
import { askImportOptions, type ImportOptions } from './import-options.ts';
import { keepOrSetAside, resolveProblems } from './import-problems.ts';

/** Shows what an import would do, and does it when the user accepts. `create` names a new database. */
function runImport(file: string, create?: string): Promise<boolean> {
  let options: ImportOptions = {};
  let report: ImportReport | undefined;
  let sheets: string[] = [];
  let current = 0;
  return withScreen(async (stage) => {
    const show = () =>
      stage.show(
        <ImportView
          file={file}
          report={report}
          replace={options.replace}
          current={current}
          size={fittingSize()}
        />,
        fittingSize(),
      );
    const check = async (next: ImportOptions) => {
      options = next;
      report = await attempt(() => call('import', { file, create, options: { ...options, dryRun: true } }));
      sheets = report?.sheets ?? sheets;
      current = moved(undefined, current, report?.mapping.length ?? 0, 0);
      show();
    };
    const accept = async (): Promise<boolean> => {
      while (report && problemTotal(report) > 0) {
        const next = await resolveProblems(report, options, file, create !== undefined);
        if (!next) return false;
        await check(next);
      }
      if (
        !report ||
        (options.replace && !(await confirm(`Replace the ${counted(openDatabase().count, 'record')} here?`)))
      )
        return false;
      const final = report.badValues?.length
        ? await keepOrSetAside(report, options, file, create !== undefined)
        : options;
      if (!final) return false;
      const done = await call('import', { file, create, options: final });
      if (create) await call('open', { path: create });
      notify(done.notes);
      say(`Imported ${counted(done.records, 'record')}.`);
      return true;
    };

    show();
    await check(options);
    if (create && report?.format === 'hdb' && report.notes.length > 0)
      await readParagraphs('The PC-File 5 files stay as they are. In the new database:', report.notes);
    for (;;) {
      const hidden = [
        ...(report ? [] : ['accept', 'choose', 'leaveOut', 'problems']),
        ...(report && create ? [] : ['type']),
        ...(sheets.length > 1 ? [] : ['sheet']),
      ];
      const action = await nextActionOrChange('import', { hidden });
      if (!action) {
        show();
        continue;
      }
      const { id } = action;
      if (id === 'back') return false;
      if (id === 'accept' && (await attempt(accept))) return true;
      if (id === 'problems' && report)
        await readParagraphs('Problems and notes', [
          ...describeProblems(report),
          ...report.notes,
          ...(report.badValues ?? []),
          'That is all.',
        ]);
      const again = action.kind === 'point' && action.target === current && action.how === 'double';
      const changed = id === 'options' && (await askImportOptions(options, !create));
      const column =
        (id === 'choose' || id === 'leaveOut' || id === 'type' || again) &&
        report &&
        (await changeColumn(report, options, current, {
          isNew: create !== undefined,
          leaveOut: id === 'leaveOut',
          retype: id === 'type',
        }));
      const sheet =
        id === 'sheet' &&
        sheets[(await pick('Sheet', sheets, { start: sheets.indexOf(report?.sheet ?? '') })) ?? -1];
      if (changed || column) await check(changed || column || options);
      if (sheet) await check({ sheet, replace: options.replace });
      current =
        action.kind === 'point'
          ? action.target
          : moved(
              id === 'leaveOut' ? 'down' : id,
              current,
              report?.mapping.length ?? 0,
              importLayout(fittingSize()).list.height,
            );
      show();
    }
  });
}

export async function importRecords(): Promise<void> {
  const file = await chooseFile(openDatabase().folder, 'IMPORT FROM');
  if (file) await runImport(file);
}

export async function importAsNew({
  path,
  stem,
  folder,
}: {
  path: string;
  stem: string;
  folder: string;
}): Promise<void> {
  const title = /\.hdb$/i.test(path)
    ? 'A PC-File 5 database is opened as a new copy'
    : 'Make a new database from this file';
  const create = await askNewDatabase(title, stem, outsideImage(folder));
  if (create) await runImport(path, create);
}
