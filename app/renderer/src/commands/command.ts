export interface Command {
  /** Key names, or single characters for a place where nothing is typed. The first is shown. */
  keys: string[];
  label: string;
  help: string;
  /** Changes the database, so it is not offered on a read-only one. */
  writes?: boolean;
}

export interface Context<Id extends string = string> {
  title: string;
  about: string;
  commands: Record<Id, Command>;
  /** For the key line: command and word. */
  hints: Partial<Record<Id, string>>;
}

export function command(keys: string, label: string, help: string): Command {
  return { keys: keys.split(' ').map((key) => (key === 'Space' ? ' ' : key)), label, help };
}

export function change(keys: string, label: string, help: string): Command {
  return { ...command(keys, label, help), writes: true };
}

export function context<Id extends string>(
  title: string,
  about: string,
  commands: Record<Id, Command>,
  hints: Partial<Record<NoInfer<Id>, string>>,
): Context<Id> {
  return { title, about, commands, hints };
}

export const BACK = command('Escape', 'Go back', 'Go back one step.');
export const QUIT_MENU = command('Q Escape', 'Quit this menu', 'Go back one step.');
export const ACCEPT = command('F10 Ctrl+A Ctrl+Enter', 'Accept', 'Accept everything as it stands.');

export const MOVES = {
  up: command('Up', 'Up', 'Move up one line.'),
  down: command('Down', 'Down', 'Move down one line.'),
  pageUp: command('PgUp', 'Page up', 'Move up one screen.'),
  pageDown: command('PgDn', 'Page down', 'Move down one screen.'),
  first: command('Home', 'First', 'Go to the top.'),
  last: command('End', 'Last', 'Go to the bottom.'),
};

export const MENU_KEYS = { ...MOVES, choose: command('Enter', 'Choose', 'Choose the highlighted line.') };

export function menu<Id extends string>(title: string, about: string, items: Record<Id, Command>) {
  const help = `${about} Choose by letter, by function key, with the arrows and Enter, or by clicking.`;
  const hints = { choose: 'Choose', back: 'Back' };
  return context<Id | keyof typeof MENU_KEYS | 'back'>(
    title,
    help,
    { back: QUIT_MENU, ...MENU_KEYS, ...items },
    hints as object,
  );
}

export const TEXT_KEYS = {
  left: command('Left', 'Left', 'Move left one cell.'),
  right: command('Right', 'Right', 'Move right one cell.'),
  home: command('Home', 'Start', 'Go to the start of the text.'),
  end: command('End', 'End', 'Go past the last character.'),
  wordLeft: command('Ctrl+Left', 'Word left', 'Move left one word.'),
  wordRight: command('Ctrl+Right', 'Word right', 'Move right one word.'),
  backspace: command('Backspace', 'Delete left', 'Delete the character left of the cursor.'),
  delete: command('Delete', 'Delete here', 'Delete the character at the cursor.'),
  insert: command(
    'Insert',
    'Insert or overtype',
    'Switch between overtyping and inserting. A tall cursor inserts.',
  ),
};

export const FIELD_KEYS = {
  ...TEXT_KEYS,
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
  next: command('Tab Down', 'Next field', 'Go to the next field, wrapping round.'),
  previous: command('Shift+Tab Up', 'Previous field', 'Go to the previous field, wrapping round.'),
  firstField: command('PgUp', 'First field', 'Go to the first field.'),
  lastField: command('PgDn', 'Last field', 'Go to the last field.'),
  ...FIELD_KEYS,
};

/** These work everywhere. */
export const GLOBAL_COMMANDS = {
  help: command('Alt+H', 'Help', 'Explain this place and its keys.'),
  palette: command('Ctrl+K', 'Command palette', 'Find any command by typing part of its name.'),
  teach: command('Alt+T', 'Teach mode', 'Explain every question as it comes, or stop doing so.'),
  calculator: command('Alt+C F3', 'Calculator', 'Work out an expression. It sees the current record.'),
  recordKeys: command('Alt+Y', 'Record a smart key', 'Start or stop recording keys as a smart key.'),
  printScreen: command('Alt+P', 'Print the screen', 'Send this screen to the printer.'),
  messages: command('Alt+M', 'Earlier messages', 'Show the recent messages in full.'),
};

export type GlobalId = keyof typeof GLOBAL_COMMANDS;

export const SIDEWAYS = {
  right: command('Tab Right', 'Right', 'Move the view right.'),
  left: command('Shift+Tab Left', 'Left', 'Move the view left.'),
};

export const FILTER_KEYS = {
  ...MENU_KEYS,
  backspace: command('Backspace', 'Delete left', 'Delete the last character typed.'),
  back: BACK,
};

export const FORM_HINTS = { accept: 'Accept', cancel: 'Cancel', next: 'Next field' };
