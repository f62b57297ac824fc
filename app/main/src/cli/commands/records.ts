import {
  addTyped,
  applyGlobal,
  calculate,
  counted,
  emptyScope,
  grouped,
  sortDatabase,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { changing } from '../databases.ts';
import { inEitherPage, inPageOf } from '../letters.ts';
import { answer, commandJob, say, warn } from '../output.ts';

export async function add(args: Arguments): Promise<void> {
  const { assignments } = args;
  const place = await changing(args, async (database) =>
    database.placeOf(
      await inEitherPage(args, database, () => addTyped(database, inPageOf(database, assignments, args))),
    ),
  );
  say(`Added record ${grouped(place)}.`);
}

export async function update(args: Arguments): Promise<void> {
  const action = { kind: 'modify', values: args.assignments, literal: args.has('literal') } as const;
  const { selected, changed } = await changing(args, (database) =>
    inEitherPage(args, database, () =>
      applyGlobal(
        database,
        args.selection,
        { ...action, values: inPageOf(database, action.values, args) },
        { job: commandJob(), related: args.related },
      ),
    ),
  );
  if (!action.literal && action.values.some(([, value]) => value.includes('_'))) {
    warn('Each _ kept the character that was there. To store underscores, undo and add --literal.');
  }
  say(
    `Updated ${counted(changed, 'record')}${changed < selected ? ` of the ${grouped(selected)} that match` : ''}.`,
  );
}

export async function deleteCommand(args: Arguments): Promise<void> {
  const { changed } = await changing(args, (database) =>
    applyGlobal(database, args.selection, { kind: 'delete' }, { job: commandJob(), related: args.related }),
  );
  say(`Deleted ${counted(changed, 'record')}.`);
}

export async function sort(args: Arguments): Promise<void> {
  const count = await changing(args, async (database) => {
    await sortDatabase(database, args.words.slice(1), commandJob());
    return database.count;
  });
  say(`Sorted ${counted(count, 'record')}.`);
}

export function calc(args: Arguments): void {
  const { text, overflow } = calculate(args.word(0), args.text('mask'), emptyScope(args.codePage));
  if (overflow) warn('The number does not fit the mask.');
  answer(text);
}
