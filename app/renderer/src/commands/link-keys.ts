import { change, command, context } from './command.ts';

export const RELATED_KEYS = {
  related: command(
    'G',
    'Go to a related record',
    'Show a record that is linked to this one. Esc comes back.',
  ),
  addRelated: change(
    'I Insert',
    'Add a related record',
    "Add a record to the linked database, with this one's key filled in.",
  ),
};

export const RELATED_QUESTION = context(
  'Related records',
  'Nothing is saved yet. Both databases change as one step, which either can undo.',
  {
    back: command('Escape', 'Cancel', 'Change nothing.'),
    carry: change('F2 Ctrl+T', 'Carry it over', 'Delete the related records too, or give them the new key.'),
    leave: change(
      'F4 Ctrl+E',
      'Leave them',
      'Keep the related records as they are. Their error list then shows them.',
    ),
  },
  { carry: 'Carry it over', leave: 'Leave them', back: 'Cancel' },
);
