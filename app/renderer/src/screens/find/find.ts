import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { refuse } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { BROWSE_LINES } from './BrowseView.tsx';
import { browse } from './browse.tsx';
import { recordAction, type View } from './record-actions.ts';
import { viewRecord } from './record-view.tsx';
import { finding } from './searching.ts';

async function viewFor(id: string): Promise<View | undefined> {
  if (id === 'pageUp')
    finding.place = Math.max(1, (finding.place || openDatabase().count) - BROWSE_LINES + 1);
  if (id === 'pageUp' || id === 'pageDown') return 'all';
  if (id !== 'nextRecord' && id !== 'previousRecord') return recordAction(id);
  finding.place += id === 'nextRecord' ? 1 : -1;
  return 'record';
}

/** Moves between a record and the lists. Going back from one that the other led to returns there. */
async function look(first: View): Promise<void> {
  let cameFrom: View = 'back';
  finding.narrowings = [];
  for (let view = first; view !== 'back'; ) {
    const next: View = await (view === 'record' ? viewRecord() : browse(view));
    const here: View = view === 'anywhere' ? (finding.search?.kind === 'anywhere' ? 'matches' : 'all') : view;
    view = next === 'back' ? cameFrom : next;
    cameFrom = next === 'back' ? 'back' : here;
  }
}

export function browseAll(): Promise<void> {
  finding.place = 1;
  return look('all');
}

export function searchAnywhere(): Promise<void> {
  return look('anywhere');
}

export async function findMenu(): Promise<void> {
  while (openDatabase().count > 0) {
    const id = await menu('find');
    if (id === 'back') return;
    await attempt(async () => look((await viewFor(id)) ?? 'back'));
  }
  refuse('There are no records. A adds one, and U then I imports some.');
}
