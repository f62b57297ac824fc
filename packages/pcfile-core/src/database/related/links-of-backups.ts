import { basename, dirname } from 'node:path';
import { ownersOfPart } from '../../storage/whereabouts.ts';
import { BACKUP_DAY, listBackups } from '../backup-list.ts';
import type { Database } from '../database.ts';
import { neighbourAt } from './neighbours.ts';

const dayOf = (file: string) => BACKUP_DAY.exec(file)?.[1];

const told = new WeakSet<Database>();

/** A link is opened for every screen, and its notice is wanted once. */
function isNews(other: Database): boolean {
  return !told.has(other) && Boolean(told.add(other));
}

/**
 * An automatic backup holds one database, so its link leads to the other's backup of that day or the
 * next after it. Without one, this user has not changed the other since, and it is read as it is now.
 */
export function otherOfBackup(
  backup: Database,
  otherOf: (live: Database) => Database | undefined,
): string | undefined {
  const zip = backup.files.folder;
  const day = dayOf(zip);
  const [owner] = day ? ownersOfPart(backup.state, basename(dirname(zip))) : [];
  const other = owner && otherOf(neighbourAt(backup, owner.header).database);
  if (!day || !other) return undefined;
  const nearest = listBackups(other).findLast(({ file, path }) => path && (dayOf(file) ?? '') >= day);
  const itsDay = nearest && dayOf(nearest.file);
  if (itsDay !== day && isNews(other))
    backup.notify(
      `${other.files.name} has no backup of ${day}, so its records are shown as ${itsDay ? `they were on ${itsDay}` : 'they are now'}.`,
    );
  return nearest?.path ?? other.files.header;
}
