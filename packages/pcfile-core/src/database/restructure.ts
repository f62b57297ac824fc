import { sameBytes } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { type Definition, recordLength, type StoredField, storedFields } from '../format/definition.ts';
import { encodeHeader } from '../format/header-writer.ts';
import { BLANK, fieldText, markProblem } from '../format/record.ts';
import type { Job } from '../job.ts';
import { type FieldPart, isWhole, partOf } from '../language/names.ts';
import { fittedNumber } from '../language/numbers.ts';
import { ALL_RECORDS, type Selection } from '../language/selection.ts';
import { at, counted, grouped, quoted, trimBlanks, trimPadding } from '../text.ts';
import type { Database } from './database.ts';
import { createDatabase } from './define.ts';
import { type Design, settleDesign } from './design.ts';
import { vacantFiles } from './manage.ts';
import { wholeFile } from './patch.ts';
import { closingBytes, packedOrder, replacementPatches } from './record-changes.ts';
import { RecordRuns } from './record-runs.ts';
import { fileOrder, type RecordVisitor, visitSlots } from './scan.ts';
import { selectSlots } from './search.ts';
import { type DatabaseSettings, encodeSettings } from './settings.ts';

/** Values that a new definition would cut or drop. */
export interface Loss {
  kind: 'cut' | 'dropped';
  field: string;
  count: number;
  examples: string[];
}

export interface RestructurePreview {
  definition: Definition;
  losses: Loss[];
  /** Deleted and hidden records, which are not carried over. */
  discarded: number;
}

const EXAMPLES = 3;

export function describeLoss({ kind, field, count, examples }: Loss): string {
  return `${field}: ${counted(count, 'value')} would be ${kind}, such as ${examples.join(', ')}.`;
}

function fitted(text: string, field: StoredField): string | undefined {
  if (!field.numeric || !/^-?\d*\.?\d*$/.test(text)) return text.slice(0, field.length);
  return fittedNumber(Number(text), field.length, text.split('.')[1]?.length ?? 0);
}

async function convert(database: Database, design: Design, slots: Uint32Array, keep: boolean, job?: Job) {
  const { page } = database;
  const fields = storedFields(design.fields);
  const sources = design.fields.map(({ source, part }): FieldPart | undefined =>
    source === undefined ? undefined : partOf(at(database.fields, source), part?.start, part?.length),
  );
  const dropped = database.fields.filter((old) => !sources.some((source) => source?.field === old));
  const losses = new Map<string, Loss>();
  const lose = (kind: Loss['kind'], field: string, text: string) => {
    const loss = losses.get(kind + field) ?? { kind, field, count: 0, examples: [] };
    losses.set(kind + field, loss);
    if (loss.count++ < EXAMPLES) loss.examples.push(quoted(text, 30));
  };
  const refuse = (slot: number, why: string) =>
    new PcFileError('bad-value', `Record ${grouped(database.placeOf(slot))}: ${why}.`);
  const records = new RecordRuns(recordLength(fields));
  const visit: RecordVisitor = (bytes, start, slot) => {
    const position = records.reserve();
    for (const field of fields) {
      const source = sources[field.index];
      if (!source) continue;
      const from = start + source.offset;
      let end = from + source.length;
      const same =
        source.length === field.length && source.field.numeric === field.numeric && isWhole(source);
      const realigned = !same && (field.numeric || source.field.numeric);
      while (end > from && bytes[end - 1] === BLANK) end--;
      if (!realigned && end - from <= field.length) {
        records.buffer.set(bytes.subarray(from, end), position + field.offset);
        continue;
      }
      const text = (realigned ? trimBlanks : trimPadding)(page.decode(bytes, from, end));
      const stored = text.length > field.length ? fitted(text, field) : text;
      if (stored === undefined)
        throw refuse(slot, `${text} does not fit ${field.name}, and a number's digits are never cut`);
      if (stored !== text) lose('cut', field.name, text);
      records.buffer.set(
        page.encode(field.numeric ? stored.padStart(field.length) : stored),
        position + field.offset,
      );
    }
    for (const old of dropped) {
      const text = fieldText(bytes, start, old, page);
      if (text) lose('dropped', old.name, trimBlanks(text));
    }
    const problem = markProblem(page.decode(records.buffer, position, position + 1));
    if (problem) throw refuse(slot, problem);
    if (keep) records.keep(records.count);
  };
  await visitSlots(database, slots, visit, job, 'Converting');
  return { records, losses: [...losses.values()] };
}

