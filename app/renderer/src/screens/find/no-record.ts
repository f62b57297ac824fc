import { CONTEXTS } from '../../commands/table.ts';
import { type Action, nextActionOrChange, type Place } from '../../input/next-action.ts';
import { stopPlaying } from '../../input/queue.ts';
import { dropAside, replayAside, TypeAheadGuard } from '../../input/type-ahead.ts';
import { clearMessage, refuse, say } from '../../state/messages.ts';
import { beep } from '../../state/sound.ts';
import { keyOf, screen } from '../../state/store.ts';

export const RECORD_GONE = 'Someone else has deleted that record.';

/**
 * Reads a screen's keys from when its cursor loses its record. Typing is set aside until the person has chosen
 * another record and typed it there, or has dropped it.
 */
export class NoRecord {
  #guard?: TypeAheadGuard;

  /** `loss` says what has gone, for as long as nothing else is chosen. */
  hasKeyboard(loss: string | undefined): boolean {
    if (loss && !this.#guard) {
      this.#guard = new TypeAheadGuard();
      stopPlaying();
      beep();
    } else if (!loss && this.#guard && !(this.#guard.caught && screen().aside)) {
      if (this.#guard.caught) dropAside();
      this.#guard = undefined;
    }
    return this.#guard !== undefined;
  }

  /** A move, a click or `back`. Undefined when the screen only has to be drawn again. */
  async nextAction(loss: string | undefined, place: Place = {}): Promise<Action | undefined> {
    const { replay, dropAside: drop } = CONTEXTS.noRecord.commands;
    if (loss) say(`${loss} Choose another with the arrows.`, true);
    else say(`${keyOf(replay)} types here what was set aside, and ${keyOf(drop)} drops it.`);
    const action = await nextActionOrChange('noRecord', { ...place, guard: this.#guard });
    if (action?.id === 'replay' && loss) refuse(loss);
    else if (action?.id === 'replay') replayAside();
    else if (action?.id === 'dropAside') dropAside();
    else {
      clearMessage();
      return action;
    }
    return undefined;
  }
}
