import {
  change,
  command,
  context,
  FILTER_KEYS,
  FORM_HINTS,
  FORM_KEYS,
  MOVES,
  QUIT_MENU,
  SIDEWAYS,
} from './command.ts';
import { FIND_KEYS, MENUS, UNDO_KEYS } from './menus.ts';

const LABEL = command('Ctrl+L', 'Print a label', 'Print a label for this record.');

const ENTRY_KEYS = {
  ...FORM_KEYS,
  undoTyping: command('Ctrl+Z', 'Undo typing', 'Take back the last edit in this form.'),
};

const RECORD_KEYS = {
  modify: change('M', 'Modify', 'Change this record.'),
  delete: change('D', 'Delete', 'Delete this record, after asking.'),
  add: change('A', 'Add records', 'Add new records.'),
  ...FIND_KEYS,
  label: LABEL,
  ...UNDO_KEYS,
  back: { ...QUIT_MENU, label: 'Quit finding' },
};

/** Entering, finding and looking at records. */
export const RECORD_SCREENS = {
  entry: context(
    'Entering a record',
    'Type over what is there. Calculated fields fill themselves in. When adding, accepting saves the record and shows an empty form; accepting an untouched form ends adding. Alt with keypad digits types a character by its code.',
    {
      ...ENTRY_KEYS,
      copyRecord: command('Ctrl+D', 'Copy the previous record', 'Fill the form from the record added last.'),
      copyField: command('Ctrl+F', 'Copy this field of it', 'Fill this field from the record added last.'),
      label: LABEL,
    },
    { accept: 'Save', cancel: 'Cancel', copyRecord: 'Copy record', copyField: 'Copy field' },
  ),
  searchForm: context(
    'Simple search',
    'Every field that you type in must match. MIT finds what begins with it, ~MIT what contains it, and ?RAWLINS what sounds like it. _ stands for any character. A numeric field matches its whole value.',
    ENTRY_KEYS,
    { ...FORM_HINTS, accept: 'Search' },
  ),
  globalForm: context(
    'New values',
    'A field that you type in is replaced in every chosen record, and the others are left alone. _ keeps the character that is there; a single blank empties the field.',
    ENTRY_KEYS,
    { ...FORM_HINTS, accept: 'Preview' },
  ),
  record: context(
    'A record',
    'The record is only shown here; Modify changes it.',
    {
      ...RECORD_KEYS,
      findNext: command('F Enter', 'Find next', 'Show the next record that matches the search.'),
      matches: command('L', 'List the matches', 'Browse the records that match the search.'),
      down: command('N Down Right', 'Next record', 'Show the next record.'),
      up: command('P Up Left', 'Previous record', 'Show the previous record.'),
      pageDown: MENUS.find.commands.pageDown,
      pageUp: MENUS.find.commands.pageUp,
      turn: command(
        'Tab',
        'Next field',
        'Move through the fields, to see all of a long one or another page.',
      ),
    },
    {
      modify: 'Modify',
      delete: 'Delete',
      add: 'Add',
      search: 'Search',
      findNext: 'Find next',
      matches: 'List',
      down: 'Next',
      up: 'Previous',
      beginning: 'Beginning',
      ending: 'End',
      number: 'Number',
      pageDown: 'Browse',
      back: 'Quit',
    },
  ),
  browse: context(
    'Browse',
    'One record a line. The highlighted name is the column that Sort uses.',
    {
      ...MOVES,
      up: command('Up P', 'Up', 'Move up one record.'),
      down: command('Down N', 'Down', 'Move down one record.'),
      pageUp: command('PgUp -', 'Page up', 'Move up one screen.'),
      pageDown: command('PgDn +', 'Page down', 'Move down one screen.'),
      ...SIDEWAYS,
      choose: command('Enter', 'Open the record', 'Show the highlighted record on its form.'),
      sort: change('F7 O', 'Sort by this column', 'Sort by the highlighted column; again to reverse.'),
      ...RECORD_KEYS,
    },
    {
      choose: 'Open',
      right: 'Next column',
      sort: 'Sort',
      anywhere: 'Narrow',
      search: 'Search',
      modify: 'Modify',
      delete: 'Delete',
      add: 'Add',
      number: 'Number',
      back: 'Back',
    },
  ),
  narrow: context(
    'Search anywhere',
    'Type, and the list narrows to the records that hold the text in any field.',
    { ...FILTER_KEYS, ...SIDEWAYS },
    { choose: 'Open', right: 'Next column', back: 'Back' },
  ),
  duplicates: context(
    'Duplicates',
    'Records that agree are shown side by side. A star marks the fields in which they differ.',
    {
      ...MOVES,
      ...SIDEWAYS,
      nextGroup: command('N Enter', 'Next group', 'Show the next group.'),
      previousGroup: command('P', 'Previous group', 'Show the previous group.'),
      modify: RECORD_KEYS.modify,
      delete: RECORD_KEYS.delete,
      back: QUIT_MENU,
    },
    {
      nextGroup: 'Next group',
      previousGroup: 'Previous',
      right: 'Other record',
      modify: 'Modify',
      delete: 'Delete',
      back: 'Quit',
    },
  ),
  undelete: context(
    'Undelete',
    "Deleting overwrote the record's first character. It is put back if the history knows it; else you are asked.",
    {
      restore: change('U Y Enter', 'Undelete', 'Bring this record back.'),
      down: command('N Down', 'Next', 'Show the next deleted record.'),
      up: command('P Up', 'Previous', 'Show the previous deleted record.'),
      back: QUIT_MENU,
    },
    { restore: 'Undelete', down: 'Next', up: 'Previous', back: 'Quit' },
  ),
};
