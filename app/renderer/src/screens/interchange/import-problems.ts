import {
  cellCount,
  choicesFor,
  currentDesign,
  type ImportOptions,
  type ImportQuestion,
  type ImportReport,
  keysOf,
  questionsFor,
  type TriedImport,
  type WayOut,
  wrapText,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { MENU_KEYS } from '../../commands/command.ts';
import { MENUS } from '../../commands/menus.ts';
import { askOutput } from '../../dialogs/ask-path.ts';
import { menu } from '../../dialogs/menu.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { convertDatabase, redefine } from '../define/approve.ts';
import { askDoubtfulRows } from './doubtful-rows.tsx';
import { askUpdate } from './import-mode.ts';

/** A longer question is written out inside its window. */
const TITLE_CELLS = 70;
const MOST_DETAILS = 8;
const LEAVE_ROWS_OUT = ['skip', 'titles', 'firstRow'];

async function widen({ needed }: ImportReport): Promise<void> {
  const design = currentDesign(openDatabase().definition);
  const fields = design.fields.map((field, i) => ({ ...field, length: needed[i] ?? field.length }));
  if (await redefine({ ...design, fields }, { answers: { screen: true } }))
    say('The fields are widened, as an undo step of its own.');
}

export async function withRejects({ options, isNew }: TriedImport, file: string) {
  const { stem, writableFolder } = await call('locate', { folder: file, typed: file });
  const rejects = await askOutput(
    'Copy the rows that are set aside to',
    `${stem}-rejects.csv`,
    async () => true,
    isNew ? writableFolder : undefined,
  );
  return rejects && { ...options, rejects: rejects.path };
}

/** Gives the options to go on with. Undefined if the user cancels. */
export async function follow(
  { change, step }: WayOut,
  tried: TriedImport,
  file: string,
): Promise<ImportOptions | undefined> {
  if (step === 'nameRejectsFile') return withRejects(tried, file);
  if (step === 'chooseKey') return askUpdate(file, tried.options, tried.report);
  if (step === 'widen') await widen(tried.report);
  if (step === 'convertToUtf8') await convertDatabase();
  return { ...tried.options, ...change };
}

/** Shows the menu of remedies, with only the lines that are offered. */
async function chooseFromMenu(offered: ReadonlyMap<string, WayOut & { label?: string }>) {
  const lines = keysOf(MENUS.importProblems.commands).filter((id) => id !== 'back' && !(id in MENU_KEYS));
  const hidden = lines.filter((id) => !offered.has(id));
  const labels = Object.fromEntries([...offered].map(([id, { label }]) => [id, label]));
  // Enter that is pressed without looking must lose no row.
  const start = LEAVE_ROWS_OUT.includes(lines.find((id) => offered.has(id)) ?? '') ? 'back' : undefined;
  return offered.get(await menu('importProblems', { hidden, labels, start, placement: 'top' }));
}

/** Undefined if the user cancels. */
export async function askQuestion({ title, choices }: ImportQuestion): Promise<WayOut | undefined> {
  if (choices.length === 0) throw new Refusal({ message: title });
  if (choices.every(({ menuLine }) => menuLine))
    return chooseFromMenu(new Map(choices.map((choice) => [choice.menuLine ?? '', choice])));
  const labels = choices.map(({ label }) => label);
  const fits = cellCount(title) <= TITLE_CELLS;
  const details = fits ? [] : [...wrapText(title, TITLE_CELLS).slice(0, MOST_DETAILS), ''];
  // Enter that is pressed without looking must choose no answer.
  const chosen = await pick(fits ? title : 'What now?', [...labels, 'Go back'], {
    details,
    start: labels.length,
  });
  return choices[chosen ?? -1];
}

/** Offers the ways out of an import's problems. Gives the options to try next; undefined cancels. */
export async function resolveProblems(tried: TriedImport, file: string): Promise<ImportOptions | undefined> {
  const [question] = questionsFor(tried);
  if (question?.listsRows) return askDoubtfulRows(tried);
  const way = await (question ? askQuestion(question) : chooseFromMenu(choicesFor(tried)));
  return way && follow(way, tried, file);
}
