// What the machine knows. A step changes none of it, but gives a new state.
import type { RecordRef, ShownRecord } from '@pcfile/main/contract';
import type { Editor, Entered, KeyMode, Remembered } from '../editor.ts';
import type { Key, Request, Sheet, Typing, Verdict } from './events.ts';

export interface Job {
  /** `second` is double entry. */
  kind: 'add' | 'modify' | 'cell' | 'second';
  /** The record to modify. */
  record?: RecordRef;
  /** The field to begin in, or the cell's. By name, since the fields may change meanwhile. */
  field?: string;
  /** How wide a cell is shown. */
  cells?: number;
  /** The field that finds the first entry. */
  key?: number;
  /** Adding ends after one record. */
  once?: boolean;
}

export type StopName =
  | 'refusedKeys'
  | 'whichReading'
  | 'lackingLetters'
  | 'failedCheck'
  | 'offThePath'
  | 'difference'
  | 'typedTwice';

export type Place = 'entry' | 'cell' | 'note' | StopName;

export interface Setup {
  commandOf(place: Place, key: string, set: KeyMode['set']): string | undefined;
  asksToSave?: boolean;
  windows?: boolean;
}

export interface OpenForm {
  sheet: Sheet;
  editor: Editor;
  openedAt: number;
  /** The field to begin in, if one was asked for. */
  start?: number;
  skipped: readonly number[];
  /** Those that the stored record skipped already. */
  skippedAtFirst: readonly number[];
  /** The database's last word, and the typing that it was about. */
  judged?: { fields: readonly Entered[]; left?: number; breaches: Verdict['breaches'] };
  /** The warnings and differences that the person has settled. */
  accepted: readonly string[];
  /** A note's box is open: because it was asked for, or because the note outgrew its field. */
  box?: 'asked' | 'grown';
  /** In double entry, the record that has this form's key. */
  first?: ShownRecord;
  /** What was typed by hand in fields that held typing is now reaching. */
  byHand?: ReadonlyMap<number, string>;
  /** The held run whose field is gone, while the person looks for its place. */
  placing?: Aim;
  /** It was opened only to take held typing. The job's own form comes back after it. */
  detour?: boolean;
}

/** `auto` is the move that a full field makes by itself. */
export type Move = 'enter' | 'next' | 'down' | 'accept' | 'auto';

/** A move that is under way, while its checks are made. */
export interface Goal {
  move: Move;
  from: number;
  /** The field has been left, and the whole record is checked and saved. */
  saving?: boolean;
  confirmed?: boolean;
  /** The key that the list gets once the cell is saved. */
  onward?: string;
}

/** What an answer to a stop does, before the move goes on. */
export interface Remedy {
  put?: readonly (readonly [field: number, text: string])[];
  accept?: string;
  refit?: { field: number; text: string } | 'convert';
}

export interface Question {
  context: StopName;
  title: string;
  lines: string[];
  field: number;
  /** By command. `back` has no remedy. */
  options: Record<string, { words: string; remedy?: Remedy } | undefined>;
}

export interface Stop {
  /** Without one no window opens, and typing is held only until it pauses. */
  question?: Question;
  /** A key before this time was typed without a look at the screen. */
  quietFrom: number;
  /** The last held run is this stop's. */
  holding?: boolean;
  /** The person has typed on into it, so may not be looking. */
  typedInto?: boolean;
  /** The last key held is an Enter that may have been meant for the window. */
  enterOnTrial?: boolean;
}

export interface TypedField extends Entered {
  name: string;
}

/** Where the first key of a held run was meant to go. */
export interface Aim {
  /** In the form that is open. */
  here: boolean;
  /** In double entry. */
  second?: boolean;
  /** In this stored record. Otherwise it is in a new one. */
  record?: RecordRef;
  /** Wherever this move leads from this field. Without a field, at the start of a form. */
  field?: string;
  move?: Move;
  /** The key that the list was to get after a cell. */
  onward?: string;
  /** What had been typed in that form: at the stop while it is open, and afterwards what was not saved. */
  typed: readonly TypedField[];
  /** Fields that were typed by hand after the stop. */
  retyped?: readonly string[];
}

export interface HeldRun {
  aim: Aim;
  keys: readonly { input: Typing; mode: KeyMode }[];
}

export interface State {
  job: Job;
  setup: Setup;
  form?: OpenForm;
  goal?: Goal;
  stop?: Stop;
  /** Oldest first. */
  held: readonly HeldRun[];
  /** Keys wait here while a request is unanswered. */
  queue: readonly Key[];
  awaiting?: Request;
  /** For the form that is being opened. */
  opening?: {
    typed: readonly TypedField[];
    aim?: Aim;
    goal?: Goal;
    detour?: boolean;
    again?: boolean;
    unasked?: boolean;
  };
  /** What Ctrl+Z brings back in the first form. */
  undoable?: readonly Entered[];
  /** The last key made an automatic move. `round` if that led from the last field to the first. */
  moved?: 'on' | 'round';
  /** Of the latest event that had one. */
  now: number;
  mode: KeyMode;
  ownMode: KeyMode;
  remembered: Remembered;
  ended?: 'saved' | 'cancelled';
}
