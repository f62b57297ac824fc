import type { Design } from '@pcfile/main/contract';
import { ABOUT_UTF8, at, CODE_PAGE_NUMBERS, counted, currentDesign, UTF8 } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { UNDO_KEYS } from '../../commands/menus.ts';
import { ask } from '../../dialogs/ask.tsx';
import { askNewDatabase } from '../../dialogs/ask-path.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { say } from '../../state/messages.ts';
import { keyOf, openDatabase } from '../../state/store.ts';
import { chooseRecords } from '../find/searching.ts';
import { offerToOpen } from '../upkeep/manage.ts';
import { inAlphabet, ownAlphabet } from './alphabet.ts';
import { approvedPlan, confirmUpgrade, convertDatabase, redefine } from './approve.ts';
import { editFields } from './field-list.tsx';
import { askDescription, CODE_PAGE_NAMES } from './new-database.ts';
import { paint } from './painter.ts';

async function apply(design: Design): Promise<true | undefined> {
  if (!(await redefine(design))) return undefined;
  say(`The definition is saved. ${keyOf(UNDO_KEYS.undo)} takes a change back.`);
  return true;
}

function listFields<Result>(
  subject: string,
  design: Design,
  submit: (design: Design) => Promise<Result | undefined>,
  alphabet = ownAlphabet(),
) {
  const sources = openDatabase().definition.fields;
  return editFields({
    subject,
    fields: design.fields,
    sources,
    alphabet,
    submit: async (fields) => submit(await inAlphabet({ ...design, fields }, alphabet)),
  });
}

export async function changeFields(): Promise<void> {
  await listFields(`Fields of ${openDatabase().name}`, currentDesign(openDatabase().definition), apply);
}

export async function repaint(): Promise<void> {
  const { name, definition } = openDatabase();
  const design = currentDesign(definition);
  if (definition.dialect === 'classic' && definition.fields.length > 38) {
    throw new Refusal({
      message: 'These fields take more than one screen. Upgrade the header first: C, then U.',
    });
  }
  const alphabet = ownAlphabet();
  await paint(`Screen of ${name}`, design, definition.fields, alphabet, async (screen) => {
    const upgrade = screen !== design && definition.dialect === 'classic';
    if (upgrade && !(await confirmUpgrade())) return undefined;
    const painted = { ...design, ...screen, upgrade };
    return screen.fields.some(({ source }) => source === undefined)
      ? listFields(`Fields of ${name}`, painted, apply, alphabet)
      : apply(await inAlphabet(painted, alphabet));
  });
}

export async function changeDescription(): Promise<void> {
  const { dialect, description } = openDatabase().definition;
  const upgrade = dialect !== 'plus3';
  if (upgrade && !(await confirmUpgrade())) return;
  const alphabet = ownAlphabet();
  const text = await askDescription(description, async (typed) => (await alphabet.admit([typed]))?.(typed));
  if (text !== undefined)
    await apply(
      await inAlphabet({ ...currentDesign(openDatabase().definition), description: text, upgrade }, alphabet),
    );
}

async function clone(): Promise<void> {
  const path = await askNewDatabase('Clone to', '');
  const selection = path && (await chooseRecords());
  if (!path || !selection) return;
  const made = await listFields(
    'Fields of the clone',
    currentDesign(openDatabase().definition),
    async (asked) => {
      const plan = await approvedPlan(asked, { selection });
      return plan && call('clone', { ...plan, path, selection });
    },
  );
  if (made) await offerToOpen(made.path, `Made ${made.path} with ${counted(made.count, 'record')}.`);
}

async function chooseCodePage(): Promise<void> {
  const { path, codePage, readOnlyReason } = openDatabase();
  const samples = await call('accentedValues', {});
  const numberOf = (name: string) => at(CODE_PAGE_NUMBERS, CODE_PAGE_NAMES.indexOf(name));
  const help = 'No byte of the records changes; only how they are shown.';
  await ask({
    title: 'Code page',
    questions: {
      name: {
        label: 'Code page',
        choices: CODE_PAGE_NAMES,
        value: CODE_PAGE_NAMES.find((name) => numberOf(name) === codePage),
        help,
      },
    },
    previewLines: Math.max(1, samples.length),
    async preview({ name }) {
      const lines = await call('rereadValues', { values: samples, codePage: numberOf(name) });
      return {
        lines: lines.length > 0 ? lines : ['No record has accents yet, so all code pages show them alike.'],
      };
    },
    async submit({ name }) {
      const chosen = { codePage: numberOf(name) };
      if (chosen.codePage !== codePage)
        await (readOnlyReason ? call('open', { path, ...chosen }) : call('setCodePage', chosen));
      say(`The code page is ${name}${readOnlyReason ? ', until the database is closed' : ''}.`);
      return true;
    },
  });
}

export async function definitionMenu(): Promise<void> {
  const {
    definition: { dialect },
    codePage,
  } = openDatabase();
  const older = dialect === 'plus3' ? ['upgrade' as const] : dialect === 'classic' ? ['tidy' as const] : [];
  const id = await menu('definition', { hidden: codePage === UTF8 ? [...older, 'utf8'] : older });
  if (
    id === 'utf8' &&
    (await confirm('Convert to UTF-8?', [ABOUT_UTF8, '', 'Fields are widened as their values need.']))
  )
    await convertDatabase();
  if (id === 'fields') await changeFields();
  if (id === 'clone') await clone();
  if (id === 'codePage') await chooseCodePage();
  if (id === 'tidy') await apply({ ...currentDesign(openDatabase().definition), tidy: true });
  if (id === 'upgrade' && (await confirmUpgrade()))
    await apply({ ...currentDesign(openDatabase().definition), upgrade: true });
}
