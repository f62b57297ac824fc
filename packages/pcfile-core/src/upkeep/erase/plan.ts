import { Database } from '../../database/database.ts';
import { typeFor } from '../../database/field-types.ts';
import { type Link, linksOf } from '../../database/related/links.ts';
import { keyForOther } from '../../database/related/related-records.ts';
import { PcFileError, type RelatedChoice } from '../../errors.ts';
import { matchingIds } from '../../history/deleted-records.ts';
import type { Job } from '../../job.ts';
import { comparable } from '../../language/checks.ts';
import type { Selection } from '../../language/selection.ts';
import { at, counted } from '../../text.ts';
import { copiesOf, opened } from './copies.ts';
import { Past } from './past.ts';

/** The records of one database that are to be erased. */
export interface ErasePart {
  database: Database;
  ids: Set<number>;
  /** How many of them are not deleted. */
  live: number;
}

/** The records that a selection matches as they last were, also those that only our copies still have. */
export async function idsToErase(database: Database, selection: Selection, job?: Job): Promise<number[]> {
  const ids = await matchingIds(database, selection, job);
  const judged = new Set<number>();
  const judge = async (one: Database) => {
    for (const id of await matchingIds(one, { kind: 'all' }, job)) judged.add(id);
  };
  await judge(database);
  const own = copiesOf(database).filter((copy) => copy.own);
  for (const [copy] of opened(database, own)) {
    try {
      ids.push(...(await matchingIds(copy, selection, job)).filter((id) => !judged.has(id)));
      await judge(copy);
    } catch (error) {
      // An old copy may lack a field that the selection names.
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
    }
  }
  return ids;
}

/** The other database's records, live and gone, that have a key of theirs which nobody else has now. */
function relatedTo({ database, ids }: ErasePart, past: Past, link: Link, other: Database) {
  const type = typeFor(other, link.otherField);
  const asKey = (text = '') => comparable(keyForOther(database, link, text), type);
  const keys = new Set([...ids].map((id) => asKey(lastValue(past, id, link.field.name))));
  keys.delete(asKey());
  for (const slot of database.slots)
    if (!ids.has(database.identities.current.id(slot)))
      keys.delete(asKey(at(database.values(slot), link.field.index)));
  const isTheirs = (text = '') => keys.has(comparable(text, type));
  const live = [...other.slots].filter((slot) => isTheirs(other.values(slot)[link.otherField.index]));
  const gone = new Past(other, new Set());
  return {
    live: live.map((slot) => other.idOf(slot)),
    gone: [...gone.versions.keys()].filter((id) => isTheirs(lastValue(gone, id, link.otherField.name))),
  };
}

/** A deleted slot has lost its first character, so a version that has it is preferred. */
function lastValue(past: Past, id: number, field: string): string | undefined {
  const values = (past.versions.get(id) ?? []).map((version) => version.get(field));
  return values.find((value) => !value?.startsWith('/'));
}

/** What erasing these records takes with it, in this database first and then in those linked to it. Changes nothing. */
export async function planErasing(
  database: Database,
  chosen: readonly number[],
  related?: RelatedChoice,
  taken: readonly string[] = [],
): Promise<ErasePart[]> {
  const past = new Past(database, new Set(chosen));
  const unknown = chosen.find((id) => !past.values.has(id) && database.slotOf(id) === undefined);
  if (unknown !== undefined)
    throw new PcFileError('not-found', `Neither the records nor the history have the id ${unknown}.`);
  const ids = past.withTwins(chosen);
  const own = { database, ids, live: chosen.filter((id) => past.live.has(id)).length };
  const parts = [own];
  const broken = (why: string) => {
    if (related !== 'leave') throw new PcFileError('not-found', `Nothing was erased. ${why}`);
  };
  for (const link of linksOf(database, broken)) {
    const { header, name } = link.other.files;
    if (!link.hasKey || !link.mutual || taken.includes(header)) continue;
    const other = await Database.open(header, { ...database.options, codePage: undefined });
    const { live, gone } = relatedTo(own, past, link, other);
    if (live.length > 0 && !related)
      throw new PcFileError(
        'has-related',
        `${name} has ${counted(live.length, 'record')} for those being erased.`,
      );
    const theirs = related === 'carry' ? [...live, ...gone] : gone;
    if (theirs.length > 0)
      parts.push(...(await planErasing(other, theirs, related, [...taken, database.files.header])));
  }
  return parts;
}

/** What a plan comes to, for the person who is about to carry it out. */
export function describeErasing(parts: readonly ErasePart[]): string[] {
  const lines = parts.map(({ database, ids, live }) => {
    const gone = ids.size - live;
    const what = [
      live ? counted(live, 'record') : [],
      gone ? counted(gone, 'deleted or earlier record') : [],
    ];
    return `From ${database.files.name}: ${what.flat().join(' and ')}.`;
  });
  return [
    ...lines,
    'Notes, history, drafts and views of them go too, also from the automatic backups.',
    "So do all undo steps, yours and your colleagues'. This cannot be undone.",
  ];
}
