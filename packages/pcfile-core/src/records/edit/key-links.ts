import type { Database } from '../../database/database.ts';
import { type Link, openLink, storedLinks } from '../../database/related/links.ts';
import { PcFileError, type RelatedChoice } from '../../errors.ts';
import type { StoredField } from '../../format/fields.ts';

/**
 * The links over which a change to this database is carried. If another database cannot be read, a change
 * that `concerns` its key field is refused, since nobody can say what it would leave behind there.
 */
export async function keyLinks(
  database: Database,
  related: RelatedChoice | undefined,
  concerns: (field: StoredField) => boolean | Promise<boolean>,
): Promise<Link[]> {
  const links: Link[] = [];
  for (const end of related === 'leave' ? [] : storedLinks(database).filter(({ hasKey }) => hasKey)) {
    try {
      links.push(openLink(database, end));
    } catch (error) {
      if (!(error instanceof PcFileError) || error.code === 'cancelled') throw error;
      const field = database.fields.find(({ name }) => name === end.field);
      if (field && (await concerns(field))) {
        const message = `${end.name} may have related records, but cannot be reached. ${error.message}`;
        if (!related) throw new PcFileError('has-related', message, { unreachable: true });
        throw new PcFileError('not-found', `Nothing was changed. ${message}`, { unreachable: true });
      }
      database.notify(error.message);
    }
  }
  return links.filter(({ mutual }) => mutual);
}
