import { basename, join } from 'node:path';
import { readWhole, replaceFile } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import { formulaIn } from '../../language/field-rules.ts';
import { conditionFromClassic } from '../../language/from-classic/formula.ts';
import type { Layout } from '../../language/from-classic/spelling.ts';
import { storedFromClassic } from '../../language/from-classic/stored.ts';
import { wholeFile } from '../../storage/patch.ts';
import type { TextEdit } from '../../storage/undo-list.ts';
import type { Change } from '../change.ts';
import { Database } from '../database.ts';
import { readDosText, writeFormatText } from './dos-text-file.ts';
import { headerBytes } from './field-formulas.ts';
import { encodeSettings, fieldSettings } from './settings-file.ts';
import { changeViews, type ViewsSection } from './views-file.ts';

function editField(
  database: Database,
  { field, part, skip, label = 'follow a renamed field' }: TextEdit,
  from: string,
  to: string,
): Change | undefined {
  const { header, page, settings } = database.contents;
  const index = header.definition.fields.findIndex(({ name }) => name === field);
  const key = skip ? 'skipIf' : 'test';
  const old = header.definition.fields[index];
  const present = part === 'rule' ? old?.rule : old?.checks?.[key];
  // An undo step from an earlier release has the test in Classic.
  const classic = part !== 'rule' && present !== from;
  const spelled = (text: string) => (classic ? conditionFromClassic(text, database.contents) : text);
  if (!old || present !== spelled(from)) return undefined;
  const fields = header.definition.fields.with(
    index,
    part === 'rule' ? { ...old, rule: to } : { ...old, checks: { ...old.checks, [key]: spelled(to) } },
  );
  const definition = { ...header.definition, fields };
  const inHeader = part === 'rule' ? [wholeFile('header', headerBytes(definition, page, header))] : [];
  const beside =
    part !== 'rule' || formulaIn(to)
      ? [wholeFile('settings', encodeSettings({ ...settings, ...fieldSettings(definition) }))]
      : [];
  return { label, patches: [...inHeader, ...beside] };
}

async function applyEdit(
  database: Database,
  edit: TextEdit,
  from: string,
  to: string,
  former: Layout,
): Promise<boolean> {
  const { disk, files, page, options } = database;
  const path = join(files.folder, basename(edit.file));
  if (edit.section) {
    let found = false;
    const change = (entries: ViewsSection) => {
      const present = JSON.stringify(entries.get(edit.file));
      // An undo step from an earlier release has the entry in Classic.
      const classic = present !== from;
      const spelled = (json: string, layout: Layout): unknown =>
        classic ? storedFromClassic(JSON.parse(json), layout) : JSON.parse(json);
      found = present === JSON.stringify(spelled(from, former));
      if (found) entries.set(edit.file, spelled(to, database.contents));
    };
    await changeViews(database, edit.section, change, former);
    return found;
  }
  if (edit.json) {
    if (!Buffer.from(from).equals(readWhole(disk, path))) return false;
    await replaceFile(disk, path, (sink) => sink(Buffer.from(to)));
    return true;
  }
  if (!edit.field) {
    if (readDosText(disk, path, page) !== from) return false;
    await writeFormatText(disk, path, to, page);
    return true;
  }
  const other = await Database.open(path, { ...options, codePage: undefined });
  let change: Change | undefined;
  await other.transact(() => {
    change = editField(other, edit, from, to);
    return change;
  });
  return change !== undefined;
}

/**
 * Changes the formats and the other databases that go with a saved change. One that has been
 * edited since is left, and named. `former` has the fields as they were before the change.
 */
export async function applyEdits(
  database: Database,
  edits: readonly TextEdit[],
  former: Layout = database.contents,
  back = false,
): Promise<void> {
  for (const edit of edits) {
    const [from, to] = back ? [edit.after, edit.before] : [edit.before, edit.after];
    const problem = await applyEdit(database, edit, from, to, former).then(
      (done) => !done && 'It has been edited since.',
      (error: unknown) => (error instanceof PcFileError ? error.message : Promise.reject(error)),
    );
    if (problem)
      database.notify(`${edit.file} was not updated, so check the fields that it names. ${problem}`);
  }
}
