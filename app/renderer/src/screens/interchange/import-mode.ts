import {
  at,
  canBeKey,
  type ImportOptions,
  type ImportReport,
  labelFor,
  labelOfName,
  quoted,
  type UpdateOptions,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { about, ask } from '../../dialogs/ask.tsx';
import { pick, pickSeveral } from '../../dialogs/pick.tsx';
import { openDatabase } from '../../state/store.ts';

const ROWS = { 'Update and add': undefined, 'Only update': 'update', 'Only add': 'add' } as const;
const BLANKS = ['Keeps the value', 'Clears the value'];

function describeAbsent(absent: UpdateOptions['absent'] = 'keep'): string {
  if (typeof absent === 'object') return `get ${absent.field}=${quoted(absent.value)}`;
  return absent === 'keep' ? 'kept' : 'deleted';
}

export function describeMode({ replace, update }: ImportOptions): string {
  if (!update) return replace ? 'Replace every record here' : 'Add every row as a new record';
  const { match, only, blankClears, absent } = update;
  const what = only ? `Only ${only}` : 'Update';
  const blanks = blankClears ? 'clear' : 'keep';
  return `${what} by ${match.map((name) => labelOfName(openDatabase().definition.fields, name)).join(', ')}; blank cells ${blanks}; absent records ${describeAbsent(absent)}`;
}

async function askKey(
  report: ImportReport | undefined,
  was: readonly string[] = [],
): Promise<string[] | undefined> {
  const fields = openDatabase().definition.fields.filter(
    (field, i) => !report || (report.mapping.includes(i) && canBeKey(field)),
  );
  const [names, lines] = [fields.map(({ name }) => name), fields.map(labelFor)];
  const start = was.length > 1 ? names.length : names.indexOf(was[0] ?? '');
  const chosen = await pick(
    'Which field says which record is meant?',
    [...lines, 'Several fields together'],
    { start },
  );
  if (chosen === undefined) return undefined;
  if (chosen < names.length) return [at(names, chosen)];
  const marked = was.map((name) => names.indexOf(name)).filter((line) => line >= 0);
  return (await pickSeveral("The key's fields", lines, marked))?.map((line) => at(names, line));
}

export async function askUpdate(
  file: string,
  options: ImportOptions,
  report?: ImportReport,
): Promise<ImportOptions | undefined> {
  const { only, blankClears, absent = 'keep' } = options.update ?? {};
  const match = await askKey(report, options.update?.match);
  if (!match) return undefined;
  const mark = typeof absent === 'object' ? absent : undefined;
  const markable = openDatabase()
    .definition.fields.filter(({ name }) => !match.includes(name))
    .map(labelFor);
  const [titles, kinds] = [Object.keys(ROWS), Object.values(ROWS)];
  return ask({
    title: `Update by ${match.map((name) => labelOfName(openDatabase().definition.fields, name)).join(', ')}`,
    questions: {
      rows: {
        label: 'Rows',
        choices: titles,
        value: titles[kinds.indexOf(only)],
        help: 'A row updates the record that has its key. A row with a new key is added.',
      },
      blank: {
        label: 'A blank cell',
        choices: BLANKS,
        value: BLANKS[Number(blankClears ?? false)],
        help: 'Fields that the file has no column for always stay as they are.',
      },
      absent: {
        label: 'Absent records',
        choices: ['Keep', ...(markable.length > 0 ? ['Mark'] : []), 'Delete'],
        value: mark ? 'Mark' : absent === 'delete' ? 'Delete' : 'Keep',
        help: 'Those whose key is not in the file. You will see each before anything is written.',
      },
      field: {
        label: 'Mark in field',
        choices: markable.length > 0 ? markable : [''],
        value: markable.find((name) => name === mark?.field) ?? markable.at(-1),
        help: 'Only for marking.',
      },
      value: {
        label: 'Mark with',
        value: mark?.value,
        length: 254,
        help: 'The value that absent records get in that field.',
      },
    },
    async submit({ rows, blank, absent: fate, field, value }): Promise<ImportOptions> {
      if (fate === 'Mark' && !value.trim())
        throw new Refusal({ message: 'Type the value that marks them.', field: 4 });
      const update: UpdateOptions = {
        match,
        only: kinds[titles.indexOf(rows)],
        blankClears: blank === BLANKS[1],
        absent: fate === 'Mark' ? { field, value } : fate === 'Delete' ? 'delete' : 'keep',
      };
      const next = { ...options, replace: false, update };
      // A mark that its field refuses is mended here, where it was typed.
      if (fate === 'Mark' && report)
        await about(4, call('import', { file, options: { ...next, dryRun: true } }));
      return next;
    },
  });
}

/** Add, update by key or replace. Undefined if the user goes back. */
export async function askMode(
  file: string,
  options: ImportOptions,
  report?: ImportReport,
): Promise<ImportOptions | undefined> {
  const ways = ['Update by a key, and add the new rows', describeMode({}), describeMode({ replace: true })];
  const way = await pick('What is to be done with the rows?', ways);
  if (way === 0) return askUpdate(file, options, report);
  return way === undefined ? undefined : { ...options, update: undefined, replace: way === 2 };
}
