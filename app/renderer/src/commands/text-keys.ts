import { ACCEPT, added, BACK, type Command, command, MENU_KEYS, MOVES, standard } from './command.ts';

/** What the full-screen editor shares with a one-line input. */
export const TEXT_KEYS = {
  left: command('Left', 'Left', 'Move left one cell.'),
  right: command('Right', 'Right', 'Move right one cell.'),
  home: standard('Home Ctrl+Home', command('Home', 'Start', 'Go to the start of the text.'), 'Cmd+Left'),
  end: standard('End Ctrl+End', command('End', 'End', 'Go past the last character.'), 'Cmd+Right'),
  wordLeft: standard('Ctrl+Left', command('Ctrl+Left', 'Word left', 'Move left one word.'), 'Alt+Left'),
  wordRight: standard('Ctrl+Right', command('Ctrl+Right', 'Word right', 'Move right one word.'), 'Alt+Right'),
  backspace: command('Backspace', 'Delete left', 'Delete the character left of the cursor.'),
  delete: command('Delete', 'Delete here', 'Delete the character at the cursor.'),
  insert: command('Insert', 'Insert or overtype', 'Switch between overtyping and inserting.'),
};

/** What the Standard set adds to every one-line input. */
export const TEXT_BOX_KEYS = {
  selectAll: added('Ctrl+A', 'Select all', 'Select the whole text.'),
  selectLeft: added('Shift+Left', 'Select left', 'Select one more cell to the left.'),
  selectRight: added('Shift+Right', 'Select right', 'Select one more cell to the right.'),
  selectHome: added(
    'Shift+Home Shift+Up Ctrl+Shift+Home',
    'Select to the start',
    'Select to the start of the text.',
    'Cmd+Shift+Left',
  ),
  selectEnd: added(
    'Shift+End Shift+Down Ctrl+Shift+End',
    'Select to the end',
    'Select to the end of the text.',
    'Cmd+Shift+Right',
  ),
  selectWordLeft: added(
    'Ctrl+Shift+Left',
    'Select a word left',
    'Select one more word to the left.',
    'Alt+Shift+Left',
  ),
  selectWordRight: added(
    'Ctrl+Shift+Right',
    'Select a word right',
    'Select one more word to the right.',
    'Alt+Shift+Right',
  ),
  deleteWordLeft: added(
    'Ctrl+Backspace',
    'Delete a word left',
    'Delete the word left of the cursor.',
    'Alt+Backspace',
  ),
  deleteWordRight: added(
    'Ctrl+Delete',
    'Delete a word right',
    'Delete the word right of the cursor.',
    'Alt+Delete',
  ),
  deleteHome: added(
    'Ctrl+Shift+Backspace',
    'Delete to the start',
    'Delete everything left of the cursor.',
    'Cmd+Backspace',
  ),
  cut: added('Ctrl+X', 'Cut', 'Move the selection to the clipboard. C in place of X copies, and V pastes.'),
  undoTyping: added('Ctrl+Z', 'Undo typing', 'Take back the last run of typing.'),
  redoTyping: added('Ctrl+Y Ctrl+Shift+Z', 'Redo typing', 'Bring back typing that was undone.'),
};

export const FIELD_KEYS = {
  ...TEXT_KEYS,
  ...TEXT_BOX_KEYS,
  blank: command('Ctrl+B', 'Blank to the end', 'Blank from the cursor to the end of the field.'),
  remember: command('Ctrl+R', 'Remember', 'Remember the text from the cursor to the end of the field.'),
  write: command(
    'Ctrl+W',
    'Write what is remembered',
    "Write the remembered text, or the calculator's answer.",
  ),
};

export const FORM_KEYS = {
  accept: ACCEPT,
  cancel: command('Escape', 'Cancel', 'Leave without saving anything.'),
  enter: command('Enter', 'Next field, or accept', 'Go to the next field. In the last field, accept.'),
  next: standard('Tab', command('Tab Down', 'Next field', 'Go to the next field, wrapping round.')),
  previous: standard(
    'Shift+Tab',
    command('Shift+Tab Up', 'Previous field', 'Go to the previous field, wrapping round.'),
  ),
  down: added('Down', 'Down', 'Go down a row of a superfield, or to the next field.'),
  up: added('Up', 'Up', 'Go up a row of a superfield, or to the previous field.'),
  firstField: command('PgUp', 'First field', 'Go to the first field.'),
  lastField: command('PgDn', 'Last field', 'Go to the last field.'),
  ...FIELD_KEYS,
};

export const FORM_HINTS = { accept: 'Accept', cancel: 'Cancel', next: 'Next field' };

const standardOnly = (whole: Command): Command => ({
  ...whole,
  keys: [],
  standard: whole.standard ?? whole.keys,
});

/** A list with a line that narrows it. Home and End move in that line once it has text. */
export const FILTER_KEYS = {
  ...MENU_KEYS,
  first: standard('Home', MOVES.first, 'Cmd+Left'),
  last: standard('End', MOVES.last, 'Cmd+Right'),
  ...TEXT_BOX_KEYS,
  selectAll: standard('Ctrl+A Ctrl+F', TEXT_BOX_KEYS.selectAll),
  left: standardOnly(TEXT_KEYS.left),
  right: standardOnly(TEXT_KEYS.right),
  wordLeft: standardOnly(TEXT_KEYS.wordLeft),
  wordRight: standardOnly(TEXT_KEYS.wordRight),
  backspace: TEXT_KEYS.backspace,
  delete: standardOnly(TEXT_KEYS.delete),
  insert: standardOnly(TEXT_KEYS.insert),
  back: BACK,
};
