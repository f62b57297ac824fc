import type { ArgumentsOf } from '@pcfile/main/contract';
import { SMART_KEYS } from 'pcfile-core/pure';
import { type Command, type Context, GLOBAL_COMMANDS, type GlobalId } from '../commands/command.ts';
import type { Input } from '../commands/input.ts';
import { commandFor, hintsOf } from '../commands/lookup.ts';
import { MENUS } from '../commands/menus.ts';
import { CONTEXTS, type CommandOf, type ContextName } from '../commands/table.ts';
import { arriveAt, clearMessage, refuse } from '../state/messages.ts';
import { readOnlyRefusal, screen, setScreen, smartKeyName, userKeyboard } from '../state/store.ts';
import { INPUT } from './input-state.ts';
import { jumpTo, takeFile } from './jump.ts';
import { isIdle, keyMode, nextInput, playSmartKey, pushFront } from './queue.ts';
import { record } from './recorder.ts';
import { noteInput } from './stray-text.ts';
import { caughtAfterRefusal, type TypeAheadGuard } from './type-ahead.ts';

const { mouse } = INPUT;

/** A command of the place, or else something typed or pointed at. */
export type Action<Id extends string = string> =
  { kind: 'command'; id: Id } | (Extract<Input, { kind: 'text' | 'paste' | 'point' }> & { id?: undefined });

export interface Place {
  /** Commands that make no sense just now. */
  hidden?: readonly string[];
  /** Other words for the key line, by command. */
  hints?: Record<string, string>;
  /** Said before the context's own explanation, in help and in teach mode. */
  about?: string;
  /** Lines that help shows in place of the context's explanation. */
  reference?: () => string[];
  /** The record that the calculator sees. */
  record?: ArgumentsOf<'calculate'>['record'];
  /** The row that a window should keep clear of. */
  row?: number;
  /** A smart key is not played here, but types its own name. */
  namesSmartKeys?: boolean;
  /** The wheel comes as a `point`, by rows and columns. Elsewhere it moves as the arrow keys do. */
  scrolls?: boolean;
  /** Set for a question. */
  guard?: TypeAheadGuard;
}

export function isOffered(context: Context, id: string, { hidden = [] }: Place): boolean {
  return !hidden.includes(id) && !(context.commands[id]?.writes && screen().database?.readOnlyReason);
}

type GlobalHandler = (id: GlobalId, context: Context, place: Place) => Promise<void>;

let runGlobal: GlobalHandler | undefined;

/** The program says once what the commands that work everywhere do, since they open screens of its own. */
export function handleGlobalCommands(handler: GlobalHandler): void {
  runGlobal = handler;
}

const SCROLLED: readonly ContextName[] = [
  'list',
  'checklist',
  'reader',
  'picker',
  'filePicker',
  'import',
  'importRows',
  'doubtfulRows',
  'updatePreview',
];
const MOST_WHEEL_ROWS = 60;

/** A long list moves in proportion; anywhere else one turn is one step. */
function wheelAsKeys(name: ContextName, rows: number): void {
  const steps = Math.min(Math.abs(rows), SCROLLED.includes(name) ? MOST_WHEEL_ROWS : 1);
  for (let i = 0; i < steps; i++) pushFront({ kind: 'command', id: rows > 0 ? 'down' : 'up' });
}

/** The second click of a double one means nothing where one click chooses, or once the first has led elsewhere. */
function isSpareClick(input: Input, name: ContextName): boolean {
  if (input.kind !== 'point') return false;
  if (input.how === 'click') mouse.clickedIn = name;
  return (
    input.how === 'double' &&
    (mouse.clickedIn !== name || name in MENUS || name === 'list' || name === 'checklist')
  );
}

/** Waits for the user. Smart keys and the commands that work everywhere are dealt with here. */
export async function nextAction<Name extends ContextName>(
  name: Name,
  place: Place = {},
): Promise<Action<CommandOf<Name>>> {
  for (;;) {
    const action = await nextActionOrChange(name, place);
    if (action) return action;
  }
}

interface Pressed {
  input: Input;
  played: boolean;
  /** The place's command for it, if there is one. */
  id?: string;
  command?: Command;
}

/** The next input that is the place's own. Undefined when the records or the window's size have changed. */
async function nextOwn(name: ContextName, place: Place): Promise<Pressed | undefined> {
  const context: Context = CONTEXTS[name];
  const worded = { ...context, hints: { ...context.hints, ...place.hints } };
  for (;;) {
    arriveAt(name, isIdle());
    const hints = hintsOf(worded, (id) => isOffered(context, id, place), userKeyboard());
    const lesson = place.about ?? context.about;
    if (JSON.stringify(hints) !== JSON.stringify(screen().hints) || lesson !== screen().lesson)
      setScreen({ hints, lesson });
    const { input, played } = await nextInput(place.guard?.expected === false);
    if (input.kind === 'changed') return undefined;
    if (isSpareClick(input, name)) continue;
    const smartKey =
      input.kind === 'key' && input.key.startsWith('Alt+') ? SMART_KEYS.indexOf(input.key.slice(4)) : -1;
    const [id, command] = commandFor(context, input, { ...userKeyboard(), set: keyMode().set }) ?? [];
    if (!played && place.guard?.catches(input, id !== undefined && isOffered(context, id, place))) continue;
    if (!played && caughtAfterRefusal(input)) continue;
    if (!played) record(input, command);
    noteInput(input, name);
    if (input.kind === 'point' && input.how === 'click') clearMessage();
    if (smartKey >= 0 && place.namesSmartKeys)
      return { input: { kind: 'paste', text: smartKeyName(smartKey), whole: true }, played };
    if (smartKey >= 0) playSmartKey(smartKey);
    else if (input.kind === 'open') await takeFile(input);
    else if (input.kind === 'wheel' && place.scrolls)
      return { input: { kind: 'point', target: input.rows, cell: input.columns, how: 'wheel' }, played };
    else if (input.kind === 'wheel') wheelAsKeys(name, input.rows);
    else if (id === undefined && input.kind === 'command') jumpTo({ command: input.id });
    else if (id !== undefined && id in GLOBAL_COMMANDS) await runGlobal?.(id as GlobalId, context, place);
    else {
      if (id !== undefined && isOffered(context, id, place)) clearMessage();
      return { input, played, id, command };
    }
  }
}

/** For a form, which says for itself what a key means, since it may hold the key for later. */
export async function nextKey(name: ContextName, place: Place): Promise<Pressed> {
  for (;;) {
    const pressed = await nextOwn(name, place);
    if (pressed) return pressed;
  }
}

/** As `nextAction`, for a screen that follows the records or the window's size. Undefined when one of those has changed. */
export async function nextActionOrChange<Name extends ContextName>(
  name: Name,
  place: Place = {},
): Promise<Action<CommandOf<Name>> | undefined> {
  for (;;) {
    const pressed = await nextOwn(name, place);
    if (!pressed) return undefined;
    const { input, id, command } = pressed;
    if (id === undefined) {
      if (input.kind === 'text' || input.kind === 'paste' || input.kind === 'point') return input;
    } else if (isOffered(CONTEXTS[name], id, place)) return { kind: 'command', id: id as CommandOf<Name> };
    else {
      const refusal = command?.writes && readOnlyRefusal();
      if (refusal) refuse(refusal);
    }
  }
}
