import type { Appearance, DatabaseInfo, Progress } from '@pcfile/main/contract';
import type { ReportOptions, SavedView, Selection } from 'pcfile-core/pure';
import {
  type CodePage,
  codePageFrom,
  defaultPivot,
  type Field,
  SMART_KEYS,
  type ValueType,
  valueType,
} from 'pcfile-core/pure';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import type { Command } from '../commands/command.ts';
import type { Hint } from '../commands/lookup.ts';
import { type Keyboard, keyName, keysIn, withKeyNames } from '../commands/lookup.ts';
import type { ContextName } from '../commands/table.ts';
import type { Entered, Remembered } from '../editing/editor.ts';
import type { HeldRun } from '../editing/entry/state.ts';

/** In cells. */
export interface Size {
  columns: number;
  rows: number;
}

/** Where the user is among the records, and what they last looked for. */
interface Finding {
  place: number;
  /** The record that had that place, where one was chosen. It is what counts, since places change. */
  record?: { slot: number; id: number; values: string[] };
  search?: Selection;
  expression: string;
}

interface Layer {
  id: number;
  /** Hides the layers below it. */
  opaque: boolean;
  view: ReactNode;
  /** Of a screen that is not 80 by 25. */
  size?: Size;
}

export interface Message {
  text: string;
  alert: boolean;
}

/** What the message line is made from. */
export interface Said {
  /** With a `place`, it is shown only there. */
  latest?: Message & { place?: ContextName };
  /** `seenIn` is the place where the user first had time to read it. */
  notice?: { text: string; until: number; seenIn?: ContextName };
  lasting?: Message & { places: readonly ContextName[] };
  /** Where the user is. */
  place?: ContextName;
}

/** What is on the screen. The screens themselves keep their own state, as local variables. */
interface ScreenState {
  layers: Layer[];
  message?: Message;
  said: Said;
  earlierMessages: string[];
  /** The path of the database whose opening messages have been given. */
  greeted?: string;
  /** Typing that ran into a question, and is kept. */
  aside?: string;
  /** Typing that ran into a form's stop, by the database's path. */
  held?: Record<string, readonly HeldRun[]>;
  /** What was typed in the form that was cancelled last. */
  cancelled?: { form: string; fields: readonly Entered[] };
  /** What Ctrl+W writes. */
  remembered?: Remembered;
  hints: Hint[];
  /** What teach mode says of this place. */
  lesson: string;
  /** A call is under way, so keys are waiting in the queue. */
  busy: boolean;
  progress?: Progress;
  /** How many jobs an Esc has stopped. */
  cancelledJobs: number;
  recording: boolean;
  inserting: boolean;
  /** The keys are a Mac's. */
  mac: boolean;
  /** Whose number format the system uses. */
  locale: string;
  /** The paper of the system's region. */
  paper: ReportOptions['paper'];
  /** The number of open forms and editors that hold unsaved typing. */
  unsaved: number;
  /** The last thing done was a change to this database, so Ctrl+Z surely means that change. */
  justChanged: boolean;
  printout?: ReactNode;
  database?: DatabaseInfo;
  /** Which records the list shows, and so which the other jobs take. It has a name while it is as it was saved. */
  view: SavedView;
  /** The named view that `view` began as. */
  openedView?: string;
  /** The ids of the rows that are marked by hand. While there are any, they are the view. */
  marked: number[];
  finding: Finding;
  appearance: Appearance;
  /** Of the host: its path separator, and whether it is the Electron window. */
  separator: string;
  desktop: boolean;
}

export function nothingFound(): Pick<ScreenState, 'view' | 'openedView' | 'marked' | 'finding'> {
  return {
    view: { filters: [], order: [] },
    openedView: undefined,
    marked: [],
    finding: { place: 0, expression: '' },
  };
}

export const useScreen = create<ScreenState>(() => ({
  layers: [],
  said: {},
  earlierMessages: [],
  hints: [],
  lesson: '',
  busy: false,
  cancelledJobs: 0,
  recording: false,
  inserting: true,
  mac: /Mac/.test(navigator.userAgent),
  locale: navigator.language,
  paper: 'letter',
  unsaved: 0,
  justChanged: false,
  ...nothingFound(),
  appearance: { theme: 'blue', font: 'vga', teach: false },
  separator: '/',
  desktop: false,
}));

export const { getState: screen, setState: setScreen } = useScreen;

export function setFinding(changes: Partial<Finding>): void {
  setScreen({
    finding: { ...screen().finding, ...('place' in changes && { record: undefined }), ...changes },
  });
}

export function openDatabase(): DatabaseInfo {
  const { database } = screen();
  if (!database) throw new Error('No database is open.');
  return database;
}

export function currentPage(): CodePage {
  const { codePage, characters } = openDatabase();
  return codePageFrom(codePage, characters);
}

const knownTypes = new WeakMap<Field, { pivot: number; type: ValueType }>();

export function yearPivot(): number {
  return screen().database?.yearPivot ?? defaultPivot(new Date());
}

/** What a field's values mean in the open database. */
export function typeOfField(field: Field): ValueType {
  const [known, pivot] = [knownTypes.get(field), yearPivot()];
  const type = known?.pivot === pivot ? known.type : valueType(field, { pivot });
  if (type !== known?.type) knownTypes.set(field, { pivot, type });
  return type;
}

/** Why the open database cannot be changed, if it cannot. */
export function readOnlyRefusal(): string | undefined {
  const reason = screen().database?.readOnlyReason;
  return reason && `This database cannot be changed. ${reason}`;
}

export function userKeyboard(): Keyboard {
  const { appearance, mac } = screen();
  return { set: appearance.keys ?? 'standard', mac };
}

/** Takes on an appearance, with the typing mode that it starts in. */
export function setAppearance(appearance: Appearance): void {
  const { keys, typing = keys === 'classic' ? 'overtype' : 'insert' } = appearance;
  setScreen({ appearance, inserting: typing === 'insert' });
}

/** A command's first key, as the user's keyboard has it. */
export function keyOf(command: Command): string {
  const keyboard = userKeyboard();
  return keyName(keysIn(command, keyboard)[0] ?? '', keyboard.mac);
}

/** For our own text that names keys. */
export function onThisKeyboard(text: string): string {
  return withKeyNames(text, screen().mac);
}

export function smartKeyName(number: number): string {
  return onThisKeyboard(`Alt+${SMART_KEYS[number]}`);
}