function movesData({ fields: old }: Database, { fields }: Design): boolean {
  const same = fields.every(
    (field, i) => field.source === i && !field.part && field.length === old[i]?.length,
  );
  return !same || fields.length !== old.length;
}

function refuseLosses(losses: Loss[]): void {
  if (losses.length > 0) throw new PcFileError('bad-value', losses.map(describeLoss).join('\n'));
}

/** What `restructure` would do, or with a selection what `cloneDatabase` would. */
export async function previewRestructure(
  database: Database,
  design: Design,
  { selection, job }: { selection?: Selection; job?: Job } = {},
): Promise<RestructurePreview> {
  const definition = settleDesign(database, selection ? { ...design, upgrade: true } : design);
  if (!movesData(database, design)) return { definition, losses: [], discarded: 0 };
  const slots = selection ? await selectSlots(database, selection, job) : fileOrder(database);
  const { losses } = await convert(database, design, slots, false, job);
  const { deleted, hidden } = database.contents.survey;
  return { definition, losses, discarded: selection ? 0 : deleted.length - database.count + hidden.length };
}

/** Changes the definition in place, as one undo step. It refuses to lose values unless allowed. */
export function restructure(
  database: Database,
  design: Design,
  { allowLoss = false, job }: { allowLoss?: boolean; job?: Job } = {},
): Promise<void> {
  return database.transact(async () => {
    const { header, page } = database.contents;
    const definition = settleDesign(database, design);
    const bytes = encodeHeader(definition, page, header);
    const patches = [wholeFile('header', bytes)];
    if (!movesData(database, design)) {
      return sameBytes(bytes, header.bytes) ? undefined : { label: 'change the definition', patches };
    }
    // Refuses a torn last record, which would otherwise vanish.
    closingBytes(database);
    const { records, losses } = await convert(database, design, fileOrder(database), true, job);
    if (!allowLoss) refuseLosses(losses);
    patches.push(...replacementPatches(records, storedFields(definition.fields), packedOrder(database)));
    return { label: 'restructure', movesRecords: true, patches };
  }, job);
}

/** Makes a new 3.0 database from the selected records, in index order. */
export async function cloneDatabase(
  database: Database,
  path: string,
  design: Design,
  {
    selection = ALL_RECORDS,
    allowLoss = false,
    job,
  }: { selection?: Selection; allowLoss?: boolean; job?: Job } = {},
): Promise<{ path: string; count: number; losses: Loss[] }> {
  vacantFiles(path, database.options);
  const definition = settleDesign(database, { ...design, upgrade: true });
  const slots = await selectSlots(database, selection, job);
  const { records, losses } = await convert(database, design, slots, true, job);
  // A field left out of a clone is not lost: the source still has it.
  const cuts = losses.filter((loss) => loss.kind === 'cut');
  if (!allowLoss) refuseLosses(cuts);
  database.assertUnchanged();
  const options = { ...database.options, codePage: database.page.number };
  const settings = { yearPivot: database.contents.settings.yearPivot };
  const contents = { records, settings, inherited: database.fields, job };
  return {
    path: await createDatabase(path, definition, options, contents),
    count: records.count,
    losses: cuts,
  };
}

/** Changes how the bytes are read, not the bytes. */
export function changeSettings(database: Database, changes: DatabaseSettings): Promise<void> {
  return database.transact(() => {
    const settings = { codePage: database.page.number, ...database.contents.settings, ...changes };
    loadCodePage(settings.codePage);
    return { label: 'change the settings', patches: [wholeFile('settings', encodeSettings(settings))] };
  });
}
