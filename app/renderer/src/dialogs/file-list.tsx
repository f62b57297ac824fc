import type { Summary } from '@pcfile/main/contract';
import { at, importFormatOf } from 'pcfile-core/pure';
import { call, peek } from '../bridge/call.ts';
import type { CommandOf } from '../commands/table.ts';
import { clippedLeft, moved, scrolledTo } from '../grid/cells.ts';
import { Heading } from '../grid/Heading.tsx';
import { List } from '../grid/List.tsx';
import { Text } from '../grid/Text.tsx';
import { Filter } from '../input/filter.ts';
import { nextAction } from '../input/next-action.ts';
import { withScreen } from '../state/layers.ts';
import { refuse } from '../state/messages.ts';
import { screen } from '../state/store.ts';
import { attempt } from './attempt.ts';
import { type Entry, entryLine, holdsDatabase, type Listing, listEntries } from './file-entries.ts';
import { FilterLine, narrowed, pick } from './pick.tsx';
import { isTextFile, showTextFile } from './text-viewer.tsx';

const BOX = { row: 6, column: 1, width: 80, height: 17 };

type Outcome = Promise<string | boolean | undefined>;

/** Each step gets the folder in view, and gives a folder to go to, or true when the choosing is over. */
interface FileListing {
  context: 'picker' | 'filePicker';
  start: string;
  title: string;
  /** Takes the path chosen or typed. */
  take(path: string, folder: string): Outcome;
  /** The commands that the list leaves to its screen. */
  commands?: Partial<Record<CommandOf<'picker'>, (folder: string) => Outcome>>;
}

/** The files of a folder, until one is taken (true) or the user goes back (false). */
export async function listFiles({
  context,
  start,
  title,
  take,
  commands = {},
}: FileListing): Promise<boolean> {
  const forImport = context === 'filePicker';
  const summaries = new Map<string, Summary | undefined>();
  let listing: Listing = { folder: start, entries: [] };
  const filter = new Filter();
  let [current, first, reading, open] = [0, 0, false, true];
  const found = () =>
    narrowed(
      listing.entries.map(({ name }) => name),
      filter.text,
    ).map((i) => at(listing.entries, i));
  const enter = async (folder: string) => {
    listing = await listEntries(folder, forImport);
    filter.reset();
    current = 0;
    summaries.clear();
  };

  return withScreen(async (stage) => {
    const show = () => {
      first = scrolledTo(current, first, BOX.height);
      const inView = found().slice(first, first + BOX.height);
      stage.show(
        <>
          <Heading subject="PCFile Desktop" mode={title} />
          <Text row={3} column={2} text={`Folder ${clippedLeft(listing.folder, 71)}`} />
          <FilterLine
            row={4}
            column={2}
            width={78}
            name="Name "
            field={filter.field}
            inserting={filter.inserting}
          />
          <List
            box={BOX}
            name={title}
            lines={inView.map((entry) => entryLine(entry, summaries.get(entry.path)))}
            offset={first}
            current={current}
            focused={false}
          />
          {inView.length === 0 && filter.text && (
            <Text row={BOX.row} column={2} text="Nothing here has that name. Enter takes it as a path." />
          )}
        </>,
      );
      void describe(inView.find((entry) => holdsDatabase(entry) && !summaries.has(entry.path)));
    };
    // One at a time, so that opening a database never waits behind a whole folder.
    const describe = async (entry?: Entry) => {
      if (!entry || reading) return;
      reading = true;
      summaries.set(entry.path, await peek('summarize', { path: entry.path }));
      reading = false;
      if (open) show();
    };
    const choose = async (entry: Entry | undefined): Promise<boolean> => {
      if (entry?.kind === 'example') return (await commands.example?.(listing.folder)) === true;
      if (entry?.kind === 'file' && !forImport && isTextFile(entry.name)) {
        const ways = ['Read it', 'Make a database from it'];
        const way = importFormatOf(entry.name) ? await pick(entry.name, ways) : 0;
        if (way === 0) await showTextFile(entry.path);
        if (way !== 1) return false;
      }
      const isFolder = entry && ['folder', 'image', 'drive'].includes(entry.kind);
      const result = isFolder ? entry.path : await take(entry?.path ?? filter.text, listing.folder);
      if (typeof result === 'string') await enter(result);
      return result === true;
    };

    try {
      await attempt(() => enter(start));
      for (let again = false; ; ) {
        show();
        const action = await nextAction(context, { hidden: screen().desktop ? [] : ['dialog'] });
        const { id } = action;
        let done: boolean | undefined;
        if (action.kind === 'point' && action.target >= 0) {
          // If the first click of a double one has opened a folder, the second is spare.
          if (action.how === 'double' && again) continue;
          again = action.target === current;
          current = action.target;
          if (again) done = await attempt(() => choose(found()[current]));
        } else if (id === 'choose' && (filter.text || found().length > 0)) {
          done = await attempt(() => choose(/[\\/]|^~$/.test(filter.text) ? undefined : found()[current]));
        } else if (id === 'read') {
          const entry = found()[current];
          if (entry?.kind === 'file') await attempt(() => showTextFile(entry.path));
          else refuse('Highlight a text file first.');
        } else if (id === 'dialog') {
          const path = await call('chooseFile', { folder: listing.folder });
          if (path) done = await attempt(() => choose({ kind: 'file', name: '', path }));
        } else if (id === 'back' && !filter.text) {
          if ((await commands.back?.(listing.folder)) ?? true) return false;
        } else if (id && id !== 'back' && commands[id]) {
          done = (await attempt(async () => commands[id]?.(listing.folder))) === true;
        } else {
          const { text } = filter;
          if (id === 'back') filter.reset();
          else if (!filter.apply(action)) current = moved(id, current, found().length, BOX.height);
          if (filter.text !== text) current = 0;
        }
        if (done) return true;
      }
    } finally {
      open = false;
    }
  });
}

export async function chooseFile(folder: string, title: string): Promise<string | undefined> {
  let chosen: string | undefined;
  const take: FileListing['take'] = async (typed, from) => {
    const { path, kind } = await call('locate', { folder: from, typed });
    if (kind === 'folder') return path;
    chosen = path;
    return true;
  };
  await listFiles({ context: 'filePicker', start: folder, title, take });
  return chosen;
}
