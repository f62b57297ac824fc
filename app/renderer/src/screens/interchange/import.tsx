import { counted, describeProblems, type ImportReport, problemTotal } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { askNewDatabase } from '../../dialogs/ask-path.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { chooseFile } from '../../dialogs/file-list.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { readParagraphs, wrapped } from '../../dialogs/reader.tsx';
import { clipped, clippedLeft, moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import { nextAction } from '../../input/next-action.ts';
import { withScreen } from '../../state/layers.ts';
import { notify, say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { askImportOptions, describeReading, type ImportOptions } from './import-options.ts';
import { resolveProblems } from './import-problems.ts';

const COLUMNS = { row: 7, column: 1, width: 80, height: 9 };
const FINDING_LINES = 5;

function columnLines({ mapping, names, fields, sample }: ImportReport): string[] {
  return mapping.map((index, column) => {
    const field = fields[index ?? -1];
    const values = sample.map((cells) => cells[column]?.trim()).filter(Boolean);
    return ` ${clipped(names?.[column] || `Column ${column + 1}`, 18)} → ${clipped(field ? `${field.name} (${field.length})` : '(left out)', 19)} ${values.join(' · ')}`;
  });
}

function ImportView({
  file,
  report,
  replace,
  current,
}: {
  file: string;
  report?: ImportReport;
  replace?: boolean;
  current: number;
}) {
  const problems = report ? problemTotal(report) : 0;
  const ready = `${counted(report?.records ?? 0, 'record')} ready to ${replace ? 'replace the records here' : 'add'}`;
  const findings = report ? wrapped([...describeProblems(report, FINDING_LINES), ...report.notes]) : [];
  const shown =
    findings.length > FINDING_LINES
      ? [...findings.slice(0, FINDING_LINES - 1), '... P lists them all.']
      : findings;
  return (
    <>
      <Heading mode="IMPORT" />
      <Lines
        row={3}
        column={2}
        lines={[
          `File     ${clippedLeft(file, 69)}`,
          `Read as  ${report ? describeReading(report) : '(not read; O changes the options)'}`,
        ]}
      />
      {report && (
        <>
          <Text
            row={6}
            column={2}
            text={`${'Column'.padEnd(21)}${'Field (length)'.padEnd(20)}First values`}
            className="accent"
          />
          <List box={COLUMNS} name="Columns" lines={columnLines(report)} current={current} />
          <Text
            row={17}
            column={2}
            text={
              problems > 0
                ? `${counted(problems, 'problem')}. Nothing is written until they are settled.`
                : `${ready}.`
            }
            className={problems > 0 ? 'alert' : 'data'}
          />
          <Lines row={18} column={2} lines={shown} />
        </>
      )}
    </>
  );
}

async function remapped(report: ImportReport, column: number): Promise<(number | null)[] | undefined> {
  const chosen = await pick(`${report.names?.[column] || `Column ${column + 1}`} goes to`, [
    ...report.fields.map(({ name }) => name),
    '(leave it out)',
  ]);
  const field = chosen === report.fields.length ? null : chosen;
  return field === undefined
    ? undefined
    : report.mapping.map((other, i) => (i === column ? field : other === field ? null : (other ?? null)));
}

/** Shows what an import would do, and does it when the user accepts. `create` names a new database. */
function runImport(file: string, create?: string): Promise<boolean> {
  let options: ImportOptions = {};
  let report: ImportReport | undefined;
  let current = 0;
  return withScreen(async (stage) => {
    const show = () =>
      stage.show(<ImportView file={file} report={report} replace={options.replace} current={current} />);
    const check = async (next: ImportOptions) => {
      options = next;
      report = await attempt(() => call('import', { file, create, options: { ...options, dryRun: true } }));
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
      const done = await call('import', { file, create, options });
      if (create) await call('open', { path: create });
      notify(done.notes);
      say(`Imported ${counted(done.records, 'record')}.`);
      return true;
    };

    show();
    await check(options);
    for (;;) {
      const hidden = report ? (create ? ['choose'] : []) : ['accept', 'choose', 'problems'];
      const action = await nextAction('import', { hidden });
      const { id } = action;
      if (id === 'back') return false;
      if (id === 'accept' && (await attempt(accept))) return true;
      if (id === 'problems' && report)
        await readParagraphs('Problems and notes', [
          ...describeProblems(report),
          ...report.notes,
          'That is all.',
        ]);
      const changed = id === 'options' && (await askImportOptions(options, !create));
      const mapping = id === 'choose' && report && (await remapped(report, current));
      if (changed || mapping) await check(changed || { ...options, mapping: mapping || undefined });
      current =
        action.kind === 'point'
          ? action.target
          : moved(id, current, report?.mapping.length ?? 0, COLUMNS.height);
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
  const create = await askNewDatabase('Make a new database from this file', stem, folder);
  if (create) await runImport(path, create);
}
