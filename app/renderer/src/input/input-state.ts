import type { MacroStep } from 'pcfile-core/pure';
import type { Input } from '../commands/input.ts';
import type { ContextName } from '../commands/table.ts';
import type { KeyMode } from '../editing/editor.ts';
import type { Typing } from '../editing/entry/events.ts';

interface Playing {
  /** Undefined for keys that are not a smart key. */
  smartKey?: number;
  steps: MacroStep[];
  keyMode: KeyMode;
}

/** Every input waits here until a screen asks for it, so none is lost or reordered by a save. */
class Queue {
  readonly waiting: Input[] = [];
  readonly arrivals = new WeakMap<Input, number>();
  readonly cancelledBefore = new WeakMap<Input, number>();
  wake?: () => void;
  playing: Playing[] = [];
  paused = false;
  stepsPlayed = 0;
  playedMode?: KeyMode;
}

/** Typing that ran into a question outside a form. */
class TypeAhead {
  aside: Typing[] = [];
  caught = 0;
  afterRefusal?: { catches(input: Input, answers: boolean): boolean };
}

class Recorder {
  opening = '';
  recorded?: string;
  beforeLastKey = '';
}

class TextInput {
  codeTypedAt = -Infinity;
  keyDownAt = -Infinity;
  /** The key that is down, and whose text has yet to come. */
  typingKey?: { decimal: boolean };
  typedLately = '';
  /** What the composition under way takes the place of. */
  recomposed = '';
}

class Keyboard {
  codeDigits = '';
  /** No other key has been pressed since Alt went down. */
  altAlone = false;
  moved = false;
}

class DeadKey {
  /** When the dead key went down, while its letter has yet to be pressed, and then until that letter's text comes. */
  accent?: { at: number; waiting: boolean };
  focusMovedAt = -Infinity;
}

class Mouse {
  clickedIn?: ContextName;
  /** What the wheel has turned short of a whole step. */
  readonly carried = { rows: 0, columns: 0 };
}

/** All that a window remembers of its input. */
class InputState {
  readonly queue = new Queue();
  readonly typeAhead = new TypeAhead();
  readonly recorder = new Recorder();
  readonly textInput = new TextInput();
  readonly keyboard = new Keyboard();
  readonly deadKey = new DeadKey();
  readonly mouse = new Mouse();
  readonly strayText = { onlyTyped: false };
  readonly clipboard: { prepared?: string } = {};
}

export const INPUT = new InputState();
