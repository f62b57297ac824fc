import { widened } from '../../editing/entry/checks.ts';
import type { Requests } from '../../editing/entry/events.ts';
import { currentPage, openDatabase } from '../../state/store.ts';
import { convertDatabase, redefine } from '../define/approve.ts';

/** Makes the database hold a value. False if the person declines. */
export async function makeFit({ shape, widen }: Parameters<Requests['refit']>[0]): Promise<boolean> {
  if (!widen) return Boolean(await convertDatabase());
  const wider = widened(openDatabase().definition, widen.field, currentPage().size(widen.text));
  return Boolean(await redefine(wider, { shape }));
}
