import { added, change, command, context, MOVES, QUIT_MENU, SIDEWAYS, standard } from './command.ts';
import { ERASE_RECORD, RECORD_HISTORY } from './history-screens.ts';
import { RELATED_KEYS, RELATED_QUESTION } from './link-keys.ts';
import { ADDED_UNDO_KEYS, FIND, FIND_KEYS, MENUS, UNDO_KEYS } from './menus.ts';
import { NOTE_BOX } from './note-keys.ts';
import { FORM_HINTS, FORM_KEYS } from './text-keys.ts';

const LABEL = command('Ctrl+L', 'Print a label', 'Print a label for this record.');

const ENTRY_KEYS = {
  ...FORM_KEYS,
  undoTyping: command('Ctrl+Z', 'Undo typing', 'Take back the last edit in this form.'),
};

const RECORD_ENTRY_KEYS = {
  ...ENTRY_KEYS,
  copyRecord: command('Ctrl+D', 'Copy the previous record', 'Fill the form from the record added last.'),
  copyField: standard(
    'F4 Ctrl+E',
    command('Ctrl+F', 'Copy this field of it', 'Fill this field from the record added last.'),
  ),
  choices: added(
    'F2 Ctrl+O Alt+Down',
    'List the choices',
    "Pick from this field's choices, the keys of its lookup, or the values in use.",
  ),
  today: added('F5 Ctrl+T', "Today's date", "Put today's date, or the time, in this field."),
  note: added(
    'F6 Ctrl+G',
    'Open the note',
    'Edit this note in a box, where Enter makes a line. Elsewhere Shift+Enter does.',
  ),
  replay: added(
    'F8 Ctrl+U',
    'Go on with what was set aside',
    'Type it in the fields that it was meant for, wherever the cursor is.',
  ),
  dropAside: added('F9 Ctrl+J', 'Drop what was set aside', 'Forget it. It stays among the earlier messages.'),
  anywhere: FIND,
  label: LABEL,
};

const MEND = command('Escape Backspace Left Right', 'Mend it', 'Go back to the field.');

export const RECORD_KEYS = {
  modify: change('M', 'Modify', 'Change this record.'),
  delete: standard('D Delete', change('D', 'Delete', 'Delete this record, after asking.')),
  add: change('A', 'Add records', 'Add new records.'),
  ...FIND_KEYS,
  past: RECORD_HISTORY,
  label: LABEL,
  ...UNDO_KEYS,
  back: { ...QUIT_MENU, label: 'Quit finding' },
};

