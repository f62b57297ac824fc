import { MENUS } from '../../commands/menus.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { refuse } from '../../state/messages.ts';
import { keyOf, nothingFound, openDatabase, screen, setFinding, setScreen } from '../../state/store.ts';
import { browse } from '../list/browse.tsx';
import { changeView } from '../list/current-view.ts';
import { viewsMenu } from '../list/named-views.ts';
import { recordAction, type Shown } from './record-actions.ts';
import { viewRecord } from './record-view.tsx';

async function shownFor(id: string): Promise<Shown | undefined> {
  const { place } = screen().finding;
  if (id === 'pageUp') setFinding({ place: place || openDatabase().count });
  if (id === 'pageUp' || id === 'pageDown') return 'all';
  if (id !== 'nextRecord' && id !== 'previousRecord') return recordAction(id);
  setFinding({ place: place + (id === 'nextRecord' ? 1 : -1) });
  return 'record';
}

function show(shown: Shown): Promise<Shown> {
  if (shown === 'record' || shown === 'listed') return viewRecord(shown === 'listed', () => look('record'));
  const { search } = screen().finding;
  // A new search begins from all the records, in the order and with the columns that the list has.
  const found =
    shown === 'matches' &&
    search &&
    search.kind !== 'view' &&
    search.kind !== 'narrowed' &&
    search.kind !== 'duplicates';
  if (shown !== 'list') changeView({ filters: found ? [search] : [] });
  return browse(shown === 'anywhere');
}

/** Moves between a record and the list. Going back from one that the other led to returns there. */
async function look(first: Shown): Promise<void> {
  let cameFrom: Shown = 'back';
  for (let shown = first; shown !== 'back'; ) {
    const next = await show(shown);
    const here: Shown = shown === 'record' || shown === 'listed' ? shown : 'list';
    const stays = here === 'list' && next !== 'listed' && next !== 'record';
    shown = next === 'back' ? cameFrom : next;
    cameFrom = next === 'back' ? 'back' : stays ? cameFrom : here;
  }
  // Words typed to look someone up must not narrow the next export. They are still offered, as the last search.
  const { name, filters } = screen().view;
  if (name || filters.length !== 1 || filters[0]?.kind !== 'anywhere') return;
  setFinding({ search: filters[0] });
  setScreen({ view: { ...screen().view, filters: [] } });
}

/** A named view stays until another is chosen. A search or a narrowing does not outlast a new look at the list. */
export function browseAll(): Promise<void> {
  setFinding({ place: 0 });
  return look(screen().view.name ? 'list' : 'all');
}

export async function openView(): Promise<void> {
  setFinding({ place: 0 });
  if (await viewsMenu(false)) await look('list');
}

/** For a database that has just been opened. */
export function showRecordAt(place: number): Promise<void> {
  setScreen(nothingFound());
  setFinding({ place });
  return look('record');
}

export function searchAnywhere(): Promise<void> {
  return look('anywhere');
}

export async function findMenu(): Promise<void> {
  while (openDatabase().count > 0) {
    const id = await menu('find');
    if (id === 'back') return;
    await attempt(async () => look((await shownFor(id)) ?? 'back'));
  }
  const { add, import: importing } = MENUS.master.commands;
  refuse(`There are no records. ${keyOf(add)} adds one, and ${keyOf(importing)} imports some.`);
}
