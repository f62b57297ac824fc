import { ACCEPT, change, command, context, MENU_KEYS, MOVES, QUIT_MENU, standard } from './command.ts';
import { FILTER_KEYS } from './text-keys.ts';

/** Choosing files, importing, graphs and smart keys. */
export const TOOL_SCREENS = {
  picker: context(
    'Open a database',
    'Choose a database, a folder or a floppy image. Choosing a CSV file or a workbook makes a new database from it. Type to narrow the list, or type a whole path.',
    {
      ...FILTER_KEYS,
      create: standard(
        'F1 Ctrl+N',
        command('F1 Ctrl+A', 'New database', 'Define a new database in this folder.'),
      ),
      example: command('F2 Ctrl+E', 'Open the example', 'Open your own copy of the example database.'),
      dialog: command('F4 Ctrl+O', "Use the system's window", "Choose the file in the system's own window."),
      read: command('F5 Ctrl+R', 'Read a text file', 'Show the highlighted file as text.'),
      settings: command('F8 Ctrl+P', 'Settings', 'Choose the colours, the font and the keys.'),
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
  import: context(
    'Import',
    'This is what was found in the file. Nothing is written until you accept, and the import is then one undo step.',
    {
      ...MOVES,
      accept: standard('F10 Ctrl+S Ctrl+Enter I', {
        ...ACCEPT,
        keys: [...ACCEPT.keys, 'I'],
        label: 'Import',
      }),
      choose: command(
        'Enter M',
        'Choose the field',
        'Choose the field that it fills. For a new database, its name, kind and length.',
      ),
      leaveOut: command(
        'Space Delete',
        'Leave the column out',
        'Leave the highlighted column out, or for a new database take it again.',
      ),
      sheet: command('S', 'Choose the sheet', "Read another of the workbook's sheets."),
      options: command('O', 'Options', 'Change the format, encoding or delimiter, or replace the records.'),
      problems: command('P', 'Problems and notes', 'List every problem and note.'),
      back: QUIT_MENU,
    },
    {
      accept: 'Import',
      choose: 'Column',
      leaveOut: 'Leave out',
      sheet: 'Sheet',
      options: 'Options',
      problems: 'Problems',
      back: 'Cancel',
    },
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
      keep: change('K', 'Keep these settings', 'Save the settings under a name, which Graphs then lists.'),
      manage: change('F', 'Copy, rename or delete them', 'Copy, rename or delete the saved settings.'),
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
      keep: 'Keep',
      print: 'Print',
      back: 'Quit',
    },
  ),
  smartKeys: context(
    'Smart keys',
    'A smart key plays keys for you, from wherever you press it. In its text, [13] is Enter, [9] Tab, [27] Esc, [315] to [324] are F1 to F10, ^1 plays Alt+1, and ^K waits for typing up to Enter. Esc interrupts.',
    {
      ...MENU_KEYS,
      choose: command('Enter P F10', 'Play', 'Play this smart key from the Master Menu.'),
      record: command('R', 'Record', 'Record keys into this smart key, until Alt+Y.'),
      edit: command('E', 'Edit', "Change this smart key's title and keys."),
      clear: command('D Delete', 'Delete', 'Empty this smart key, after asking.'),
      back: QUIT_MENU,
    },
    { choose: 'Play', record: 'Record', edit: 'Edit', clear: 'Delete', back: 'Quit' },
  ),
};
