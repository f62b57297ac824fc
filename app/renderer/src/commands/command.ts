export type KeySet = 'standard' | 'classic';

export interface Command {
  /** In the Classic set: key names, or single characters for a place where nothing is typed. The first is shown. */
  keys: string[];
  /** In the Standard set, where they differ. */
  standard?: string[];
  /** What a Mac adds to the Standard set. */
  mac?: string[];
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

function keyList(keys: string): string[] {
  return keys
    .split(' ')
    .filter(Boolean)
    .map((key) => (key === 'Space' ? ' ' : key));
}

export function command(keys: string, label: string, help: string): Command {
  return { keys: keyList(keys), label, help };
}

/** The same command, with other keys in the Standard set. */
export function standard(keys: string, classic: Command, mac = ''): Command {
  return { ...classic, standard: keyList(keys), mac: keyList(mac) };
}

/** A command that has keys only in the Standard set. */
export function added(keys: string, label: string, help: string, mac = ''): Command {
  return standard(keys, command('', label, help), mac);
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
export const ACCEPT = standard(
  'F10 Ctrl+S Ctrl+Enter',
  command('F10 Ctrl+A Ctrl+Enter', 'Accept', 'Accept everything as it stands.'),
);

export const MOVES = {
  up: command('Up', 'Up', 'Move up one line.'),
  down: command('Down', 'Down', 'Move down one line.'),
  pageUp: command('PgUp', 'Page up', 'Move up one screen.'),
  pageDown: command('PgDn', 'Page down', 'Move down one screen.'),
  first: command('Home', 'First', 'Go to the top.'),
  last: command('End', 'Last', 'Go to the bottom.'),
};

export const MENU_KEYS = { ...MOVES, choose: command('Enter F10', 'Choose', 'Choose the highlighted line.') };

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

/** These work everywhere. */
export const GLOBAL_COMMANDS = {
  help: command('Alt+H', 'Help', 'Explain this place and its keys.'),
  palette: command('Ctrl+K', 'Command palette', 'Find any command by typing part of its name.'),
  teach: command('Alt+T', 'Teach mode', 'Explain every question as it comes, or stop doing so.'),
  calculator: command('Alt+C F3', 'Calculator', 'Work out an expression. It sees the current record.'),
  recordKeys: command('Alt+Y', 'Record a smart key', 'Start or stop recording keys as a smart key.'),
  printScreen: command('Alt+P', 'Print the screen', 'Send this screen to the printer.'),
  newWindow: added('Alt+N', 'New window', 'Open another database beside this one.'),
  keySet: command('', 'Switch between Standard and Classic keys', "Use today's keys, or those of PC-File."),
  insertMode: command('', 'Switch between inserting and overtyping', 'Do what the Ins key does.'),
  openOutput: added('Alt+O', 'Open the file just written', 'Open the last export or PDF in its own program.'),
  showOutput: added('Alt+S', 'Show that file in its folder', 'Show the last export or PDF in its folder.'),
  messages: command('Alt+M', 'Earlier messages', 'Show the recent messages in full.'),
  about: command('', 'About PCFile Desktop', 'Show which version this is.'),
};

export type GlobalId = keyof typeof GLOBAL_COMMANDS;

export const SIDEWAYS = {
  right: command('Tab Right', 'Right', 'Move the view right.'),
  left: command('Shift+Tab Left', 'Left', 'Move the view left.'),
};
