import type { Selection } from 'pcfile-core/pure';
import { attempt } from '../../dialogs/attempt.ts';
import { pick } from '../../dialogs/pick.tsx';
import { withCount } from '../list/current-view.ts';

/** Whether it can leave a record out. An order or a grouping cannot. */
function choosesRecords(selection: Selection): boolean {
  if (selection.kind !== 'view') return selection.kind !== 'all';
  return selection.only !== undefined || selection.filters.some(({ kind }) => kind !== 'all');
}

/** The records of `own`, in the list's order unless they have one of their own. */
function inOrderOf(own: Selection, listed: Selection): Selection {
  if (listed.kind !== 'view' || own.kind === 'duplicates' || own.kind === 'narrowed') return own;
  const { order, group } = listed;
  if (order.length === 0 && !group) return own;
  if (own.kind !== 'view') return { kind: 'view', filters: [own], order, group };
  return own.order.length > 0 || own.group ? own : { ...own, order, group };
}

/** The records that a format starts with. Where both it and the list choose some, it asks. */
export async function recordsForFormat(
  name: string,
  own: Selection,
  listed: Selection,
): Promise<Selection | undefined> {
  if (!choosesRecords(own)) return listed.kind === 'all' ? own : listed;
  if (!choosesRecords(listed)) return inOrderOf(own, listed);
  if (JSON.stringify(own) === JSON.stringify(listed)) return own;
  // A remembered search may name a field that is gone.
  const usual = await attempt(() => withCount(own));
  if (usual === undefined) return listed;
  const lines = [`Its own: ${usual}`, `Those in the list: ${await withCount(listed)}`];
  const chosen = await pick(`Which records for ${name}?`, lines);
  return chosen === undefined ? undefined : [inOrderOf(own, listed), listed][chosen];
}
