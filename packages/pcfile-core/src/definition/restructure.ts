import type { Change } from '../database/change.ts';
import type { Database } from '../database/database.ts';
import { fileOrder } from '../database/scan.ts';
import { headerBytes } from '../database/settings/field-formulas.ts';
import { encodeSettings, fieldSettings } from '../database/settings/settings-file.ts';
import { applyEdits } from '../database/settings/text-edits.ts';
import { sameBytes } from '../disk/io.ts';
import { UTF8 } from '../format/code-page.ts';
import { type Definition, storedFields } from '../format/fields.ts';
import type { Job } from '../job.ts';
import type { Selection } from '../language/selection.ts';
import { closingBytes, packedOrder, replacementPatches } from '../records/edit/patch-planner.ts';
import { selectSlots } from '../records/query/search.ts';
import type { Design } from '../screen/design.ts';
import { isTidy } from '../screen/tidy.ts';
import { wholeFile } from '../storage/patch.ts';
import type { TextEdit } from '../storage/undo-list.ts';
import { carriedNoteFields, endsNotes } from './convert-notes.ts';
import { convertRecords, type Loss, refuseLosses } from './convert-records.ts';
import { linksAfter } from './link.ts';
import { pageFor, resolveDesign } from './resolve-design.ts';
import { staysTidy } from './resolve-screen.ts';

interface RestructurePreview {
  definition: Definition;
  losses: Loss[];
  /** Hidden records, which are not carried over; and deleted ones, where no log keeps them. */
  discarded: number;
  /** The screen is laid out afresh, in place of one that someone drew or asked to have replaced. */
  redrawn?: boolean;
}

function movesData(database: Database, design: Design): boolean {
  const [old, { fields, toUtf8 }] = [database.fields, design];
  const same = fields.every(
    (field, i) =>
      field.source === i &&
      !field.part &&
      !field.convert &&
      !field.recalculate &&
      field.length === old[i]?.length,
  );
  return Boolean(toUtf8) || !same || fields.length !== old.length || endsNotes(database, design);
}

/** What `restructure` would do, or with a selection what `cloneDatabase` would. */
export async function previewRestructure(
  database: Database,
  design: Design,
  { selection, job }: { selection?: Selection; job?: Job } = {},
): Promise<RestructurePreview> {
  const definition = resolveDesign(database, selection ? { ...design, upgrade: true } : design);
  const redrawn = design.tidy || (!staysTidy(database, design) && isTidy(definition, database.page));
  if (!movesData(database, design)) return { definition, losses: [], discarded: 0, redrawn };
  const slots = selection ? await selectSlots(database, selection, job) : fileOrder(database);
  const { losses } = await convertRecords(database, design, slots, false, job, selection !== undefined);
  const { deleted, hidden } = database.contents.inventory;
  const unkept = database.contents.settings.logOff ? deleted.length - database.count : 0;
  return {
    definition,
    losses,
    redrawn,
    discarded: selection ? 0 : unkept + hidden.length,
  };
}

interface RestructureOptions {
  allowLoss?: boolean;
  job?: Job;
  /** These come from `findDependents`, and are undone with the change. */
  edits?: TextEdit[];
  /** Deleted records stay in their slots. Only for a design that makes room, and changes nothing else. */
  keepsDeleted?: boolean;
}

/** The change that gives a database this design. Undefined if it has it already. */
export async function planRestructure(
  database: Database,
  design: Design,
  { allowLoss = false, job, edits, keepsDeleted }: RestructureOptions,
): Promise<Change | undefined> {
  const { header, settings } = database.contents;
  const page = pageFor(database, design);
  const definition = resolveDesign(database, design);
  const bytes = headerBytes(definition, page, design.toUtf8 ? undefined : header);
  const patches = [wholeFile('header', bytes)];
  const converted = design.toUtf8 && { codePage: UTF8, formerPage: page.dosPage.number };
  const kept = {
    ...settings,
    ...fieldSettings(definition),
    ...converted,
    links: linksAfter(database, design.fields),
  };
  if (JSON.stringify(kept) !== JSON.stringify(settings))
    patches.push(wholeFile('settings', encodeSettings({ codePage: page.number, ...kept })));
  const sources = design.fields.map(({ source }) => source);
  const converts = design.fields.map(({ convert }) => Boolean(convert));
  const noteFields = carriedNoteFields(database, design);
  if (!movesData(database, design)) {
    const renames = [...noteFields].some(([i]) => database.fields[i]?.name !== definition.fields[i]?.name);
    const same = patches.length === 1 && sameBytes(bytes, header.bytes);
    return same
      ? undefined
      : {
          label: 'change the definition',
          patches,
          edits,
          sources,
          converts,
          noteFields: renames ? noteFields : undefined,
        };
  }
  // Refuses a torn last record, which would otherwise vanish.
  closingBytes(database);
  const origins = fileOrder(database, keepsDeleted);
  const order = keepsDeleted ? database.contents.index.order : packedOrder(database);
  const { records, losses, recalculated } = await convertRecords(database, design, origins, true, job);
  if (!allowLoss) refuseLosses(losses);
  patches.push(...replacementPatches(records, storedFields(definition.fields), order));
  return {
    label: design.toUtf8 ? 'convert to UTF-8' : 'restructure',
    movesRecords: true,
    destroys: losses.length + recalculated.changed > 0,
    unsorts: losses.length + recalculated.changed > 0,
    patches,
    edits,
    sources,
    converts,
    origins,
    notes: records.notes,
    noteFields,
  };
}

/** Changes the definition in place, as one undo step. It refuses to lose values unless allowed. */
export async function restructure(
  database: Database,
  design: Design,
  options: RestructureOptions = {},
): Promise<void> {
  const former = database.contents;
  await database.transact(() => planRestructure(database, design, options), options.job);
  await applyEdits(database, options.edits ?? [], former);
}
