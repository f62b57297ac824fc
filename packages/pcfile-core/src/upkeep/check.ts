import { basename } from 'node:path';
import { indexProblems, misfitMessage, readIndexBytes } from '../database/contents.ts';
import type { Database } from '../database/database.ts';
import { fileOrder, visitSlots } from '../database/scan.ts';
import { sameBytes, using } from '../disk/io.ts';
import { DELETED_MARK } from '../format/record.ts';
import { entryLength, storedKeys, writeEntry } from '../format/record-index.ts';
import type { Job } from '../job.ts';
import { parseRules } from '../language/field-rules.ts';
import { counted, grouped } from '../text.ts';
import { conflictFindings } from './conflicts.ts';
import { logFindings } from './log-upkeep.ts';
import { reframe } from './reframe.ts';
import { noteFindings } from './stray-notes.ts';
import type { Way } from './ways.ts';
import { doubtfulRoles, waysOut } from './ways-out.ts';

/** Repairs that change what the records say, and so are made only when asked for. */
export type OptionalRepair = 'hidden' | 'controls';

export interface Finding {
  /** False for what is only worth knowing. */
  damage: boolean;
  problem: string;
  /** Lines that go under it. */
  details?: string[];
  /** What a repair will do; undefined if it can do nothing. */
  remedy?: string;
  option?: OptionalRepair;
  /** For files that were not saved together: what a person can choose from. */
  ways?: { way: Way; remedy: string }[];
}

export interface Diagnosis {
  findings: Finding[];
  /** Slots whose text holds control bytes. */
  controls: number[];
}

export function storedEntries({ opener, contents: { fields, index } }: Database): Map<number, Uint8Array> {
  return storedKeys(readIndexBytes(opener, fields.length) ?? new Uint8Array(), fields.length, index.form);
}

function named(slots: number[]): string {
  const numbers = slots.slice(0, 5).map((slot) => grouped(slot + 1));
  const more = slots.length > 5 ? ` and ${grouped(slots.length - 5)} more` : '';
  return `${slots.length === 1 ? 'record' : 'records'} ${numbers.join(', ')}${more} of the file`;
}

function misfitFinding(database: Database, misfit: string): Finding {
  const found = using(database.openData(), (file) => {
    const reframed = reframe(file, database.recordLength);
    return (
      reframed && {
        reframed,
        kept: reframed.starts.filter((start) => reframed.recordAt(start)[0] !== DELETED_MARK).length,
      }
    );
  });
  if (!found) return { damage: true, problem: misfit };
  const { reframed, kept } = found;
  const aside = reframed.salvage.length > 0 ? ', and save the rest to a side file' : '';
  return {
    damage: true,
    problem: `The records in ${basename(database.files.data)} are shifted. ${reframed.cause}.`,
    remedy: `Put ${counted(kept, 'record')} back in place${aside}.`,
  };
}

async function inspectRecords(database: Database, entries: Map<number, Uint8Array>, job?: Job) {
  const { fields, page, recordLength } = database;
  const entry = new Uint8Array(entryLength(fields.length));
  const key = entry.subarray(0, -2);
  const stale: number[] = [];
  const controls: number[] = [];
  const broken: number[] = [];
  const inspect = (bytes: Uint8Array, start: number, slot: number) => {
    const stored = entries.get(slot);
    if (bytes[start] === DELETED_MARK) {
      if (stored && stored[0] !== DELETED_MARK) stale.push(slot);
      return;
    }
    writeEntry(entry, 0, bytes, start, fields, slot);
    if (stored && !sameBytes(stored, key)) stale.push(slot);
    if (fields.some(({ offset, length }) => !page.isSound(bytes, start + offset, start + offset + length)))
      broken.push(slot);
    for (let i = start; i < start + recordLength - 1; i++) {
      if ((bytes[i] ?? 0) >= 32) continue;
      controls.push(slot);
      break;
    }
  };
  await visitSlots(database, fileOrder(database, true), inspect, job, 'Checking');
  return { stale, controls, broken };
}

function disagreementFindings(database: Database): Finding[] {
  const ways = waysOut(database).map(({ way, remedy }) => ({ way, remedy }));
  const last = database.disagreements.findLast(({ refuses }) => refuses);
  return database.disagreements.map((found) => ({
    damage: true,
    problem: found.problem,
    remedy: found.refuses ? undefined : 'Go on with it as it is.',
    ways: found === last ? ways : undefined,
  }));
}

/** The damage within the database's own files. */
export async function diagnose(database: Database, job?: Job): Promise<Diagnosis> {
  return database.hold(
    'shared',
    async () => {
      const { contents, files } = database;
      const misfit = misfitMessage(contents, files);
      if (misfit) return { findings: [misfitFinding(database, misfit)], controls: [] };

      const { tornBytes, ended, unterminated, hidden } = contents.inventory;
      const entries = storedEntries(database);
      const { stale, controls, broken } = await inspectRecords(database, entries, job);
      const { hiddenIndexed = false } = contents;
      const [data, index] = [basename(files.data), basename(files.index)];
      const findings: Finding[] = [];
      const found = (problem: string, remedy: string) => findings.push({ damage: true, problem, remedy });

      for (const problem of indexProblems(contents)) {
        found(`The index ${index} is not right: ${problem}.`, 'Rebuild it, keeping the order that is valid.');
      }
      if (stale.length > 0) found(`${index} has a stale key for ${named(stale)}.`, 'Write the keys again.');
      if (tornBytes > 0) {
        found(
          `${data} ends in a torn record of ${counted(tornBytes, 'byte')}.`,
          'Save it to a side file, and end the file properly.',
        );
      } else if (!ended) found(`${data} has no end record.`, 'Add one.');
      if (unterminated.length > 0) {
        found(`There is no carriage return after ${named(unterminated)}.`, 'Put it back.');
      }
      if (hidden.length > 0) {
        const where = `${data} has ${counted(hidden.length, 'whole record')} hidden behind an end mark`;
        findings.push({
          damage: hiddenIndexed,
          problem: hiddenIndexed
            ? `${where}, and the index lists them.`
            : `${where}. They may be old leftovers.`,
          remedy: 'Bring them back.',
          option: hiddenIndexed ? undefined : 'hidden',
        });
      }
      if (controls.length > 0) {
        findings.push({
          damage: false,
          problem: `There are control bytes in ${named(controls)}.`,
          remedy: 'Turn them into blanks, and save the old records to a side file.',
          option: 'controls',
        });
      }
      if (broken.length > 0) {
        findings.push({
          damage: false,
          problem: `There are bytes that are not UTF-8 in ${named(broken)}. They show as \ufffd; type those values again.`,
        });
      }
      for (const problem of parseRules(database.fields).flatMap((rule) => rule.problem ?? [])) {
        findings.push({ damage: false, problem });
      }
      // Records that a stray end mark hides may own the notes that seem lost.
      // What becomes of a doubtful notes file depends on the way out.
      if (!hiddenIndexed && !doubtfulRoles(database).includes('notes'))
        findings.push(...(await noteFindings(database, job)));
      findings.push(...logFindings(database));
      return { findings, controls };
    },
    job,
  );
}

/** Looks for damage and says what a repair would do. Changes nothing. */
export function checkDatabase(database: Database, job?: Job): Promise<Diagnosis> {
  const check = async () => {
    const { findings, controls } = await diagnose(database, job);
    return {
      findings: [...disagreementFindings(database), ...findings, ...(await conflictFindings(database, job))],
      controls,
    };
  };
  return database.hold('shared', check, job);
}
