import { change, command, context, MOVES, QUIT_MENU } from './command.ts';

export const ERASE_RECORD = change(
  'X',
  'Erase for good',
  'Erase this record, its past and our copies of it, after asking.',
);

export const RECORD_HISTORY = command(
  'Y',
  'History of this record',
  'Show who changed it, and put back earlier values.',
);

/** The log: a record's part of it, all of it, and one entry. */
export const HISTORY_SCREENS = {
  recordHistory: context(
    "A record's history",
    'The newest change comes first. Putting something back is an ordinary change: it is checked, logged, and can be undone.',
    {
      ...MOVES,
      choose: command('Enter', 'Read it whole', 'Show the highlighted values in full.'),
      value: change('V', 'Put back this value', 'Give the field the value that it had before this change.'),
      version: change(
        'W',
        'Put back this version',
        'Give the whole record the values that it had before this change.',
      ),
      erase: ERASE_RECORD,
      back: QUIT_MENU,
    },
    { choose: 'Read', value: 'Put back value', version: 'Whole version', erase: 'Erase', back: 'Back' },
  ),
  log: context(
    'History of changes',
    'Every change by every user, the newest first.',
    {
      ...MOVES,
      choose: command('Enter', 'Open the entry', 'List the records that it changed.'),
      toggle: change('O', 'Turn it off or on', 'Stop or start logging, for every user of this database.'),
      trim: change('T', 'Trim', 'Erase the entries that are older than some days.'),
      back: QUIT_MENU,
    },
    { choose: 'Open', toggle: 'Off/on', trim: 'Trim', back: 'Back' },
  ),
  logEntry: context(
    'An entry of the history',
    'The records that one change touched.',
    {
      ...MOVES,
      choose: command('Enter', "The record's history", 'Show all that has happened to this record.'),
      back: QUIT_MENU,
    },
    { choose: 'History', back: 'Back' },
  ),
};
