import { messageOf, whereNow } from 'pcfile-core/internal';
import { z } from 'zod';
import { nothing } from '../../schemas.ts';
import { draftSchema } from '../drafts.ts';
import { keeps, reads } from './call.ts';

export const draftCalls = {
  /** Without a draft, the window's last one is forgotten. */
  keepDraft: keeps(z.object({ draft: draftSchema.optional() }), async (session, { draft }) => {
    if (!draft) return session.draft.drop();
    await session.draft.keep(draft).catch((error: unknown) => {
      session.database.notify(
        `Until it is saved, this record would not survive a crash. ${messageOf(error)}`,
      );
    });
  }),
  /** Each comes with the record that it modifies, as that is now, or with one that `perhaps` is that record. */
  drafts: reads(nothing, (session) =>
    session.draft.abandoned().map((left) => {
      const found = left.seen && whereNow(session.database, left.seen);
      const shown = (slot?: number) => (slot === undefined ? undefined : session.show([slot])[0]);
      return { ...left, record: shown(found?.slot), perhaps: shown(found?.perhaps) };
    }),
  ),
  takeDraft: keeps(
    z.object({ id: z.string().regex(/^draft-[\d-]+\.json$/), discard: z.boolean() }),
    ({ draft }, { id, discard }) => {
      draft.take(id);
      if (discard) draft.drop();
    },
  ),
};
