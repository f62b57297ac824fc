import {
  cautionsFor,
  counted,
  describeAccount,
  describeLeftOut,
  describeProblems,
  type ImportOptions,
  type ImportReport,
  problemTotal,
  type TriedImport,
  UTF8,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askNewDatabase } from '../../dialogs/ask-path.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { chooseFile } from '../../dialogs/file-list.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { readParagraphs } from '../../dialogs/reader.tsx';
import { moved } from '../../grid/cells.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { fittingSize } from '../../state/size.ts';
import { openDatabase } from '../../state/store.ts';
import { ImportView, importLayout } from './ImportView.tsx';
import { changeColumn } from './import-columns.ts';
import { sayImported } from './import-message.ts';
import { askMode } from './import-mode.ts';
import { askImportOptions } from './import-options.ts';
import { askQuestion, follow, resolveProblems } from './import-problems.ts';
import { workOnRows } from './import-rows.ts';
import { RowPane } from './row-pane.ts';
import { reviewUpdate } from './update-preview.tsx';

/** Shows what an import would do, and does it when the user accepts. `create` names a new database. */
function runImport(file: string, create?: string): Promise<boolean> {
  const isNew = create !== undefined;
  let options: ImportOptions = {};
  let report: ImportReport | undefined;
  let sheets: string[] = [];
  /** The file's headings as first detected. The options are remembered under them. */
  let headings: string[] | undefined;
  let current = 0;
  const pane = new RowPane(file, isNew, () => options);
  let showsRows = false;
  return withScreen(async (stage) => {
    const show = () =>
      stage.show(
        <ImportView
          file={file}
          report={report}
          options={options}
          isNew={isNew}
          current={current}
          pane={showsRows ? pane : undefined}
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
    const tried = (found: ImportReport, own = options): TriedImport => ({
      report: found,
      options: own,
      isNew,
      isUtf8: !isNew && openDatabase().codePage === UTF8,
    });
    const accept = async (): Promise<boolean> => {
      while (report && problemTotal(report) > 0) {
        const next = await resolveProblems(tried(report), file);
        if (!next) return false;
        await check(next);
      }
      if (
        !report ||
        (options.replace && !(await confirm(`Replace the ${counted(openDatabase().count, 'record')} here?`)))
      )
        return false;
      let final = report.update?.listable ? await reviewUpdate(file, options, report) : options;
      if (!final) return false;
      for (const caution of cautionsFor(tried(report))) {
        const way = await askQuestion(caution);
        final = way && (await follow(way, tried(report, final), file));
        if (!final) return false;
        // An update is another import, with problems and a preview of its own.
        if (way?.step === 'chooseKey') return check(final).then(accept);
      }
      const done = await call('import', { file, create, options: final }).catch(async (error: unknown) => {
        // The preview may be what is out of date.
        if (error instanceof Refusal && error.failure.code === 'changed-outside') await check(options);
        throw error;
      });
      if (headings) await call('keepImportHabits', { headings, options });
      if (create) await call('open', { path: create });
      sayImported(done, file, final);
      return true;
    };

    show();
    await check(options);
    headings = create ? undefined : report?.names;
    const habits = headings && (await attempt(() => call('importHabits', { headings: report?.names ?? [] })));
    if (habits) await check(habits);
    if (habits && report) say('The options are those of the last file with these headings. R starts afresh.');
    if (create && report?.format === 'hdb' && report.notices.length > 0)
      await readParagraphs('The PC-File 5 files stay as they are. In the new database:', report.notices);
    for (;;) {
      const hidden = [
        ...(report ? [] : ['accept', 'choose', 'leaveOut', 'problems', 'rows']),
        ...(report && create ? [] : ['type']),
        ...(create ? ['mode'] : []),
        ...(sheets.length > 1 ? [] : ['sheet']),
      ];
      const fromRows = showsRows && (await workOnRows(pane, { report: () => report, check, show }));
      if (showsRows && !fromRows) {
        showsRows = false;
        show();
        continue;
      }
      const action = fromRows
        ? { kind: 'command' as const, id: fromRows }
        : await nextActionOrChange('import', { hidden });
      if (!action) {
        show();
        continue;
      }
      const { id } = action;
      if (id === 'back') return false;
      if (id === 'rows') showsRows = true;
      if (id === 'accept' && (await attempt(accept))) return true;
      if (id === 'problems' && report)
        await readParagraphs('Problems and notes', [
          describeAccount(report.rows, false),
          ...describeProblems(report),
          ...describeLeftOut(report.rows, report.namesRow, Infinity),
          ...report.notices,
          ...(report.badValues ?? []),
          'That is all.',
        ]);
      const again = action.kind === 'point' && action.target === current && action.how === 'double';
      const changed = id === 'options' && (await askImportOptions(options, isNew));
      const column =
        (id === 'choose' || id === 'leaveOut' || id === 'type' || again) &&
        report &&
        (await changeColumn(report, options, current, {
          isNew,
          leaveOut: id === 'leaveOut',
          retype: id === 'type',
        }));
      const sheet =
        id === 'sheet' &&
        sheets[(await pick('Sheet', sheets, { start: sheets.indexOf(report?.sheet ?? '') })) ?? -1];
      const mode = id === 'mode' && (await askMode(file, options, report));
      if (changed) await check(changed);
      if (mode || column) await check(mode || column || options);
      if (sheet) await check({ sheet, replace: options.replace, update: options.update });
      if (id === 'afresh') await check({});
      current =
        action.kind === 'point'
          ? action.target
          : moved(
              id === 'leaveOut' ? 'down' : id,
              current,
              report?.mapping.length ?? 0,
              importLayout(fittingSize(), report).list.height,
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
  writableFolder,
}: {
  path: string;
  stem: string;
  writableFolder: string;
}): Promise<void> {
  const title = /\.hdb$/i.test(path)
    ? 'A PC-File 5 database is opened as a new copy'
    : 'Make a new database from this file';
  const create = await askNewDatabase(title, stem, writableFolder);
  if (create) await runImport(path, create);
}
