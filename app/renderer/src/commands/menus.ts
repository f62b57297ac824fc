import { REMEDIES } from 'pcfile-core/pure';
import { added, change, command, menu, standard } from './command.ts';

const IMPORT_REMEDIES = Object.fromEntries(
  Object.entries(REMEDIES).flatMap(([name, { choice }]) =>
    choice ? [[name, command(choice.key, choice.label, choice.help)]] : [],
  ),
);

export const UNDO_KEYS = {
  undo: change('Ctrl+Z', 'Undo the last change', 'Take back the last change to the database.'),
  redo: change('Ctrl+Y Ctrl+Shift+Z', 'Redo', 'Make an undone change again.'),
};

export const ADDED_UNDO_KEYS = {
  undo: standard('Ctrl+Z', { ...UNDO_KEYS.undo, keys: [] }),
  redo: standard('Ctrl+Y Ctrl+Shift+Z', { ...UNDO_KEYS.redo, keys: [] }),
};

export const FIND = added(
  'Ctrl+F',
  'Search anywhere',
  'List the records that hold what you type, in any field.',
);

export const FIND_KEYS = {
  search: command('S', 'Search', 'Search for records by what they hold.'),
  anywhere: standard(
    '/ Ctrl+F',
    command(
      '/',
      'Search anywhere',
      'Type, and the list narrows to the records that hold the text in any field.',
    ),
  ),
  beginning: command('B', 'Beginning of the file', 'Show the first record.'),
  ending: command('E', 'End of the file', 'Show the last record.'),
  number: command('R', 'Record number', 'Go to a record by its place in the current order.'),
};

const SEARCH_KINDS = {
  simple: command('S', 'Simple search, on the form', 'Type what to look for into the fields.'),
  complex: command(
    'C',
    'Complex search, by expression',
    'Write a condition such as CITY="KENT" & TOTAL>100.',
  ),
};

const EXPORT = command('E', 'Export', 'Write records as CSV, an Excel workbook or another format.');
const IMPORT = change('I', 'Import', 'Read records from CSV, an Excel workbook or another format.');

