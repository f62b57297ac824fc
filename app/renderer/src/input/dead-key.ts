// On Linux the page sees no composition for a dead key, and the system forgets the accent when the focus moves.
import { quoted } from 'pcfile-core/pure';
import { notify } from '../state/messages.ts';
import { beep } from '../state/sound.ts';
import { isControl } from './control.ts';

/** The system hears of a move of the focus later than the page does. */
const LAG_MS = 100;
const MODIFIER = /^(Shift|AltGraph|Alt|Control|CapsLock)$/;

/** When the dead key went down, while its letter has yet to be pressed, and then until that letter's text comes. */
let accent: { at: number; waiting: boolean } | undefined;
let focusMovedAt = -LAG_MS;

/** The focus must stay where it is. */
export function accentIsWaiting(): boolean {
  return accent?.waiting === true && isControl(document.activeElement);
}

function onKeyDown({ key, timeStamp }: KeyboardEvent): void {
  if (key === 'Dead') accent = { at: timeStamp, waiting: true };
  else if (!MODIFIER.test(key)) accent = accent?.waiting ? { ...accent, waiting: false } : undefined;
}

/** Tells of a letter that came bare, where the focus could not be held for it. */
export function noteText(text: string): void {
  if (accent && focusMovedAt > accent.at - LAG_MS && /^[a-z]$/i.test(text)) {
    beep();
    notify([`The screen changed as you typed an accent, so ${quoted(text)} came without it.`]);
  }
  accent = undefined;
}

export function listenForDeadKeys(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('focusin', ({ timeStamp }) => {
    focusMovedAt = timeStamp;
  });
}
