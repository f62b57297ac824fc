import { type Contents, loadContents, misfitMessage } from '../database/contents.ts';
import type { Database } from '../database/database.ts';
import { RecordFiles } from '../database/record-files.ts';
import { readAt, using } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { labelFor } from '../format/fields.ts';
import { Job } from '../job.ts';
import {
  type ConflictCopy,
  conflictCopies,
  describeConflict,
  pathInCopy,
} from '../storage/conflict-copies.ts';
import { ROLES } from '../storage/database-files.ts';
import { type FileOpener, fileOpener } from '../storage/file-views.ts';
import { at, counted, quoted } from '../text.ts';

const MOST_LISTED = 200;
const SHOWN_LENGTH = 60;

/** The values of each record that is not deleted, by its id. */
async function recordsIn({ files }: Database, open: FileOpener, contents: Contents, job: Job) {
  const { fields, inventory, recordLength: length } = contents;
  const { ids, notes } = new RecordFiles(open, files, contents);
  const table = ids.current;
  const data = open('data');
  const bytes = data ? using(data, () => readAt(data, 0, table.count * length)) : new Uint8Array();
  const records = new Map<number, string[]>();
  for (let slot = 0; slot < table.count; slot++) {
    if (slot % 1024 === 0) await job.step('Comparing', slot, table.count);
    if (inventory.deleted[slot]) continue;
    records.set(
      table.id(slot),
      fields.map((field) => notes.text(field, slot, bytes, slot * length).trim()),
    );
  }
  return records;
}

const shown = (text: string) => quoted(text.replaceAll('\n', ' '), SHOWN_LENGTH);
const summary = (values: string[]) => shown(values.filter(Boolean).join(', '));

/** Two long texts are shown from just before the place where they part. */
function contrast(here: string, there: string): string {
  let same = 0;
  while (here[same] === there[same]) same++;
  const part = (text: string) => shown(same < SHOWN_LENGTH / 2 ? text : `…${text.slice(same - 15)}`);
  return `${part(here)} here, ${part(there)} in the copy`;
}

async function differences(database: Database, copy: ConflictCopy, job: Job): Promise<string[]> {
  const { disk, fields } = database;
  const files = { ...database.files };
  for (const role of ROLES) files[role] = pathInCopy(copy, files, files[role]);
  const open = fileOpener(disk, files);
  const contents = loadContents(open, files, database.options.codePage);
  const misfit = misfitMessage(contents, files);
  if (misfit) throw new PcFileError('bad-file', misfit);
  if (contents.fields.map(({ name }) => name).join() !== fields.map(({ name }) => name).join())
    throw new PcFileError('bad-file', 'The copy has other fields.');
  const ours = await recordsIn(database, database.opener, database.contents, job);
  const theirs = await recordsIn(database, open, contents, job);
  const lines: string[] = [];
  for (const [id, there] of theirs) {
    const here = ours.get(id);
    if (!here) {
      lines.push(`Only in the copy: ${summary(there)}`);
      continue;
    }
    const changes = fields
      .filter(({ index }) => here[index] !== there[index])
      .map((field) => `${labelFor(field)} is ${contrast(at(here, field.index), at(there, field.index))}`);
    if (changes.length > 0) lines.push(`Differs: ${summary(here)}: ${changes.join('; ')}`);
  }
  for (const [id, here] of ours) if (!theirs.has(id)) lines.push(`Only here: ${summary(here)}`);
  return lines;
}

async function comparison(database: Database, copy: ConflictCopy, job: Job): Promise<string[]> {
  try {
    const lines = await differences(database, copy, job);
    if (lines.length === 0) return ['No record differs. Move the copy out of this folder.'];
    return [
      ...lines.slice(0, MOST_LISTED),
      ...(lines.length > MOST_LISTED ? [`And ${counted(lines.length - MOST_LISTED, 'more record')}.`] : []),
      'Enter here what you want to keep, then move the copy out of this folder.',
    ];
  } catch (error) {
    if (!(error instanceof PcFileError)) throw error;
    return [`The records cannot be compared. ${error.message}`];
  }
}

/** Each conflict copy, with the records in which it differs. No repair merges them: only a person knows which is right. */
export async function conflictFindings(database: Database, job = new Job()) {
  const findings = [];
  for (const copy of conflictCopies(database.disk, database.files)) {
    const details = await comparison(database, copy, job);
    findings.push({ damage: copy.sure, problem: describeConflict(copy), details });
  }
  return findings;
}
