import { added, BACK, change, command, context, MOVES, SIDEWAYS, standard } from './command.ts';
import { RECORD_KEYS } from './record-screens.ts';
import { FILTER_KEYS } from './text-keys.ts';

/** What the list does with its columns. Where letters are typed, only the other keys work. */
const TABLE_KEYS = {
  editCell: change(
    'F2 Ctrl+E',
    'Edit this cell',
    'Change the highlighted value in place. So does a double click.',
  ),
  values: command(
    'F4 Ctrl+G',
    'Values of this column',
    "Count the column's values, and narrow the list to one.",
  ),
  print: command('Ctrl+P', 'Print the list', 'Print what the list shows, or save it as a PDF.'),
  export: command('F9 Ctrl+O', 'Export the list', 'Export what the list shows.'),
};

/** The list, and the list while it is searched. */
export const LIST_SCREENS = {
  browse: context(
    'Browse',
    "One record a line. With the Standard keys, typing replaces a cell, as in a spreadsheet. A click on a heading sorts the view, and one on a record's number opens it. A numeric column shows its sum at the top.",
    {
      ...MOVES,
      up: standard('Up', command('Up P', 'Up', 'Move up one record.')),
      down: standard('Down', command('Down N', 'Down', 'Move down one record.')),
      first: standard('Home Ctrl+Home Ctrl+Up', MOVES.first, 'Cmd+Up'),
      last: standard('End Ctrl+End Ctrl+Down', MOVES.last, 'Cmd+Down'),
      pageUp: standard('PgUp', command('PgUp -', 'Page up', 'Move up one screen.')),
      pageDown: standard('PgDn', command('PgDn +', 'Page down', 'Move down one screen.')),
      ...SIDEWAYS,
      choose: command(
        'Enter',
        'Open the record',
        'Show the highlighted record on its form, or fold its group.',
      ),
      sort: standard(
        'F7 Ctrl+T',
        command('F7 O', 'Sort by this column', 'Sort by the highlighted column; again to reverse.'),
      ),
      ...TABLE_KEYS,
      values: standard('F4 Ctrl+G', { ...TABLE_KEYS.values, keys: ['V', 'F4', 'Ctrl+G'] }),
      views: command('F5 Ctrl+W', 'Views', 'Open a named view, or save this one under a name.'),
      filter: command('F6 Ctrl+B', 'Filter', 'Narrow the list by a field, a comparison and a value.'),
      layout: command(
        'F8 Ctrl+D',
        'Groups and columns',
        'Group the records, arrange the columns, or change the text size.',
      ),
      widen: standard(
        'Backspace',
        command('U Backspace', 'Take a narrowing off', 'Take off the marks, or one of the filters.'),
      ),
      mark: command(
        'Space',
        'Mark the row',
        'Mark or unmark this row. Printing, exporting and deleting then take the marked rows.',
      ),
      global: change('Ctrl+R', 'Change them all', 'Modify or delete all the records of the view.'),
      selectUp: added('Shift+Up', 'Select up', 'Stretch a block of cells upwards.'),
      selectDown: added('Shift+Down', 'Select down', 'Stretch a block of cells downwards.'),
      selectLeft: added('Shift+Left', 'Select left', 'Stretch a block of cells to the left.'),
      selectRight: added('Shift+Right', 'Select right', 'Stretch a block of cells to the right.'),
      selectAll: added('Ctrl+A', 'Select all', 'Select every cell of the view.'),
      copyCells: command(
        'Insert',
        'Copy the cells',
        'Copy the block, or this cell, for a spreadsheet. So does Ctrl+C; Ctrl+V pastes cells.',
      ),
      hide: standard(
        'Ctrl+H',
        command('H', 'Hide this column', 'Hide the highlighted column. It is remembered.'),
      ),
      columns: standard(
        'Ctrl+U',
        command('C', 'Choose the columns', 'Choose the columns to show, and their order.'),
      ),
      moveLeft: standard(
        'Ctrl+Left',
        command('< Ctrl+Left', 'Move this column left', 'Swap it with the column before it.'),
      ),
      moveRight: standard(
        'Ctrl+Right',
        command('> Ctrl+Right', 'Move this column right', 'Swap it with the column after it.'),
      ),
      ...RECORD_KEYS,
      modify: standard('Ctrl+M', RECORD_KEYS.modify),
      delete: standard('Delete', {
        ...RECORD_KEYS.delete,
        help: 'Delete this record or the marked ones, or empty a block of cells.',
      }),
      add: standard('F1 Ctrl+N', RECORD_KEYS.add),
      search: standard('Ctrl+S', RECORD_KEYS.search),
      anywhere: standard('Ctrl+F', RECORD_KEYS.anywhere),
      beginning: standard('Ctrl+PgUp', RECORD_KEYS.beginning),
      ending: standard('Ctrl+PgDn', RECORD_KEYS.ending),
      number: standard('Ctrl+J', RECORD_KEYS.number),
      past: standard('Ctrl+I', RECORD_KEYS.past),
      back: standard('Escape', RECORD_KEYS.back),
    },
    {
      choose: 'Open',
      editCell: 'Edit',
      values: 'Narrow',
      print: 'Print',
      export: 'Export',
      views: 'Views',
      filter: 'Filter',
      sort: 'Sort',
      layout: 'Layout',
      widen: 'Show more',
      anywhere: 'Find',
      add: 'Add',
      mark: 'Mark',
      delete: 'Delete',
      modify: 'Form',
      search: 'Search',
      past: 'History',
      back: 'Back',
    },
  ),
  noRecord: context(
    'The record has gone',
    'Someone else has taken away what the highlight was on. What you type is set aside, so that it reaches no other record. Choose one, and then type it there or drop it.',
    {
      ...MOVES,
      ...SIDEWAYS,
      replay: command(
        'F8 Ctrl+U',
        'Type it here',
        'Type what was set aside in the record that you have chosen.',
      ),
      dropAside: command(
        'F9 Ctrl+J',
        'Drop what was set aside',
        'Forget it. It stays among the earlier messages.',
      ),
      back: BACK,
    },
    { replay: 'Type it here', dropAside: 'Drop it', back: 'Back' },
  ),
  narrow: context(
    'Search anywhere',
    'Type, and the list narrows to the records that hold every word, in any field and with any accents.',
    {
      ...FILTER_KEYS,
      ...TABLE_KEYS,
      sort: command('F7 Ctrl+T', 'Sort by this column', 'Sort by the highlighted column; again to reverse.'),
      views: command('F5 Ctrl+W', 'Views', 'Open a named view, or save this one under a name.'),
      global: change('Ctrl+R', 'Change them all', 'Modify or delete all the records that match.'),
      nextColumn: standard('Tab', SIDEWAYS.right),
      previousColumn: standard('Shift+Tab', SIDEWAYS.left),
    },
    { choose: 'Open', editCell: 'Edit', values: 'Narrow', print: 'Print', export: 'Export', back: 'Back' },
  ),
};
