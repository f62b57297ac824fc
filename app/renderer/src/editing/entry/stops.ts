// A stop, and the keys that meet it. What was typed before it could be seen never answers it.
import { wrapText } from 'pcfile-core/pure';
import type { Key } from './events.ts';
import { closeStop, hold, isHoldable } from './holding.ts';
import type { Question, Stop } from './state.ts';
import type { Turn } from './turn.ts';
import { MOST_LINES, STOP_WIDTH } from './wording.ts';

/** Nobody reads a question and answers it in less. */
export const REACTION_MS = 250;
/** Keys that follow one another more closely are one run of typing. */
export const RUN_MS = 600;

export const TYPING = /^((Shift\+)?(Enter|Tab)|Backspace)$/;
/** What a typist also presses without looking. */
export const OF_THE_FORM = /^(F10|(Ctrl|Cmd)\+(S|Enter)|Up|Down|Left|Right|Home|End|Delete)$/;
/** These are about the stop, or about what is held. */
const NEVER_HELD = ['cancel', 'replay', 'dropAside', 'anywhere'];

export function stopWith(turn: Turn, question?: Question): false {
  turn.state.stop = { question, quietFrom: turn.state.now + REACTION_MS };
  if (question) turn.effects.push({ kind: 'stopped' });
  return false;
}

/** Says why a field or the save was refused. `accept` is set for a mere warning, and names it. */
export function refuseAt(turn: Turn, message: string, field?: number, accept?: string): false {
  if (field !== undefined) turn.editor.moveTo(field);
  turn.refuse(message);
  if (!turn.standard && !accept) return stopWith(turn);
  return stopWith(turn, {
    context: 'failedCheck',
    title: accept ? 'Is that right?' : 'Not saved yet',
    lines: wrapText(message, STOP_WIDTH).slice(0, MOST_LINES),
    options: {
      back: { words: 'Mend it' },
      keep: accept ? { words: 'Yes, it is right', remedy: { accept } } : undefined,
    },
    field: turn.editor.current,
  });
}

function holdOn(turn: Turn, key: Key, enterOnTrial = false): undefined {
  hold(turn, key);
  const stop = turn.state.stop as Stop;
  const quietFrom = Math.max(stop.quietFrom, key.at + RUN_MS);
  turn.state.stop = { ...stop, quietFrom, enterOnTrial, typedInto: stop.typedInto || !key.replayed };
}

/** At a stop without a window. Says whether the key was held; if not, the stop is over. */
export function meetsQuietStop(turn: Turn, stop: Stop, key: Key): boolean {
  const name = key.input.kind === 'key' ? key.input.key : undefined;
  const typing = isHoldable(key.input) && (name === undefined || TYPING.test(name));
  const blind = !key.played && key.at < stop.quietFrom;
  if (key.replayed || (blind && (typing || (stop.holding && OF_THE_FORM.test(name ?? ''))))) {
    holdOn(turn, key);
    return true;
  }
  closeStop(turn);
  [turn.state.goal, turn.form.judged] = [undefined, undefined];
  return false;
}

/** The command with which a key answers the question. Any other key is held, if it means something in the form. */
export function answerTo(turn: Turn, stop: Stop, question: Question, key: Key): string | undefined {
  const { input, mode } = key;
  if (input.kind === 'command') return question.options[input.id] && input.id;
  if (input.kind === 'point') return undefined;
  if (input.kind !== 'key' || key.replayed) return holdOn(turn, key);
  const { commandOf } = turn.state.setup;
  const paused = key.at >= stop.quietFrom;
  if (input.key === 'Enter' && paused) {
    // Someone who is typing blind pauses too, so then it takes a second Enter.
    if (!stop.typedInto || stop.enterOnTrial) return 'back';
    turn.say('To mend it, press Esc, or Enter once more.');
    return holdOn(turn, key, true);
  }
  const id = commandOf(question.context, input.key, mode.set);
  const blind = !paused && (TYPING.test(input.key) || (stop.holding && OF_THE_FORM.test(input.key)));
  if (id && question.options[id] && !blind) return id;
  const inForm = commandOf('entry', input.key, mode.set);
  return inForm && !NEVER_HELD.includes(inForm) ? holdOn(turn, key) : undefined;
}
