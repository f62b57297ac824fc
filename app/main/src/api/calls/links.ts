import {
  Database,
  describeFit,
  keyForOther,
  labelFor,
  linkDatabases,
  linksOf,
  listFolder,
  relatedSlots,
  suggestLink,
  unlinkDatabases,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, path, recordRef, text } from '../../schemas.ts';
import { shownRecords } from '../shown-records.ts';
import { changes, reads, whileReading } from './call.ts';

const MOST_RELATED = 1_000;

const readOther = ({ options }: Database, header: string) =>
  Database.read(header, { ...options, codePage: undefined });

export const linkCalls = {
  ...whileReading({
    /** For each link, the first few of a record's related ones. `problems` tells of the broken links. */
    related: reads(recordRef.extend({ most: count.max(MOST_RELATED) }), (session, { most, ...ref }) => {
      const { database } = session;
      const slot = session.slotOf(ref);
      const problems: string[] = [];
      const links = linksOf(database, (why) => problems.push(why)).map((link) =>
        link.other.holdToRead(() => {
          const { other, otherField, field, hasKey, mutual } = link;
          const slots = relatedSlots(database, link, slot);
          return {
            hasKey,
            mutual,
            name: other.files.name,
            path: other.files.header,
            total: slots.length,
            fields: other.definition.fields,
            keyField: otherField.index,
            key: keyForOther(database, link, database.values(slot)[field.index] ?? ''),
            records: shownRecords(other, slots.slice(0, most)),
          };
        }),
      );
      return { links, problems };
    }),
    /** The databases beside this one. */
    linkable: reads(nothing, ({ database: { files } }) =>
      listFolder(files.folder).filter((entry) => /\.hdr$/i.test(entry.path) && entry.path !== files.header),
    ),
    suggestLink: reads(z.object({ path }), ({ database }, args) => {
      const other = readOther(database, args.path);
      const fields = other.definition.fields.map((field) => ({ name: field.name, label: labelFor(field) }));
      return { fields, suggested: suggestLink(database, other) };
    }),
  }),
  /** Gives a few sentences on how well the records fit it. */
  link: changes(
    z.object({ path, field: text, otherField: text, hasKey: z.boolean() }),
    async (session, args) => {
      const { database, job } = session;
      const other = args.hasKey
        ? undefined
        : await Database.open(args.path, { ...database.options, codePage: undefined }, job);
      const made = other
        ? await linkDatabases(other, args.otherField, database.files.header, args.field)
        : await linkDatabases(database, args.field, args.path, args.otherField);
      database.refresh();
      return describeFit(other ?? database, made);
    },
  ),
  unlink: changes(z.object({ name: text }), ({ database }, { name }) => unlinkDatabases(database, name)),
  /** Opens a linked database in this one's place, or this one again. It does not count as a recent one. */
  visit: reads(z.object({ path, codePage: count.optional() }), async (session, args) => {
    const { bookmark } = session;
    try {
      await session.open(args.path, { codePage: args.codePage });
    } catch (error) {
      if (bookmark) await session.resume(bookmark);
      throw error;
    }
    return { path: bookmark?.path ?? args.path, codePage: bookmark?.codePage };
  }),
};
