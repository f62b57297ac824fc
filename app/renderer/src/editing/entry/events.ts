// What the machine is told, and what it asks for.
import type { ArgumentsOf, Failure, Form, RecordRef, ShownRecord, ValueOf } from '@pcfile/main/contract';
import type { Definition } from 'pcfile-core/pure';
import type { Edit, Editor, KeyMode, Remembered } from '../editor.ts';
import type { Setting } from '../entry-rules.ts';

/** A form as the database offers it. */
export interface Sheet {
  form: Form;
  /** Undefined for a new record. */
  seen?: ShownRecord;
  definition: Definition;
  shape: string;
  setting: Setting;
  /** PC-File's own setting: every full field moves on. */
  autoSkip?: boolean;
  /** The field to begin in, unless the job names one. */
  start?: number;
}

export type Verdict = ValueOf<'judge'>;

/** What can be held. */
export type Typing =
  | { kind: 'key'; key: string }
  | { kind: 'text'; text: string; decimal?: boolean }
  | { kind: 'paste'; text: string; whole?: boolean };

export interface Key {
  kind: 'key';
  input: Typing | Edit;
  /** When it was pressed, in milliseconds. */
  at: number;
  mode: KeyMode;
  /** It comes from a smart key. */
  played?: boolean;
  /** It had been held. */
  replayed?: boolean;
}

/** What needs the database or a window, with the answer that each gets. */
export interface Requests {
  open(request: { record?: RecordRef }): Sheet;
  judge(request: ArgumentsOf<'judge'>): Verdict;
  find(request: { field: number; text: string }): ShownRecord[];
  /** Gives the record as it is stored, if `wanted`. In double entry, `first` is what `values` correct. */
  save(request: {
    sheet: Sheet;
    values: string[];
    typed: number[];
    first?: ShownRecord;
    wanted: boolean;
  }): RecordRef | undefined;
  /** A no is a refusal, as it is for `refit`. */
  confirm(request: { question: string }): unknown;
  /** Widens a field, or without one converts the database. */
  refit(request: { shape: string; widen?: { field: number; text: string } }): unknown;
  pick(request: { shape: string; editor: Editor }): string | undefined;
  label(request: { values: string[] }): unknown;
}

export type Request = {
  [Kind in keyof Requests]: { kind: Kind } & Parameters<Requests[Kind]>[0];
}[keyof Requests];

export type Answer = {
  [Kind in keyof Requests]: { kind: 'answer'; to: Kind; value: ReturnType<Requests[Kind]>; at?: number };
}[keyof Requests];

export type Event =
  | Key
  | Answer
  /** `reshaped` is set if the fields have changed. `caught` ran into a question that the request asked. */
  | { kind: 'refused'; failure: Failure; reshaped?: boolean; caught?: readonly Key[]; at?: number }
  /** The window has gone elsewhere. */
  | { kind: 'left' }
  /** What a window outside the form has changed. */
  | { kind: 'settings'; ownMode: KeyMode; remembered: Remembered };

/** What needs no answer. */
export type Signal =
  | { kind: 'say' | 'refuse' | 'log'; text: string }
  /** A window has opened. A smart key that is playing must end. */
  | { kind: 'stopped' }
  | { kind: 'toggleInsert' | 'anywhere' }
  | { kind: 'remember'; remembered: Remembered }
  /** The Classic keys only warn of what a field did not take. */
  | { kind: 'warnOfLost'; editor: Editor; saved: boolean }
  /** A smart key that is being recorded needs this key in place of the last, or none. */
  | { kind: 'recordAs'; key?: string }
  /** For the screen that comes next. */
  | { kind: 'passOn'; inputs: Key['input'][] };

export type Effect = Request | Signal;
