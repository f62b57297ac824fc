import { ACCEPT, added, command, context, MOVES, standard } from './command.ts';
import { FIELD_KEYS } from './text-keys.ts';

export const NOTE_BOX = context(
  'A note',
  'Enter makes a line, and long lines wrap by themselves. Closing the box keeps what you typed; it is saved with the record.',
  {
    ...FIELD_KEYS,
    accept: { ...ACCEPT, label: 'Save the record', help: 'Close the box, and save the record.' },
    back: command('Escape F6 Ctrl+G', 'Close the box', 'Go back to the form, keeping what you typed.'),
    enter: command('Enter', 'New line', 'Begin a new line.'),
    next: command('Tab', 'Next field', 'Close the box, and go to the next field.'),
    previous: command('Shift+Tab', 'Previous field', 'Close the box, and go to the previous field.'),
    ...{ up: MOVES.up, down: MOVES.down, pageUp: MOVES.pageUp, pageDown: MOVES.pageDown },
    home: standard('Home', command('Home', 'Start of the line', 'Go to the start of the line.'), 'Cmd+Left'),
    end: standard('End', command('End', 'End of the line', 'Go to the end of the line.'), 'Cmd+Right'),
    first: standard(
      'Ctrl+Home',
      command('Ctrl+Home', 'Start of the note', 'Go to the start of the note.'),
      'Cmd+Up',
    ),
    last: standard(
      'Ctrl+End',
      command('Ctrl+End', 'End of the note', 'Go to the end of the note.'),
      'Cmd+Down',
    ),
    selectUp: added('Shift+Up', 'Select up', 'Select one more line upwards.'),
    selectDown: added('Shift+Down', 'Select down', 'Select one more line downwards.'),
    selectHome: added(
      'Shift+Home',
      "Select to the line's start",
      'Select to the start of the line.',
      'Cmd+Shift+Left',
    ),
    selectEnd: added(
      'Shift+End',
      "Select to the line's end",
      'Select to the end of the line.',
      'Cmd+Shift+Right',
    ),
    selectFirst: added('Ctrl+Shift+Home', 'Select to the start', 'Select to the start of the note.'),
    selectLast: added('Ctrl+Shift+End', 'Select to the end', 'Select to the end of the note.'),
  },
  { accept: 'Save', back: 'Close', enter: 'New line', next: 'Next field' },
);
