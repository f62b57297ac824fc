import { ACCEPT, BACK, command, context, MOVES, SIDEWAYS, standard } from './command.ts';
import { FILTER_KEYS, FORM_HINTS, FORM_KEYS } from './text-keys.ts';

/** The questions and lists that any screen can open. */
export const WINDOWS = {
  questions: context(
    'Questions',
    'Type each answer. Where there is a choice, Space lists or changes it; so do the side arrows and a first letter.',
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
      accept: standard('Enter F10 Ctrl+S Ctrl+Enter', { ...ACCEPT, keys: ['Enter', ...ACCEPT.keys] }),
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
  approve: context(
    'Question',
    'Answer yes or no. With the Standard keys no letter says yes here, so that stray typing changes nothing.',
    {
      yes: standard('F10 Ctrl+S Ctrl+Enter', command('Y', 'Yes', 'Go ahead.')),
      no: standard('Escape', command('N Escape', 'No', 'Leave things as they are.')),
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
