import {
  ACCEPT,
  BACK,
  change,
  command,
  context,
  FIELD_KEYS,
  FORM_KEYS,
  MENU_KEYS,
  MOVES,
  QUIT_MENU,
  TEXT_KEYS,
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

const SIDEWAYS = {
  right: command('Tab Right', 'Right', 'Move the view right.'),
  left: command('Shift+Tab Left', 'Left', 'Move the view left.'),
};

const FILTER_KEYS = {
  ...MENU_KEYS,
  backspace: command('Backspace', 'Delete left', 'Delete the last character typed.'),
  back: BACK,
};

const EDITOR_KEYS = {
  accept: ACCEPT,
  cancel: command(
    'Escape',
    'Cancel',
    'End marking or drawing; else leave, asking first if there are changes.',
  ),
  field: command('F1 Ctrl+F', 'Field', 'Put in a field.'),
  draw: command(
    'F2 Ctrl+D',
    'Draw lines',
    'Make the arrow keys draw single lines, then double lines, then move again.',
  ),
  insertLine: command('F4 Ctrl+O', 'Insert a line', 'Open an empty line here.'),
  deleteLine: command('F5 Ctrl+Y', 'Delete the line', 'Delete this line and close the gap.'),
  erase: command('F6 Ctrl+B', 'Erase to the end', 'Erase from the cursor to the end of the line.'),
  mark: command(
    'F7 Ctrl+S',
    'Mark a block',
    'Start a block here, and stretch it with the arrows. Dragging does too.',
  ),
  copyBlock: command('F8 Ctrl+R', 'Copy the block', 'Remember the marked block.'),
  moveBlock: command('F9 Ctrl+U', 'Move the block', 'Lift the marked block, to put it down elsewhere.'),
  putBlock: command('Ctrl+W', 'Put the block down', 'Write the remembered block at the cursor.'),
  box: command(
    'Ctrl+G',
    'Frame the block',
    'Draw a box round the edge of the marked block. Typing a character fills the block.',
  ),
  undoTyping: command('Ctrl+Z', 'Undo', 'Take back the last edit.'),
  enter: command('Enter', 'New line', 'Go to the next line.'),
  tab: command('Tab', 'Tab', 'Move to the next tab stop.'),
  up: MOVES.up,
  down: MOVES.down,
  pageUp: MOVES.pageUp,
  pageDown: MOVES.pageDown,
  ...TEXT_KEYS,
};

const FORM_HINTS = { accept: 'Accept', cancel: 'Cancel', next: 'Next field' };
const EDITOR_HINTS = {
  accept: 'Accept',
  cancel: 'Cancel',
  field: 'Field',
  draw: 'Lines',
  insertLine: 'Add line',
  deleteLine: 'Delete line',
  mark: 'Mark',
  copyBlock: 'Copy',
  moveBlock: 'Move',
  putBlock: 'Put',
  box: 'Box',
  undoTyping: 'Undo',
};

/** Every place, and the commands that work there. Keys, menus, help, hints and the palette all come from here. */
export const CONTEXTS = {
  ...MENUS,
  picker: context(
    'Open a database',
    'Choose a database, a folder or a floppy image. Choosing a CSV file or a workbook makes a new database from it. Type to narrow the list, or type a whole path.',
    {
      ...FILTER_KEYS,
      create: command('F1 Ctrl+A', 'New database', 'Define a new database in this folder.'),
      example: command('F2 Ctrl+E', 'Open the example', 'Open your own copy of the example database.'),
      dialog: command('F4 Ctrl+O', "Use the system's window", "Choose the file in the system's own window."),
      settings: command('F8 Ctrl+P', 'Settings', 'Choose the colours and the font.'),
      back: command('Escape', 'Quit', 'Clear what is typed; else leave the program.'),
    },
    {
      choose: 'Open',
      create: 'New database',
      example: 'Example',
      dialog: 'Browse',
      settings: 'Settings',
      back: 'Quit',
    },
  ),
  filePicker: context(
    'Choose a file',
    'Choose a file or a folder. Type to narrow the list, or type a whole path.',
    {
      ...FILTER_KEYS,
      dialog: command('F4 Ctrl+O', "Use the system's window", "Choose the file in the system's own window."),
    },
    { choose: 'Choose', dialog: 'Browse', back: 'Back' },
  ),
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
  import: context(
    'Import',
    'This is what was found in the file. Nothing is written until you accept, and the import is then one undo step.',
    {
      ...MOVES,
      accept: { ...ACCEPT, keys: [...ACCEPT.keys, 'I'], label: 'Import' },
      choose: command('Enter M', 'Choose the field', 'Choose the field that the highlighted column fills.'),
      options: command('O', 'Options', 'Change the format, encoding or delimiter, or replace the records.'),
      problems: command('P', 'Problems and notes', 'List every problem and note.'),
      back: QUIT_MENU,
    },
    { accept: 'Import', choose: 'Field', options: 'Options', problems: 'Problems', back: 'Cancel' },
  ),
  fields: context(
    'Fields',
    'Type a name, Enter, a length, Enter, and so on. A name that ends in # is numeric. "Shown" makes a window: a field that shows fewer cells than it holds.',
    {
      accept: ACCEPT,
      cancel: FORM_KEYS.cancel,
      enter: command('Enter', 'Next', 'Go from the name to the length, and then to the next field.'),
      ...{
        next: command('Tab', 'Next column', 'Go to the next column.'),
        previous: command('Shift+Tab', 'Previous column', 'Go to the previous column.'),
      },
      ...{ up: MOVES.up, down: MOVES.down, pageUp: MOVES.pageUp, pageDown: MOVES.pageDown },
      rule: command(
        'F2 Ctrl+E',
        'Mask and calculation',
        "Choose the field's mask, constant and calculation, and try them.",
      ),
      insertField: command('F4 Ctrl+O', 'Insert a field', 'Make room for a new field here.'),
      deleteField: command('F5 Ctrl+Y', 'Drop the field', 'Take this field out.'),
      moveUp: command('F7 Ctrl+U', 'Move up', 'Move this field earlier in the order.'),
      moveDown: command('F8 Ctrl+D', 'Move down', 'Move this field later in the order.'),
      ...FIELD_KEYS,
    },
    {
      accept: 'Accept',
      cancel: 'Cancel',
      next: 'Next column',
      rule: 'Mask and calculation',
      insertField: 'Insert',
      deleteField: 'Drop',
      moveUp: 'Move up',
      moveDown: 'Move down',
    },
  ),
  painter: context(
    'Screen painter',
    "Write a field's name and then [ ], with as many cells between the brackets as it shows. Text between them is its default. Lengths, order and masks come next.",
    EDITOR_KEYS,
    EDITOR_HINTS,
  ),
  freeForm: context(
    'Free-form report',
    'Draw the report. Each run of @ is a value, and @@@.@@ a number; you choose what fills them next. The lines :HEADING, :DETAIL, :SUBTOTAL, :TOTAL and :FOOTING begin the sections.',
    EDITOR_KEYS,
    EDITOR_HINTS,
  ),
  reportEditor: context(
    'Report commands',
    'One command a line: "text", [FIELD], <FIELD> trimmed, (calculation), =20 to go to a column, /1 to end a line. :zz#.##: after a value is a mask, `a adds it to a total, and [`a] prints that. Sections begin with :HEADING, :DETAIL, :SUBTOTAL, :TOTAL and :FOOTING.',
    EDITOR_KEYS,
    EDITOR_HINTS,
  ),
  letterEditor: context(
    'Letter or label',
    'Write the text. .<FIELD> is a field, .<DATE*> today, and .<KEYIN*question> something asked when printing. Alone on a line: .IF (test), .ELSE, .ENDIF, .GROUP and .EGROUP to drop blank lines, and .FF for a new page.',
    EDITOR_KEYS,
    EDITOR_HINTS,
  ),
  graph: context(
    'Graph',
    'One key changes the graph.',
    {
      type: command(
        'T Space',
        'Next type',
        'Go through bars, level bars, stacked bars, line, scatter and pie.',
      ),
      grid: command('G', 'Grid', 'Show or hide the grid.'),
      log: command('L', 'Log scale', 'Use a logarithmic or a plain scale.'),
      cumulative: command('C', 'Cumulative', 'Show running totals, or the values.'),
      mean: command('M', 'Mean', 'Show or hide the mean.'),
      trend: command('R', 'Least-squares line', 'Show or hide the trend.'),
      average: command('A', 'Moving average', 'Average over 3, 5 or 12 points, or none.'),
      edit: command('E', 'Edit', 'Change the fields and titles.'),
      save: command('S', 'Save', 'Save as SVG or PNG.'),
      print: command('P', 'Print', 'Print the graph.'),
      back: QUIT_MENU,
    },
    {
      type: 'Type',
      grid: 'Grid',
      log: 'Log',
      cumulative: 'Cumulative',
      mean: 'Mean',
      trend: 'Trend',
      average: 'Average',
      edit: 'Edit',
      save: 'Save',
      print: 'Print',
      back: 'Quit',
    },
  ),
  smartKeys: context(
    'Smart keys',
    'A smart key plays keys for you, from wherever you press it. In its text, [13] is Enter, [9] Tab, [27] Esc, [315] to [324] are F1 to F10, ^1 plays Alt+1, and ^K waits for typing up to Enter. Esc interrupts.',
    {
      ...MENU_KEYS,
      choose: command('Enter P', 'Play', 'Play this smart key from the Master Menu.'),
      record: command('R', 'Record', 'Record keys into this smart key, until Alt+Y.'),
      edit: command('E', 'Edit', "Change this smart key's title and keys."),
      clear: command('D Delete', 'Delete', 'Empty this smart key, after asking.'),
      back: QUIT_MENU,
    },
    { choose: 'Play', record: 'Record', edit: 'Edit', clear: 'Delete', back: 'Quit' },
  ),
  questions: context(
    'Questions',
    'Type each answer. Where there is a choice, Space, the side arrows or a first letter change it.',
    FORM_KEYS,
    FORM_HINTS,
  ),
  list: context('List', 'Choose a line. Typing narrows the list.', FILTER_KEYS, {
    choose: 'Choose',
    back: 'Back',
  }),
  checklist: context(
    'List',
    'Mark the lines that you want, in the order that you want them. With none marked, all are taken.',
    {
      ...MOVES,
      choose: command('Space', 'Mark', 'Mark or unmark this line.'),
      accept: { ...ACCEPT, keys: ['Enter', ...ACCEPT.keys] },
      back: BACK,
    },
    { choose: 'Mark', accept: 'Accept', back: 'Back' },
  ),
  reader: context(
    'Reading',
    'Scroll with the arrow keys.',
    { ...MOVES, ...SIDEWAYS, back: { ...BACK, keys: ['Escape', 'Enter', 'Q'] } },
    { pageDown: 'More', right: 'Right', back: 'Close' },
  ),
  confirm: context(
    'Question',
    'Answer yes or no.',
    {
      yes: command('Y', 'Yes', 'Go ahead.'),
      no: command('N Escape', 'No', 'Leave things as they are.'),
      ...MOVES,
    },
    { yes: 'Yes', no: 'No' },
  ),
  retry: context(
    'Disk trouble',
    'Nothing has been lost. See to the disk and retry; or cancel, and what you typed stays on the screen.',
    {
      yes: command('R Enter', 'Retry', 'Try again.'),
      no: command('C Escape', 'Cancel', 'Give up for now.'),
      ...MOVES,
    },
    { yes: 'Retry', no: 'Cancel' },
  ),
};

export type ContextName = keyof typeof CONTEXTS;
export type CommandOf<Name extends ContextName> = Name extends ContextName
  ? keyof (typeof CONTEXTS)[Name]['commands'] & string
  : never;
