import type { Change } from '../database/change.ts';
import { Database } from '../database/database.ts';
import {
  endNamed,
  isSameDatabase,
  type Link,
  linksOf,
  openLink,
  storedLinks,
} from '../database/related/links.ts';
import { ownKeys, RecordsByKey, relatedByKey } from '../database/related/related-records.ts';
import { encodeSettings, type StoredLink } from '../database/settings/settings-file.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import { labelFor, type StoredField } from '../format/fields.ts';
import { defaultFormula, parseRule } from '../language/field-rules.ts';
import { findField } from '../language/names.ts';
import { referencesIn } from '../language/references.ts';
import type { DesignedField } from '../screen/design.ts';
import { wayTo } from '../storage/joint-save.ts';
import { wholeFile } from '../storage/patch.ts';
import { counted, quoted } from '../text.ts';
import { assertKey } from '../types/field-type.ts';

const newId = () => Math.random().toString(36).slice(2);

function withLinks({ contents, page }: Database, links: StoredLink[], label: string): Change {
  const settings = { codePage: page.number, ...contents.settings, links: links.length ? links : undefined };
  return { label, patches: [wholeFile('settings', encodeSettings(settings))] };
}

function keyField(database: Database, name: string): StoredField {
  try {
    const field = findField(database.fields, name);
    assertKey(field);
    return field;
  } catch (error) {
    throw error instanceof PcFileError
      ? new PcFileError('bad-value', `${database.files.name}: ${error.message}`)
      : error;
  }
}

/** Joins `key` to a field of the database at `path`, in both as one undo step. It replaces a link of the same name. */
export async function linkDatabases(
  database: Database,
  key: string,
  path: string,
  field: string,
  { name }: { name?: string } = {},
): Promise<Link> {
  const read = Database.read(path, { ...database.options, codePage: undefined });
  const { header } = read.files;
  if (isSameDatabase(database, header))
    throw new PcFileError('bad-value', `${database.files.name} cannot be linked to itself.`);
  const called = name?.trim() ?? read.files.name;
  if (!called || called.includes(']'))
    throw new PcFileError(
      'bad-value',
      `An expression could not write ${quoted(called)}. Give the link another name.`,
    );
  let made: StoredLink | undefined;
  let replaced: StoredLink | undefined;
  await database.transact(() => {
    const ends = storedLinks(database);
    const old = ends.find((end) => foldName(end.name) === foldName(called));
    const label = `link ${database.files.name} to ${read.files.name}`;
    const own = {
      id: old?.id ?? newId(),
      hasKey: true,
      field: keyField(database, key).name,
      name: called,
      database: wayTo(database.files.folder, header),
      otherField: keyField(read, field).name,
    };
    made = own;
    replaced = old;
    const plan = (other: Database) => {
      const kept = storedLinks(other).filter(({ id }) => id !== own.id);
      const isFree = (one: string) => !kept.some((end) => foldName(end.name) === foldName(one));
      const back = database.files.name;
      const theirs = {
        id: own.id,
        hasKey: false,
        field: keyField(other, own.otherField).name,
        name: [back, `${back}_${own.otherField}`].find(isFree) ?? `${back}_${own.id}`,
        database: wayTo(other.files.folder, database.files.header),
        otherField: own.field,
      };
      return withLinks(other, [...kept, theirs], label);
    };
    // A copy that is linked anew must not take the original's link.
    if (linksOf(database).some(({ id, mutual }) => id === own.id && !mutual)) own.id = newId();
    const links = [...ends.filter((end) => end !== old), own];
    return { ...withLinks(database, links, label), linked: [{ path: header, plan }] };
  });
  if (!made) throw new PcFileError('cancelled', 'Nothing was linked.');
  if (replaced)
    database.notify(
      `It replaces the link of ${replaced.field} to ${replaced.otherField} in ${replaced.name}.`,
    );
  return openLink(database, made);
}