/** Entering, finding and looking at records. */
export const RECORD_SCREENS = {
  entry: context(
    'Entering a record',
    'Calculated fields fill themselves in. When adding, accepting saves the record and shows an empty form; accepting an untouched form ends adding. On a PC, Alt with keypad digits types a character by its code.',
    RECORD_ENTRY_KEYS,
    {
      accept: 'Save',
      cancel: 'Cancel',
      replay: 'Go on with what is set aside',
      dropAside: 'Drop it',
      note: 'Note',
      choices: 'List',
      today: 'Today',
      copyRecord: 'Copy record',
      copyField: 'Copy field',
    },
  ),
  cell: context(
    'Editing a cell',
    'Enter, Tab and the arrows up and down save the record, with its calculations, and move on. F10 saves and stays.',
    RECORD_ENTRY_KEYS,
    { enter: 'Save', cancel: 'Cancel', note: 'Note', choices: 'List', today: 'Today' },
  ),
  note: NOTE_BOX,
  hasRelated: RELATED_QUESTION,
  refusedKeys: context(
    'Not all was taken',
    'A field refused some of what you typed, so nothing is saved yet. No letter answers here, in case you are already typing the next record.',
    {
      back: MEND,
      keep: command('F4 Ctrl+E', 'Keep it', 'Store what the field holds.'),
      widen: change('F2 Ctrl+W', 'Widen the field', 'Make the field long enough, and keep the whole text.'),
    },
    { back: 'Mend', keep: 'Keep', widen: 'Widen' },
  ),
  failedCheck: context(
    'A check has failed',
    'Nothing is saved yet. What you type here is set aside, in case you were already typing on.',
    { back: MEND, keep: command('F4 Ctrl+E', 'Accept it', 'This is only a warning. Keep the value.') },
    { back: 'Mend', keep: 'Accept it' },
  ),
  offThePath: context(
    'Answers that are now skipped',
    'With the answer as it now is, these fields are passed over, and so must be blank.',
    { back: MEND, clear: command('F4 Ctrl+E', 'Clear them', 'Blank the fields that are now skipped.') },
    { back: 'Back', clear: 'Clear them' },
  ),
  difference: context(
    'A difference',
    'The first entry of this record has another value here. Look at the paper, and choose.',
    {
      back: MEND,
      first: command('F2 Ctrl+T', 'Keep the first', 'The stored value is right.'),
      second: change('F4 Ctrl+E', 'Take mine', 'Store what you have typed.'),
    },
    { back: 'Type it again', first: 'Keep the first', second: 'Take mine' },
  ),
  typedTwice: context(
    'Typed twice',
    'What was set aside has reached a field that you typed by hand meanwhile, and the two differ.',
    {
      back: MEND,
      first: command('F2 Ctrl+T', 'Take what was set aside', 'Store what you typed first.'),
      second: command('F4 Ctrl+E', 'Keep what was typed since', 'Store what you typed by hand afterwards.'),
    },
    { back: 'Type it again', first: 'Set aside', second: 'Typed since' },
  ),
  clash: context(
    'Two changes to one field',
    'Someone else saved this record while you were changing it. The fields that only one of you changed are merged.',
    {
      back: MEND,
      first: command('F2 Ctrl+T', 'Keep theirs', 'Leave the value that the other person stored.'),
      second: change('F4 Ctrl+E', 'Store mine', 'Store your value over theirs.'),
    },
    { back: 'Back', first: 'Keep theirs', second: 'Store mine' },
  ),
  lackingLetters: context(
    'A letter that the database lacks',
    'A DOS code page has the letters of a few languages. Converting is one step, which can be undone.',
    {
      back: MEND,
      plain: command('F4 Ctrl+E', 'Use plain letters', 'Store the nearest letters that the database has.'),
      convert: change('F2 Ctrl+W', 'Convert to UTF-8', 'Make the database hold every language.'),
    },
    { back: 'Mend', plain: 'Plain letters', convert: 'Convert' },
  ),
  whichReading: context(
    'Which is meant?',
    "What you typed can be read in more than one way, and neither the field nor your system's number format settles it.",
    {
      back: MEND,
      first: command('F2 Ctrl+T', 'The first', 'Store the first reading.'),
      second: command('F4 Ctrl+D', 'The second', 'Store the second reading.'),
      third: command('F6 Ctrl+E', 'The third', 'Store the third reading.'),
    },
    { back: 'Mend', first: 'First', second: 'Second', third: 'Third' },
  ),
  draft: context(
    'An unsaved record',
    'This was being typed when the program last ended.',
    {
      ...MOVES,
      resume: command('Enter Y', 'Go on with it', 'Open the form with what was typed.'),
      discard: command('Delete Ctrl+D', 'Discard it', 'Forget what was typed.'),
      back: command('Escape N', 'Not now', 'Keep it, and be asked at the next open.'),
    },
    { resume: 'Go on with it', discard: 'Discard', back: 'Not now' },
  ),
  searchForm: context(
    'Simple search',
    'Every field that you type in must match. MIT finds what begins with it, ~MIT what contains it, and ?RAWLINS what sounds like it. _ stands for any character. A numeric field matches its whole value. With the Standard keys, a date can be today or last month, and a job asks before it takes what only begins so.',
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
      erase: ERASE_RECORD,
      ...RELATED_KEYS,
      findNext: command('F Enter', 'Find next', 'Show the next record that matches the search.'),
      matches: command('L', 'List the matches', 'Browse the records that match the search.'),
      down: command('N Down Right', 'Next record', 'Show the next record.'),
      up: command('P Up Left', 'Previous record', 'Show the previous record.'),
      pageDown: MENUS.find.commands.pageDown,
      pageUp: MENUS.find.commands.pageUp,
      note: command('V', 'View the note', 'Show the whole of a note.'),
      turn: command(
        'Tab',
        'Next field',
        'Move through the fields, to see all of a long one or another page.',
      ),
    },
    {
      modify: 'Modify',
      note: 'View note',
      related: 'Go to related',
      addRelated: 'Add related',
      delete: 'Delete',
      add: 'Add',
      search: 'Search',
      findNext: 'Find next',
      matches: 'List',
      past: 'History',
      down: 'Next',
      up: 'Previous',
      beginning: 'Beginning',
      ending: 'End',
      number: 'Number',
      pageDown: 'Browse',
      back: 'Quit',
    },
  ),
  duplicates: context(
    'Duplicates',
    'Records that agree, but for case, accents, blanks and punctuation, are shown side by side. A star marks the fields in which they differ.',
    {
      ...MOVES,
      ...SIDEWAYS,
      nextGroup: command('N Enter', 'Next group', 'Show the next group.'),
      previousGroup: command('P', 'Previous group', 'Show the previous group.'),
      merge: change(
        'G',
        'Merge',
        "Merge the others into the highlighted record, choosing each field's value.",
      ),
      print: command('Ctrl+P', 'Print the duplicates', 'Print every group, or save them as a PDF.'),
      modify: RECORD_KEYS.modify,
      delete: RECORD_KEYS.delete,
      ...ADDED_UNDO_KEYS,
      back: QUIT_MENU,
    },
    {
      nextGroup: 'Next',
      previousGroup: 'Previous',
      right: 'Other',
      merge: 'Merge',
      print: 'Print',
      modify: 'Modify',
      delete: 'Delete',
      back: 'Quit',
    },
  ),
  errors: context(
    'Error list',
    'These stored values break a rule or do not fit their type. The rule is in brackets.',
    {
      ...MOVES,
      mend: command('Enter M', 'Mend it', 'Modify the record at that field, and come back here.'),
      print: command('Ctrl+P P', 'Print the list', 'Print the list, or save it as a PDF or as text.'),
      ...ADDED_UNDO_KEYS,
      back: QUIT_MENU,
    },
    { mend: 'Mend', print: 'Print', back: 'Quit' },
  ),
  undelete: context(
    'Undelete',
    'The record deleted last comes first. For one that another program deleted, you are asked for its first character.',
    {
      restore: change('U Y Enter', 'Undelete', 'Bring this record back.'),
      down: command('N Down', 'Next', 'Show the next deleted record.'),
      up: command('P Up', 'Previous', 'Show the previous deleted record.'),
      past: command('H', 'History of this record', 'Show who changed and deleted it, or erase it.'),
      back: QUIT_MENU,
    },
    { restore: 'Undelete', down: 'Next', up: 'Previous', past: 'History', back: 'Quit' },
  ),
};
