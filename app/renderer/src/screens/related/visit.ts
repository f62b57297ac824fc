import type { ShownRecord } from '@pcfile/main/contract';
import { counted, grouped } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import { notify, say } from '../../state/messages.ts';
import {
  nothingFound,
  openDatabase,
  readOnlyRefusal,
  screen,
  setFinding,
  setScreen,
} from '../../state/store.ts';
import { runEntry } from '../record/entry-form.tsx';
import { windowAnswers } from '../record/entry-host.ts';
import { type RelatedLink, relatedLines } from './RelatedPanel.tsx';

const MOST_LISTED = 1_000;

/** Works in a linked database, and comes back to this one as it was left. */
async function visiting<T>(path: string, work: () => Promise<T>): Promise<T> {
  const { view, marked, finding } = screen();
  const { title } = document;
  const back = await call('visit', { path });
  try {
    setScreen(nothingFound());
    document.title = `${openDatabase().name} - PCFile Desktop`;
    return await work();
  } finally {
    await call('visit', back);
    setScreen({ view, marked, finding });
    document.title = title;
  }
}

async function chooseLink({ slot, id }: ShownRecord, wanted: (link: RelatedLink) => boolean, lack: string) {
  const { links: all, problems } = await call('related', { slot, id, most: MOST_LISTED });
  const links = all.filter(wanted);
  if (links.length === 0) throw new Refusal({ message: problems[0] ?? lack });
  const lines = links.map(({ name, total }) => `${name}: ${counted(total, 'record')}`);
  const link = links[(links.length === 1 ? 0 : await pick('Which database?', lines)) ?? -1];
  if (!link || link.mutual) return link;
  const why = `is not linked to this ${openDatabase().name}, which may be a copy. Its records can only be read from here.`;
  throw new Refusal({ message: `${link.name} ${why}` });
}

/** `look` shows the record at the current place, until the user goes back. */
export async function goToRelated(record: ShownRecord, look: () => Promise<void>): Promise<void> {
  const link = await chooseLink(record, ({ total }) => total > 0, 'This record has no related ones.');
  if (!link) return;
  const { name, total, records } = link;
  const title =
    total > records.length ? `${name}: the first ${grouped(records.length)} of ${grouped(total)}` : name;
  const chosen = records[(total === 1 ? 0 : await pick(title, relatedLines(link).slice(1))) ?? -1];
  if (!chosen) return;
  const from = openDatabase().name;
  await visiting(link.path, () => {
    setFinding({ place: chosen.place, record: chosen });
    say(`This is in ${name}. Esc goes back to ${from}.`);
    return look();
  });
}

export async function addRelated(record: ShownRecord): Promise<void> {
  const link = await chooseLink(record, ({ hasKey }) => hasKey, 'No database belongs to this one.');
  if (!link) return;
  if (!link.key) throw new Refusal({ message: "This record's key is blank, so nothing can belong to it." });
  let added = false;
  const answers = windowAnswers();
  const open: typeof answers.open = async (request) => {
    const { form, ...sheet } = await answers.open(request);
    notify(form.problems);
    const start = form.values.findIndex((_, i) => i !== link.keyField && !form.calculated.includes(i));
    return {
      ...sheet,
      form: { ...form, values: form.values.with(link.keyField, link.key) },
      start: Math.max(0, start),
    };
  };
  const save: typeof answers.save = async ({ sheet, ...request }) => {
    const form = { ...sheet.form, values: sheet.form.values.with(link.keyField, '') };
    const record = await answers.save({ ...request, sheet: { ...sheet, form } });
    added = true;
    return record;
  };
  await visiting(link.path, () => {
    const refusal = readOnlyRefusal();
    if (refusal) throw new Refusal({ message: refusal });
    return runEntry({ job: { kind: 'add', once: true }, answers: { ...answers, open, save } });
  });
  if (added) say(`The record is saved in ${link.name}.`);
}