export const MENUS = {
  master: menu('MASTER MENU', 'Everything starts here.', {
    add: change('F1 A', 'Add a new record', 'Fill in empty forms, one record after another.'),
    find: command('F2 F', 'Find a record', 'Search, browse, modify and delete records.'),
    browse: command('B', 'Browse the list', 'See the records as a table: edit, narrow, sort and print them.'),
    views: command('V', 'Views', 'Open a view that has been saved under a name.'),
    graphs: command('F4 G', 'Graphs', 'Draw counts or sums of the records.'),
    letters: command('F5 L', 'Letters and labels', 'Write a letter to each record, or print labels.'),
    reports: command('F6 R', 'Reports', 'Make and print reports.'),
    sort: command('F7 S', 'Sort', 'Put the records in another order.'),
    export: EXPORT,
    import: IMPORT,
    utilities: command('F8 U', 'Utilities', 'Import, export, repair, undo, and change the definition.'),
    smartKeys: command('F9 M', 'Menu of smart keys', 'Play, record and edit key sequences.'),
    back: command(
      'Q Escape',
      'Quit, or open another',
      'Close this database and go to the list of databases.',
    ),
    ...UNDO_KEYS,
    anywhere: FIND,
  }),
  box: menu('All of them at once', 'These go through folders, disk images and archives. Esc stops them.', {
    convert: command(
      'C',
      'Convert every database',
      'Write each as CSV or another format, with an account of what was found.',
    ),
    search: command('S', 'Search every database', 'Find the records that hold a word, and open them.'),
    back: command('Q Escape', 'Quit to the list of files', 'Choose one database instead.'),
  }),
  find: menu('Which record?', 'Records are numbered by their place in the current order.', {
    ...FIND_KEYS,
    nextRecord: command('N', 'Next record', 'Show the record after the last one shown.'),
    previousRecord: command('P', 'Previous record', 'Show the record before the last one shown.'),
    pageDown: command('+ PgDn', 'Browse forwards', 'List records, one a line, from here on.'),
    pageUp: command('- PgUp', 'Browse backwards', 'List records, one a line, up to here.'),
    ...ADDED_UNDO_KEYS,
  }),
  searchKind: menu('What kind of search?', 'A search ignores letter case.', {
    ...SEARCH_KINDS,
    anywhere: standard('A / Ctrl+F', { ...FIND_KEYS.anywhere, keys: ['A', '/'] }),
  }),
  listLayout: menu('The list', 'None of this changes a record.', {
    group: command('G', 'Group by this column', 'Keep equal values together, with counts and totals.'),
    ungroup: command('U', 'No groups', 'List the records without groups.'),
    foldAll: command(
      'A',
      'Fold or open all groups',
      'Show only the counts and totals, or every record again.',
    ),
    columns: command('C', 'Choose the columns', 'Choose the columns to show, and their order.'),
    hide: command('H', 'Hide this column', 'Hide the highlighted column.'),
    width: command('W', 'Width of this column', 'Give the highlighted column a width.'),
    total: command('S', 'Total this column', 'Give the highlighted column a sum, or take it off.'),
    calculated: command('X', 'Add a calculated column', 'Show the value of an expression for each record.'),
    freeze: command('F', 'Freeze the first column', 'Keep the first column in sight, or let it move.'),
    beside: command(
      'B',
      'The form beside the list',
      "In a wide window, show the highlighted record's form too.",
    ),
    textSize: command('T', 'Text size', 'Choose how large the text is, and so how much fits.'),
  }),
  whichRecords: menu('Which records?', 'Records are taken in the current order.', {
    all: command('A', 'All records', 'Take every record.'),
    ...SEARCH_KINDS,
    found: command('L', 'Those of the last search', 'Take the records that match the last search.'),
    named: command('V', 'Those of a named view', 'Take the records of a saved view, in its order.'),
    listed: command('N', 'Those that the list is narrowed to', 'Take the records that the list last showed.'),
  }),
  utilities: menu('UTILITIES', 'Every change to the records or the definition can be undone.', {
    paint: change(
      'A',
      'Alter the screen',
      'Move fields, and change the text and frames of the entry screen.',
    ),
    codebook: command('B', 'Codebook', 'Show or print the fields with their types, labels and rules.'),
    clone: command(
      'C',
      'Clone, or change the definition',
      'Add, drop and resize fields, here or in a new database.',
    ),
    duplicates: command('D', 'Duplicate records', 'Find records that agree in some fields, and merge them.'),
    export: EXPORT,
    global: change('G', 'Global modify or delete', 'Change or delete many records at once.'),
    log: command('H', 'History of changes', 'Show who changed what. Trim the history, or turn it off.'),
    import: IMPORT,
    links: change(
      'J',
      'Join to another database',
      'Link records to those that belong to them, such as members to payments.',
    ),
    check: command('K', 'Check and repair', 'Look for damage, and mend it.'),
    errors: command('L', 'List the errors', 'List every stored value that breaks a rule, and mend them.'),
    files: command(
      'M',
      'Copy, rename or delete',
      'Back up, restore, copy, move or delete this database and its files.',
    ),
    fields: change('N', 'Names, masks, calculations', "Change the fields' names, lengths, order and rules."),
    settings: command('P', 'Profile and settings', 'Choose colours, font and behaviour.'),
    description: change('R', 'Description', 'Change the line that describes this database.'),
    smartKeys: command('S', 'Smart keys', 'Play, record and edit key sequences.'),
    undelete: change('U', 'Undelete records', 'Bring back deleted records.'),
    doubleEntry: change(
      'V',
      'Verify by typing again',
      'Type the same forms a second time, and settle each difference.',
    ),
    pack: change('X', 'Pack', 'Remove the deleted records, so that the files shrink.'),
    history: change('Z', 'Undo and redo', 'Take back changes, or restore the files as they first were.'),
    ...UNDO_KEYS,
    anywhere: FIND,
  }),
  definition: menu('Definition', 'Nothing is cut or dropped before you have seen what.', {
    fields: change(
      'F',
      'Change the fields here',
      'Add, drop, resize, rename and reorder fields, as one undo step.',
    ),
    clone: command(
      'C',
      'Clone to a new database',
      'Make a new database from this one, with other fields or fewer records.',
    ),
    tidy: change('T', 'Lay the screen out afresh', 'Replace the entry screen with a tidy framed one.'),
    codePage: command('P', 'Code page', 'Choose the characters that the bytes stand for.'),
    utf8: change('8', 'Convert to UTF-8', 'Make the database hold every language.'),
    upgrade: change(
      'U',
      'Upgrade the header to 3.0',
      'Give an older database a description and a screen of its own.',
    ),
  }),
  globalKind: menu('Global change', 'You see a count and a preview first.', {
    modify: change('M', 'Modify records', 'Put the same values into many records.'),
    delete: change('D', 'Delete records', 'Delete many records.'),
  }),
  files: menu('This database', 'Its notes, history, formats, profile and smart keys go with it.', {
    copy: command('C', 'Copy', 'Copy the database to another name or folder.'),
    rename: change('R', 'Rename or move', 'Give the database another name or folder.'),
    delete: change('D', 'Delete', 'Move the database out of its folder, into the state folder.'),
    backUp: command('B', 'Back up to a ZIP file', 'Write one file that holds all of this database.'),
    restore: command('S', 'Restore a backup', 'Check a backup, and unpack it into a folder.'),
    backups: command('L', 'List the automatic backups', 'Open one read-only, or restore it.'),
    backupSettings: command('A', 'Automatic backup settings', 'Choose their folder, or turn them off.'),
  }),
  history: menu('Undo and redo', 'Whole operations are taken back, also after a restart.', {
    undo: { ...UNDO_KEYS.undo, keys: ['U', 'Z', 'Ctrl+Z'] },
    redo: { ...UNDO_KEYS.redo, keys: ['R', 'Ctrl+Y'] },
    original: change(
      'O',
      'Restore the original',
      'Put back the files as they were before this program first wrote to them.',
    ),
  }),
  importProblems: menu('What now?', 'Nothing has been written yet.', {
    ...IMPORT_REMEDIES,
    point: command('.', '1,234 is over a thousand', 'The doubtful numbers have a decimal point.'),
    comma: command(',', '1,234 is less than two', 'The doubtful numbers have a decimal comma.'),
    back: command('Q Escape', 'Cancel', 'Go back without importing.'),
  }),
  newDatabase: menu('New database', 'Either way, everything can be changed later.', {
    fast: command('F', 'Fast: list the fields', 'Type the names; the screen is laid out for you.'),
    paint: command('P', 'Paint: draw the screen', 'Draw the entry screen, with each field as [   ].'),
  }),
  newReport: menu('New report', 'Each way makes a file of commands, which can be edited afterwards.', {
    row: command('R', 'Row: fields in columns', 'One record a line. Numeric fields are totalled.'),
    page: command('P', 'Page: like the screen', 'Each record as it looks on the entry screen.'),
    free: command('F', 'Free form: paint it', 'Draw the report, with @@@ wherever a value goes.'),
    commands: command('C', 'Commands: write it', 'Write the commands yourself, one a line.'),
  }),
  newLetter: menu('New', 'Both are text with fields in it.', {
    letter: command('L', 'Letter', 'Text that is printed once for each record.'),
    label: command('A', 'Address label', 'A few lines for each record, on sheets of labels.'),
  }),
  output: menu('Print to', 'You come back here afterwards.', {
    preview: command('S', 'Screen', 'Look through the output here.'),
    pdf: command(
      'D',
      'PDF file',
      'Write a PDF. A wide report turns the page, and wraps what still does not fit.',
    ),
    text: command('T', 'Text file', 'Write plain text.'),
    printer: command('P', 'Printer', "Print through the system's print window."),
    records: command('R', 'Choose the records', 'Print all records, or those that match a search.'),
    options: command('O', 'Options', 'Set subtotals, page length, copies and more. They are remembered.'),
    labels: command('A', 'Address labels', 'Print a label for each of these records.'),
    columns: command('C', 'Choose the columns', 'Lay this Row report out again, with other fields.'),
    edit: command('E', 'Edit the format', "Change the format's text."),
    manage: command('M', 'Copy, rename or delete it', 'Copy, rename or delete the format.'),
  }),
  formatFile: menu('This format', 'Formats lie beside the database.', {
    copy: command('C', 'Copy', 'Copy it to another name.'),
    rename: command('R', 'Rename', 'Give it another name.'),
    delete: command('D', 'Delete', 'Move it out of its folder, into the state folder.'),
  }),
};
