import {
  calculate,
  countQuickly,
  type Database,
  draftRow,
  draftScope,
  emptyScope,
  linksOf,
  PcFileError,
  previewRecord,
  scopeOf,
  tryFormula,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, seenRecord, text, values } from '../../schemas.ts';
import type { Session } from '../session.ts';
import { reads } from './call.ts';
import { fields } from './definition.ts';

/** The values on the screen, of a stored record or of a new one; or the record at a place in the index. */
const record = z.union([seenRecord, z.object({ values }), z.object({ place: count })]).optional();

const classic = z.boolean().optional();

const trial = z.object({
  text,
  gives: z.enum(['value', 'condition', 'search']),
  classic,
  mask: text.optional(),
  record,
  /** Fields that are being defined. They take their values from the record's fields of the same names. */
  fields: fields.optional(),
});

type Scope = ReturnType<typeof scopeOf>;

const NO_ROW = { bytes: new Uint8Array(), start: 0, place: 0 };

function inLanguage(scope: Scope, isClassic?: boolean): Scope {
  return { ...scope, language: isClassic ? 'classic' : 'formula' };
}

function rowAt(database: Database, wanted: number) {
  const place = Math.min(Math.max(1, wanted), database.count);
  const slot = database.slots[place - 1];
  const [bytes] = slot === undefined ? [] : database.readSlots([slot]);
  return bytes ? { bytes, start: 0, slot, place } : { ...previewRecord(database, []).row, place: 0 };
}

function surroundings(session: Session, given: z.infer<typeof record>) {
  if (!given) return { scope: emptyScope(), row: NO_ROW };
  const { database } = session;
  const row =
    'place' in given
      ? rowAt(database, given.place)
      : previewRecord(database, given.values, 'id' in given ? session.slotOf(given) : undefined).row;
  return { scope: scopeOf(database), row };
}

async function tried(session: Session, args: z.infer<typeof trial>) {
  const stored = surroundings(session, args.record);
  const draft = args.fields && draftScope(args.fields, stored.scope.page);
  const row = draft ? draftRow(draft, stored.scope, stored.row) : stored.row;
  const scope = inLanguage(draft ?? stored.scope, args.classic);
  const outcome = tryFormula(args.text, scope, row, { condition: args.gives !== 'value', mask: args.mask });
  const counted =
    args.gives === 'search' ? await countQuickly(session.database, args.text, scope) : undefined;
  return { ...outcome, place: row.place, counted };
}

/** What a line that takes a formula asks for. */
export const formulaCalls = {
  calculate: reads(z.object({ expression: text, mask: text, record, classic }), (session, args) => {
    const { scope, row } = surroundings(session, args.record);
    return calculate(args.expression, args.mask, inLanguage(scope, args.classic), row).text;
  }),

  /** A fault is an answer here, since most of what is tried is not finished. */
  tryFormula: reads(trial, (session, args) =>
    tried(session, args).catch((error: unknown) => {
      if (error instanceof PcFileError) return { problem: error.message };
      throw error;
    }),
  ),

  linkedFields: reads(nothing, ({ database }) =>
    linksOf(database, () => {}).map(({ name, other }) => ({ name, fields: other.definition.fields })),
  ),
};
