import { at, counted, currentDesign, type ImportReport, keysOf, LIMITS, UTF8 } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { MENU_KEYS } from '../../commands/command.ts';
import { MENUS } from '../../commands/menus.ts';
import type { CommandOf } from '../../commands/table.ts';
import { askOutput } from '../../dialogs/ask-path.ts';
import { menu } from '../../dialogs/menu.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { clipped } from '../../grid/cells.ts';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { convertDatabase, redefine } from '../define/approve.ts';
import type { ImportOptions } from './import-options.ts';

async function widen({ needed }: ImportReport): Promise<void> {
  const design = currentDesign(openDatabase().definition);
  const fields = design.fields.map((field, i) => ({ ...field, length: needed[i] ?? field.length }));
  if (await redefine({ ...design, fields }, { answers: { screen: true } }))
    say('The fields are widened, as an undo step of its own.');
}

type Doubt = NonNullable<ImportReport['doubts']>[number];

/** Each answer is put as what it makes of the file's own value. */
async function answerTo({ name, about, values, answers }: Doubt) {
  const lines = answers.map(({ stored }) => `${clipped(name, 16).trimEnd()}: ${values[0]} is ${stored[0]}`);
  if (about === 'order') {
    const meanings = answers.map(({ words, stored }) => `With ${words}: ${stored[0]}`);
    return answers[(await pick(`${name}: what does ${values[0]} mean?`, meanings)) ?? -1]?.answer;
  }
  const hidden = keysOf(MENUS.importProblems.commands).filter(
    (id) => !['point', 'comma', 'back'].includes(id) && !(id in MENU_KEYS),
  );
  const id = await menu('importProblems', {
    hidden,
    labels: { point: lines[0], comma: lines[1] },
    placement: 'top',
  });
  return id === 'point' ? '.' : id === 'comma' ? ',' : undefined;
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
  const [doubt] = report.doubts ?? [];
  if (doubt) {
    const answer = await answerTo(doubt);
    // As a range, the column's number is not taken for a heading.
    const column = `${doubt.column + 1}-${doubt.column + 1}`;
    return answer && { ...options, answers: { ...options.answers, [column]: answer } };
  }
  const keyProblem = report.problems.find(({ kind }) => kind === 'key');
  if (keyProblem && !report.problemCounts.title)
    throw new Refusal({ message: `${keyProblem.message} Mend that, or choose another key with U.` });
  const { 'too-long': long, unmatched, size, title, ...others } = report.problemCounts;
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
    shown: long && /^(xlsx?|ods)$/.test(report.format) && !options.asShown,
    utf8: others.character && !isNew && openDatabase().codePage !== UTF8,
    plain: others.character && !options.plainLetters,
    point: false,
    comma: false,
  };
  const hidden = Object.entries(offered).flatMap(([id, offer]) =>
    offer ? [] : [id as CommandOf<'importProblems'>],
  );
  const id = await menu('importProblems', { hidden, placement: 'top' });
  if (id === 'widen') return widen(report).then(() => options);
  if (id === 'utf8') return convertDatabase().then(() => options);
  const remedies: Partial<Record<typeof id, ImportOptions>> = {
    titles: { headerRow: report.namesRow },
    firstRow: { header: true },
    noNames: { header: false },
    cut: { truncate: true },
    leaveOut: { ignoreUnmatched: true },
    pad: { padRows: true },
    oneColumn: { delimiter: 'tab' },
    shown: { asShown: true },
    plain: { plainLetters: true },
  };
  if (remedies[id]) return { ...options, ...remedies[id] };
  return id === 'skip' ? withRejects(options, file, isNew) : undefined;
}

/** Asks whether the rows with bad values are imported too. Undefined cancels. */
export async function keepOrSetAside(
  { badValues = [] }: ImportReport,
  options: ImportOptions,
  file: string,
  isNew: boolean,
): Promise<ImportOptions | undefined> {
  const chosen = await pick(`${counted(badValues.length, 'value does', 'values do')} not fit`, [
    'Keep them as they are',
    'Set their rows aside, in a file',
  ]);
  if (chosen === undefined) return undefined;
  return chosen === 0 ? options : withRejects(options, file, isNew);
}

async function withRejects(options: ImportOptions, file: string, isNew: boolean) {
  const { stem, writableFolder } = await call('locate', { folder: file, typed: file });
  const rejects = await askOutput(
    'Write the skipped rows to',
    `${stem}-rejects.csv`,
    async () => true,
    isNew ? writableFolder : undefined,
  );
  return rejects && { ...options, rejects: rejects.path };
}
