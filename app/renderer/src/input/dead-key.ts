// On Linux the page sees no composition for a dead key, and the system forgets the accent when the focus moves.
import { quoted } from 'pcfile-core/pure';
import { notify } from '../state/messages.ts';
import { beep } from '../state/sound.ts';
import { isControl } from './control.ts';
import { INPUT } from './input-state.ts';

const { deadKey } = INPUT;

/** The system hears of a move of the focus later than the page does. */
const LAG_MS = 100;
const MODIFIER = /^(Shift|AltGraph|Alt|Control|CapsLock)$/;

/** The focus must stay where it is. */
export function accentIsWaiting(): boolean {
  return deadKey.accent?.waiting === true && isControl(document.activeElement);
}

function onKeyDown({ key, timeStamp }: KeyboardEvent): void {
  if (key === 'Dead') deadKey.accent = { at: timeStamp, waiting: true };
  else if (!MODIFIER.test(key))
    deadKey.accent = deadKey.accent?.waiting ? { ...deadKey.accent, waiting: false } : undefined;
}

/** Tells of a letter that came bare, where the focus could not be held for it. */
export function noteText(text: string): void {
  if (deadKey.accent && deadKey.focusMovedAt > deadKey.accent.at - LAG_MS && /^[a-z]$/i.test(text)) {
    beep();
    notify([`The screen changed as you typed an accent, so ${quoted(text)} came without it.`]);
  }
  deadKey.accent = undefined;
}

export function listenForDeadKeys(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('focusin', ({ timeStamp }) => {
    deadKey.focusMovedAt = timeStamp;
  });
}
