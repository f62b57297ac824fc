import {
  addTyped,
  applyGlobal,
  calculate,
  counted,
  emptyScope,
  grouped,
  sortDatabase,
} from 'pcfile-core/internal';
import { command } from '../command.ts';
import { changing } from '../databases.ts';
import { assignmentsIn, CLASSIC, NO_UNDO, PLAIN_LETTERS, RELATED, selectionOf, TO_UTF8 } from '../flags.ts';
import { inEitherPage, inPageOf } from '../letters.ts';
import { answer, commandJob, say, warn } from '../output.ts';

export const addCommand = command(
  'add',
  'Add a record as if typed: with masks, automatic fields and calculations.',
)
  .argument('<DB>')
  .argument('<FIELD=VALUE...>')
  .addOption(PLAIN_LETTERS)
  .addOption(TO_UTF8);

addCommand.action(async (db, words, flags) => {
  const assignments = assignmentsIn(words);
  const place = await changing(db, flags, async (database) =>
    database.placeOf(
      await inEitherPage(flags, database, () => addTyped(database, inPageOf(database, assignments, flags))),
    ),
  );
  say(`Added record ${grouped(place)}.`);
});

export const updateCommand = command('update', 'Change the records that match.')
  .argument('<DB>')
  .argument('<FIELD=VALUE...>')
  .requiredOption('--where <EXPR>', 'the records to change')
  .option('--classic', "PC-File's rules: = means begins with, and _ in a value keeps the character there")
  .option('--literal', 'store _ as it is, even with --classic')
  .addOption(RELATED)
  .addOption(PLAIN_LETTERS)
  .addOption(TO_UTF8)
  .addOption(NO_UNDO);

updateCommand.action(async (db, words, flags) => {
  const action = {
    kind: 'modify',
    values: assignmentsIn(words),
    literal: flags.literal || !flags.classic,
  } as const;
  const { selected, changed } = await changing(db, flags, (database) =>
    inEitherPage(flags, database, () =>
      applyGlobal(
        database,
        selectionOf(flags),
        { ...action, values: inPageOf(database, action.values, flags) },
        { job: commandJob(), related: flags.related },
      ),
    ),
  );
  if (!action.literal && action.values.some(([, value]) => value.includes('_'))) {
    warn('Each _ kept the character that was there. To store underscores, undo and add --literal.');
  }
  say(
    `Updated ${counted(changed, 'record')}${changed < selected ? ` of the ${grouped(selected)} that match` : ''}.`,
  );
});

export const deleteCommand = command('delete', 'Delete the records that match.')
  .argument('<DB>')
  .requiredOption('--where <EXPR>', 'the records to delete')
  .addOption(CLASSIC)
  .addOption(RELATED)
  .addOption(NO_UNDO);

deleteCommand.action(async (db, flags) => {
  const { changed } = await changing(db, flags, (database) =>
    applyGlobal(
      database,
      selectionOf(flags),
      { kind: 'delete' },
      { job: commandJob(), related: flags.related },
    ),
  );
  say(`Deleted ${counted(changed, 'record')}.`);
});

export const sortCommand = command(
  'sort',
  'Sort by FIELD, FIELD,start,length, FIELD,D (dates), FIELD,R, FIELD,S or (expression). :desc reverses a key.',
)
  .argument('<DB>')
  .argument('<KEY...>');

sortCommand.action(async (db, keys, flags) => {
  const count = await changing(db, flags, async (database) => {
    await sortDatabase(database, keys, commandJob());
    return database.count;
  });
  say(`Sorted ${counted(count, 'record')}.`);
});

export const calcCommand = command('calc', 'Work out a formula.')
  .argument('<EXPR>')
  .addOption(CLASSIC)
  .option('--mask <MASK>', 'how to write the result, such as z,zz#.##');

calcCommand.action((expression, flags) => {
  const language = flags.classic ? 'classic' : 'formula';
  const { text, overflow } = calculate(expression, flags.mask, { ...emptyScope(flags.codepage), language });
  if (overflow) warn('The number does not fit the mask.');
  answer(text);
});