/** Refuses to take away a link that one of the database's defaults reads through. */
function assertUnused(database: Database, id: string): void {
  const name = storedLinks(database).find((end) => end.id === id)?.name ?? '';
  const user = database.fields.find((field) =>
    referencesIn(defaultFormula(parseRule(field)) ?? '').some(
      (node) => node.kind === 'related' && foldName(node.database) === foldName(name),
    ),
  );
  if (!user) return;
  const why = `The default of ${labelFor(user)} in ${database.files.name} uses this link. Change it first.`;
  throw new PcFileError('bad-value', why);
}

/** Removes a link from both its databases. No record changes. */
export function unlinkDatabases(database: Database, name: string): Promise<void> {
  return database.transact(() => {
    const end = endNamed(database, name);
    if (!end) throw new PcFileError('not-found', `${database.files.name} has no link to ${quoted(name)}.`);
    const without = (from: Database) => {
      assertUnused(from, end.id);
      return withLinks(
        from,
        storedLinks(from).filter(({ id }) => id !== end.id),
        'remove a link',
      );
    };
    const link = linksOf(database).find(({ id, mutual }) => id === end.id && mutual);
    return { ...without(database), linked: link && [{ path: link.other.files.header, plan: without }] };
  });
}

/** How well the records fit a link whose key is in this database, a sentence for each fact. */
export function describeFit(database: Database, link: Link): string[] {
  const { other, field, otherField } = link;
  const related = relatedByKey(database, link);
  const own = database.holdToRead(() => new RecordsByKey(database, ownKeys(database, link)));
  const keys = [...own.keys];
  const matched = keys.reduce<number>((sum, key) => sum + related.slotsOf(key).length, 0);
  const shared = keys.filter((key) => own.slotsOf(key).length > 1).length;
  const [name, unmatched] = [database.files.name, other.count - matched];
  return [
    `${counted(matched, 'record')} of ${other.files.name} ${matched === 1 ? 'belongs' : 'belong'} to a record of ${name}.`,
    unmatched > 0 &&
      `${counted(unmatched, 'record has', 'records have')} a ${labelFor(otherField)} that is blank or not in ${name}.`,
    shared > 0 &&
      `${counted(shared, 'value')} of ${labelFor(field)} ${shared === 1 ? 'is' : 'are'} in several records, which share their related ones.`,
  ].filter((line) => line !== false);
}

/** The links under a new definition. It refuses to drop a field that one of them joins. */
export function linksAfter(database: Database, fields: readonly DesignedField[]): StoredLink[] | undefined {
  return database.contents.settings.links?.map((end) => {
    const old = database.fields.find(({ name }) => name === end.field);
    const heirs = fields.filter(({ source }) => old && source === old.index);
    const unidentified = heirs.find(({ name }) => name === end.field) ?? heirs.find(({ part }) => !part);
    if (unidentified || !old) return { ...end, field: unidentified?.name ?? end.field };
    throw new PcFileError(
      'bad-value',
      `${end.field} links to ${end.name}. Remove the link before the field.`,
    );
  });
}

/** Tells both ends of each link where the other now is. In one folder they would find each other without it. */
export async function followMove(old: Database, links: readonly Link[], header: string): Promise<void> {
  const point = async (path: string, targets: Map<string, string>) => {
    const database = await Database.open(path, { ...old.options, codePage: undefined });
    await database.transact(() => {
      const ends = storedLinks(database);
      const moved = ends.map((end) => {
        const target = targets.get(end.id);
        return target ? { ...end, database: wayTo(database.files.folder, target) } : end;
      });
      const same = moved.every((end, i) => end.database === ends[i]?.database);
      return same ? undefined : withLinks(database, moved, 'follow a renamed database');
    });
  };
  const tell = (path: string, targets: [id: string, header: string][]) =>
    point(path, new Map(targets)).catch((error: unknown) => {
      if (!(error instanceof PcFileError)) throw error;
      old.notify(`The links of ${path} could not be updated, so check them. ${error.message}`);
    });
  if (links.length > 0)
    await tell(
      header,
      links.map(({ id, other }) => [id, other.files.header]),
    );
  for (const { id, other, mutual } of links) if (mutual) await tell(other.files.header, [[id, header]]);
}
