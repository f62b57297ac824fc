import { at, counted, recordsOfView, type SavedView } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { confirm } from '../../dialogs/confirm.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { nothingFound, screen, setScreen } from '../../state/store.ts';
import { countOf } from './current-view.ts';

async function save(views: readonly SavedView[]): Promise<void> {
  const { openedView, marked } = screen();
  // While rows are marked, they are the view.
  const view: SavedView =
    marked.length > 0 ? { ...screen().view, filters: [{ kind: 'marked', ids: [...marked] }] } : screen().view;
  const which = marked.length > 0 ? counted(marked.length, 'marked record') : 'filters';
  const help = `The ${which}, order, grouping and columns are kept beside the database, for everyone who uses it.`;
  await askOne('Save this view', { label: 'Name', value: openedView, length: 60, help }, async (name) => {
    const taken = views.find((other) => other.name?.toUpperCase() === name.trim().toUpperCase());
    if (taken && !(await confirm(`Replace the view ${taken.name}?`))) return undefined;
    const saved = await call('saveView', { name, view });
    setScreen({ view: saved, openedView: saved.name, marked: [] });
    say(`The view ${name.trim()} is saved, with ${counted(await countOf(recordsOfView(saved)), 'record')}.`);
    return true;
  });
}

async function remove(names: string[]): Promise<void> {
  const name = names[(await pick('Delete which view?', names)) ?? -1];
  if (name === undefined || !(await confirm(`Delete the view ${name}? Its records stay.`))) return;
  await call('deleteView', { name });
  if (screen().openedView === name)
    setScreen({ view: { ...screen().view, name: undefined }, openedView: undefined });
}

/** Opens, saves or deletes a named view. True if another view is now the current one. */
export async function viewsMenu(saving: boolean): Promise<boolean> {
  const views = await call('views', {});
  const names = views.map(({ name }) => name);
  const others = [
    'All records',
    ...(saving ? ['Save this view...'] : []),
    ...(views.length > 0 ? ['Delete a view...'] : []),
  ];
  const chosen = await pick('Views', [...names, ...others], {
    start: names.indexOf(screen().view.name ?? ''),
  });
  if (chosen === undefined) return false;
  if (chosen > views.length) {
    const { marked } = screen();
    await (at(others, chosen - views.length).startsWith('Save') ? save(views) : remove(names));
    // Marks that are saved become the list's records.
    return marked.length > screen().marked.length;
  }
  const view = views[chosen] ?? nothingFound().view;
  // One that names a field which is gone is refused here, and not in the list.
  await countOf(recordsOfView(view));
  setScreen({ view, openedView: view.name, marked: [] });
  return true;
}
