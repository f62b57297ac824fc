export class UsageError extends Error {}

export const ABOUT_LETTERS =
  '--to-utf8 converts the database to hold every language; --plain-letters stores the nearest letters that it has.';

export interface CommandSpec {
  /** In the notation of the help text; the flags and the number of arguments are read from it. */
  usage: string;
  does: string;
}

export const COMMANDS = {
  open: {
    usage: '[DB] [--browser] [--no-launch]',
    does: 'Open the app. --no-launch prints its address and waits.',
  },
  info: {
    usage: 'DB [--json]',
    does: 'Show the description, the record count and the fields. Of a disk image or an archive, list its databases.',
  },
  export: {
    usage:
      'DB [OUT] [--format F] [--view NAME] [--where EXPR] [--fields A,B] [--delimiter D] [--decimal MARK] [--flip] [--raw] [--headings] [--labels] [--typed] [--codebook] [--no-codebook] [--recursive] [--deleted] [--pair]',
    does: 'Export to OUT, or as CSV to standard output. DB may be a folder, a disk image or an archive. OUT is then a folder, or one .sqlite file.\nF: csv tsv xlsx json sqlite dbf dif sdf fixed lines prn. --labels writes choices by label. --typed gives JSON numbers and logicals.\nA workbook gets a codebook sheet if the fields have types or checks.\n--recursive converts every database in a folder, an image or an archive, and in those inside it, with a manifest.\nOUT is then a new folder, or one .sqlite file. --deleted rescues deleted records and databases too.\n--pair converts data that lies apart from its header with the header that fits it.',
  },
  search: {
    usage: 'SOURCE WORD... [--deleted]',
    does: 'List the records that hold all the words, in every database of a folder, an image or an archive.\n--deleted looks in deleted databases too. Exits with 1 if there is no such record.',
  },
  import: {
    usage:
      'DB FILE [--create] [--replace] [--match KEY,KEY] [--only WHICH] [--blank WAY] [--absent WHAT] [--related HOW] [--truncate] [--rejects FILE] [--ignore-unmatched] [--by-position] [--format F] [--encoding E] [--delimiter D] [--header] [--no-header] [--decimal MARK] [--date-order ORDER] [--sheet NAME] [--widths N,N] [--fields A,B] [--header-row N] [--keep-totals] [--pad-rows] [--as-shown] [--plain-letters] [--to-utf8] [--raw] [--dry-run] [--no-undo]',
    does: 'Import a file as one undo step. Any problem stops it, unless a flag allows for that problem.\n--match updates the records that have a row\'s key, and adds the other rows. WHICH: update or add.\nWAY: keep or clear, for a blank cell. WHAT: keep, delete or FIELD=VALUE, for the records that the file lacks.\nHOW: carry a deletion or a new key over to related records, or leave them.\nF: csv xlsx xls ods html json dbf hdb dif sdf fixed lines pcfile.\nMARK: . or , and ORDER: dmy, mdy or ymd, for all columns in doubt, or for each as in "Born=dmy;3=mdy".',
  },
  add: {
    usage: 'DB FIELD=VALUE... [--plain-letters] [--to-utf8]',
    does: 'Add a record as if typed: with masks, automatic fields and calculations.',
  },
  update: {
    usage:
      'DB --where EXPR FIELD=VALUE... [--literal] [--related HOW] [--plain-letters] [--to-utf8] [--no-undo]',
    does: 'Change the records that match. _ in a value keeps the character that is there, unless --literal.\nHOW: carry a new key over to related records, or leave them.',
  },
  delete: {
    usage: 'DB --where EXPR [--related HOW] [--no-undo]',
    does: 'Delete the records that match. HOW: carry deletes their related records too, and leave keeps those.',
  },
  sort: {
    usage: 'DB KEY...',
    does: 'Sort by FIELD, FIELD,start,length, FIELD,D (dates), FIELD,R, FIELD,S or (expression). :desc reverses a key.',
  },
  check: {
    usage: 'DB [--values]',
    does: 'Look for damage, and say what a repair would do. Exits with 1 if there is any.\n--values lists each stored value that breaks a rule instead, and exits with 1 if there is one.',
  },
  compare: {
    usage:
      'DB OTHER --match KEY,KEY [--format F] [--encoding E] [--delimiter D] [--sheet NAME] [--decimal MARK] [--date-order ORDER] [--header-row N] [--keep-totals] [--raw]',
    does: 'List the differences as CSV, and exit with 1 if there is one. OTHER is a database, or a file that import reads.',
  },
  codebook: {
    usage: 'DB [OUT] [--paper P]',
    does: 'Print the fields with their types, labels and rules: as text, or as PDF if OUT ends in .pdf.',
  },
  repair: {
    usage: 'DB [--hidden] [--controls] [--no-undo]',
    does: 'Repair what check finds. The flags bring back leftover records, and blank control bytes.',
  },
  pack: { usage: 'DB [--no-undo]', does: 'Remove deleted records.' },
  undo: {
    usage: 'DB [--original] [--anyway] [--no-undo]',
    does: 'Take back the last change, or restore the files as they were before the first.\nIf others have saved since, --anyway takes back only your records; with --original it takes back theirs too.',
  },
  redo: { usage: 'DB [--anyway]', does: 'Make an undone change again.' },
  log: {
    usage:
      'DB [--where EXPR] [--id N] [--json] [--undelete] [--first C] [--purge] [--trim DAYS] [--off] [--on]',
    does: 'Print who changed what, of all records or of those that match, deleted ones too.\n--undelete brings one back. --purge erases its past. --trim erases entries older than DAYS.',
  },
  backup: {
    usage: 'DB OUT.zip [--replace]',
    does: 'Write a ZIP of all that belongs to the database, with the databases that it looks up.',
  },
  restore: {
    usage: 'FILE.zip FOLDER [--replace]',
    does: 'Check a backup and unpack it. Files that differ are replaced only with --replace.',
  },
  create: {
    usage: 'DB FIELD:LENGTH... [--description TEXT]',
    does: 'Make a new database. A name that ends in # is numeric. One such as "Date joined" becomes the heading of a short one.',
  },
  field: {
    usage:
      'DB FIELD [--type T] [--form F] [--decimals N] [--pivot YEAR] [--choices LIST] [--length N] [--heading TEXT] [--convert] [--as-is] [--required] [--optional] [--unique] [--repeats] [--test EXPR] [--message TEXT] [--min VALUE] [--max VALUE] [--warn] [--refuse] [--missing LIST] [--skip-if EXPR] [--move-on] [--no-move-on] [--carry] [--no-carry] [--rule TEXT] [--recalculate]',
    does: 'Give a field a type, checks and a rule, or show them. No value is rewritten without --convert or --recalculate.\nT: text number date time datetime yesno choice note none. F: such as MM/DD/YY. LIST: CODE=LABEL,...',
  },
  view: {
    usage: 'DB [NAME] [--where EXPR] [--sort KEY] [--fields A,B] [--group FIELD] [--delete]',
    does: 'Keep a view under a name, or show the views. --sort can be repeated. export, report and graph take --view NAME.',
  },
  link: {
    usage: 'DB KEY OTHER FIELD [--as NAME]',
    does: "Join DB's KEY to OTHER's FIELD. COUNT(OTHER), and SUM, MIN and MAX of OTHER.FIELD, then work in DB's expressions.\n--as gives the link another name than OTHER's.",
  },
  unlink: { usage: 'DB OTHER', does: 'Remove a link from both databases. No record changes.' },
  clone: {
    usage: 'DB NEW FIELD:LENGTH[=SOURCE]... [--where EXPR] [--truncate]',
    does: 'Make a new database from this one. SOURCE is a field or FIELD,start,length.',
  },
  graph: {
    usage:
      'DB OUT.svg [--by FIELD] [--per P] [--sum FIELD] [--type T] [--view NAME] [--where EXPR] [--title TEXT] [--log] [--cumulative] [--mean] [--trend] [--average N]',
    does: 'Draw counts, or sums, for each value of a field. --sum can be repeated.\nT: bar hbar stacked line scatter pie. P: month or year, for a date field.',
  },
  calc: { usage: 'EXPR [--mask MASK]', does: 'Work out an expression.' },
  report: {
    usage:
      'DB FORMAT [OUT] [--view NAME] [--where EXPR] [--subtotal FIELD] [--page-length N] [--spacing N] [--margin N] [--first-page N] [--copies N] [--blank-repeats] [--group-pages] [--labels] [--squeeze] [--no-flip] [--paper P] [--sheet S] [--first-label N] [--answer TEXT] [--utf8]',
    does: 'Print a .REP, .RPT, .LTR or .LAB file as text, or as PDF if OUT ends in .pdf. --answer can be repeated.',
  },
} satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

export function isCommand(word: string): word is CommandName {
  return Object.hasOwn(COMMANDS, word);
}

export function commandHelp(name: CommandName): string {
  const { usage, does } = COMMANDS[name];
  const lines = `pcfile ${name} ${usage}`.match(/\S.{0,84}(?= \[|$)/g) ?? [];
  return `${lines.join('\n      ')}\n${does.replace(/^/gm, '    ')}`;
}

export function fullHelp(): string {
  const commands = (Object.keys(COMMANDS) as CommandName[]).map(commandHelp);
  const closing =
    'All take --codepage N. --no-undo goes ahead when the undo step cannot be stored.\nExit codes: 0 done, 1 refused with nothing changed, 2 wrong usage.';
  return ['pcfile [DB]\n    Open the app.', ...commands, '', closing].join('\n');
}
