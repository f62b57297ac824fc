import { messageOf } from 'pcfile-core/internal';
import { z } from 'zod';
import { nothing } from '../../schemas.ts';
import { draftSchema } from '../drafts.ts';
import { keeps, reads } from './call.ts';
import { shownNow } from './records.ts';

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
  /** Each comes with the record that it modifies, if that is still as it was. */
  drafts: reads(nothing, (session) =>
    session.draft.abandoned().map((left) => {
      const now = left.seen && shownNow(session, left.seen);
      return { ...left, record: now?.values.join('\r') === left.seen?.values.join('\r') ? now : undefined };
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
