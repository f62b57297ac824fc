import { ACCEPT, added, command, context, MOVES, standard } from './command.ts';
import { FIELD_KEYS, FORM_KEYS, TEXT_BOX_KEYS, TEXT_KEYS } from './text-keys.ts';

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
  deleteLine: standard(
    'F5 Ctrl+T',
    command('F5 Ctrl+Y', 'Delete the line', 'Delete this line and close the gap.'),
  ),
  erase: command('F6 Ctrl+B', 'Erase to the end', 'Erase from the cursor to the end of the line.'),
  mark: standard(
    'F7 Ctrl+L',
    command(
      'F7 Ctrl+S',
      'Mark a block',
      'Start a block here, and stretch it with the arrows. Dragging does too.',
    ),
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
  redoTyping: TEXT_BOX_KEYS.redoTyping,
  enter: command('Enter', 'New line', 'Go to the next line.'),
  tab: command('Tab', 'Tab', 'Move to the next tab stop.'),
  up: MOVES.up,
  down: MOVES.down,
  pageUp: MOVES.pageUp,
  pageDown: MOVES.pageDown,
  ...TEXT_KEYS,
};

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

/** Defining a database, and writing its formats. */
export const EDITORS = {
  fields: context(
    'Fields',
    'Type a name, Enter, a length, Enter, and so on. F9 gives a field its type; without one, a name that ends in # is a number. "Shown" makes a window: a field that shows fewer cells than it holds.',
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
        "Choose the field's mask, default and calculation, and try them.",
      ),
      type: added(
        'F9 Ctrl+L',
        'Type',
        'Make the field a number, a date, a time, a yes or no, a choice or a note.',
      ),
      suggest: added(
        'F1 Ctrl+F',
        'Suggest types',
        'Look at the values, and offer a type for the fields that have none.',
      ),
      checks: added('F6 Ctrl+G', 'Checks', 'Make the field required, free of repeats, or subject to a test.'),
      insertField: command('F4 Ctrl+O', 'Insert a field', 'Make room for a new field here.'),
      deleteField: standard('F5 Ctrl+T', command('F5 Ctrl+Y', 'Drop the field', 'Take this field out.')),
      moveUp: command('F7 Ctrl+U', 'Move up', 'Move this field earlier in the order.'),
      moveDown: command('F8 Ctrl+D', 'Move down', 'Move this field later in the order.'),
      ...FIELD_KEYS,
    },
    {
      accept: 'Accept',
      cancel: 'Cancel',
      type: 'Type',
      suggest: 'Suggest types',
      next: 'Next column',
      rule: 'Mask and calculation',
      checks: 'Checks',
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
    'Write the text. .<FIELD> is a field, .<DATE*> today, and .<KEYIN*question> something asked when printing. Alone on a line: .IF (test), .ELSE, .ENDIF, .EACH LINK and .ENDEACH around related records, .GROUP and .EGROUP to drop blank lines, and .FF for a new page. A test or a calculation follows the rules of PC-File, where = means begins with, unless it stands inside FORMULA( ).',
    {
      ...EDITOR_KEYS,
      reformat: command('Ctrl+E', 'Reformat the paragraph', 'Fill the lines of this paragraph again.'),
    },
    {
      accept: 'Accept',
      cancel: 'Cancel',
      field: 'Field',
      reformat: 'Reformat',
      insertLine: 'Add line',
      deleteLine: 'Delete line',
      mark: 'Mark',
      undoTyping: 'Undo',
    },
  ),
};
