import { type ImportOptions, type ImportReport, LIMITS, labelFor, nameProblem } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { ask, wholeNumber, yesNo } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { askType } from '../define/field-type.ts';

async function remapped(report: ImportReport, column: number): Promise<(number | null)[] | undefined> {
  const chosen = await pick(
    `${report.names?.[column] || `Column ${column + 1}`} goes to`,
    [...report.fields.map(labelFor), '(leave it out)'],
    { start: report.mapping[column] ?? report.fields.length },
  );
  const field = chosen === report.fields.length ? null : chosen;
  return field === undefined
    ? undefined
    : report.mapping.map((other, i) => (i === column ? field : other === field ? null : (other ?? null)));
}

type Choice = NonNullable<NonNullable<ImportOptions['columns']>[number]>;

function withChoice(
  options: ImportOptions,
  report: ImportReport,
  column: number,
  choice: Choice,
): ImportOptions {
  return {
    ...options,
    columns: report.mapping.map((_, i) =>
      i === column ? { ...options.columns?.[i], ...choice } : (options.columns?.[i] ?? null),
    ),
  };
}

/** Only what the user changes is fixed. The rest is still worked out, so that a text made a number gets its #. */
function askColumn(report: ImportReport, column: number): Promise<Choice | undefined> {
  const field = report.fields[report.mapping[column] ?? -1];
  const title = report.names?.[column] || `Column ${column + 1}`;
  const was = {
    heading: field?.heading ?? title,
    name: field?.name ?? '',
    length: String(field?.length ?? ''),
  };
  return ask({
    title,
    questions: {
      heading: {
        label: 'Heading',
        value: was.heading,
        length: 254,
        help: "What the screen and exports call it. The file's own heading lets the file be imported again.",
      },
      name: {
        label: 'Field name',
        value: was.name,
        length: LIMITS.nameBytes,
        help: 'For searches and reports: letters, digits and _.',
      },
      length: wholeNumber('Length', field?.length),
      take: yesNo('Import it', true),
    },
    submit({ heading, name, length, take }): Choice {
      const problem = name !== was.name && nameProblem(name);
      if (problem) throw new Refusal({ message: problem, field: 1 });
      return {
        leftOut: take === 'No',
        ...(heading !== was.heading && { heading: heading.trim() }),
        ...(name !== was.name && { name }),
        ...(length !== was.length && { length: Number(length) || undefined }),
      };
    },
  });
}

/** The options after the user has changed or left out a column; undefined if they go back. */
export async function changeColumn(
  report: ImportReport,
  options: ImportOptions,
  column: number,
  { isNew, leaveOut, retype }: { isNew: boolean; leaveOut: boolean; retype: boolean },
): Promise<ImportOptions | undefined> {
  if (retype) {
    const current = report.fields[report.mapping[column] ?? -1]?.type ?? { kind: 'text' };
    const type = await askType(report.names?.[column] || `Column ${column + 1}`, current);
    return type && withChoice(options, report, column, { type });
  }
  if (isNew) {
    const choice = leaveOut
      ? { leftOut: !options.columns?.[column]?.leftOut }
      : await askColumn(report, column);
    return choice && withChoice(options, report, column, choice);
  }
  const mapping = leaveOut
    ? report.mapping.map((field, i) => (i === column ? null : (field ?? null)))
    : await remapped(report, column);
  return mapping && { ...options, mapping };
}
