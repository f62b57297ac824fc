import { ACCEPT, command, context, MOVES, QUIT_MENU, SIDEWAYS } from './command.ts';

/** Where two versions of a record become one. */
export const MERGE_SCREENS = {
  updatePreview: context(
    'The changes of an update',
    'These changes are what the file would do. Nothing is written until you accept, and they are then one undo step.',
    {
      ...MOVES,
      accept: { ...ACCEPT, label: 'Update', help: 'Make every change that is not left out.' },
      leaveOut: command('Space Delete', 'Leave it out', 'Leave this record or field out, or take it again.'),
      choose: command('Enter', 'Read it whole', 'Show the old and new values in full.'),
      nextPart: command('N', 'Next part', 'List the changes that follow these.'),
      previousPart: command('P', 'Previous part', 'List the changes before these.'),
      back: QUIT_MENU,
    },
    {
      accept: 'Update',
      leaveOut: 'Leave out',
      choose: 'Read',
      nextPart: 'Next part',
      previousPart: 'Previous',
      back: 'Back',
    },
  ),
  merge: context(
    'Merge records',
    'One record stays, with the values that are marked. The others are deleted. It is one undo step.',
    {
      ...MOVES,
      right: { ...SIDEWAYS.right, label: 'Next value', help: "Take the next record's value for this field." },
      left: {
        ...SIDEWAYS.left,
        label: 'Previous value',
        help: "Take the previous record's value for this field.",
      },
      choose: command('Enter', 'Read it whole', "Show this field's values in full."),
      accept: { ...ACCEPT, label: 'Merge', help: 'Merge the records.' },
      back: QUIT_MENU,
    },
    { accept: 'Merge', right: 'Other value', choose: 'Read', back: 'Back' },
  ),
};
