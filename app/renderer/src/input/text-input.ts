// Text is what the system's text input gives. A key does not tell it: a dead key or an input method may come between.
import { charactersOf } from 'pcfile-core/pure';
import { screen } from '../state/store.ts';
import { closeBox, fitBox, openBox } from './composition-box.ts';
import { isControl, reclaimedText, restore } from './control.ts';
import { listenForDeadKeys, noteText } from './dead-key.ts';
import { INPUT } from './input-state.ts';
import { enqueue, isIdle } from './queue.ts';

const { textInput } = INPUT;

/** Windows also types an Alt code itself, just after the key comes up. */
const ECHO_MS = 50;
const AFTER_KEY_MS = 500;
const REMEMBERED = 80;

export function noteKeyDown(timeStamp: number, typing?: { decimal: boolean }): void {
  [textInput.keyDownAt, textInput.typingKey] = [timeStamp, typing];
}

export function noteKeyUp(): void {
  textInput.typingKey = undefined;
}

function typeText(given: string): void {
  const text = given.normalize('NFC');
  const decimal = textInput.typingKey?.decimal && /^[.,٫]$/.test(text);
  textInput.typingKey = undefined;
  noteText(text);
  textInput.typedLately = (textInput.typedLately + text).slice(-REMEMBERED);
  for (const character of text) enqueue({ kind: 'text', text: character, ...(decimal && { decimal }) });
}

/** Done by keys, so that every editor understands it and a smart key can record it. */
function typeOver(old: string, text: string): void {
  const press = (key: string) => enqueue({ kind: 'key', key });
  const taken = text ? charactersOf(old) : [];
  // Overtyping would also use up the character that follows.
  const overtypes = taken.length > 0 && !screen().inserting;
  for (const _ of taken) press('Backspace');
  if (overtypes) press('Insert');
  typeText(text);
  if (overtypes) press('Insert');
}

export function typeAltCode(character: string, timeStamp: number): void {
  textInput.codeTypedAt = timeStamp;
  typeText(character);
}

const isEcho = ({ timeStamp }: Event) => timeStamp - textInput.codeTypedAt < ECHO_MS;

/** A Mac's accent menu types over the letter that was held. If a mask refused that letter, the one before it must stay. */
function retypedIn(control: HTMLInputElement): string {
  const text = reclaimedText(control);
  return textInput.typedLately.toLowerCase().endsWith(text.toLowerCase()) ? text : '';
}

/** Dictation and accessibility tools set a value by selecting all of it first. */
function replacesAll(control: HTMLInputElement, text: string, timeStamp: number): boolean {
  // While keys are on their way, the selection on the screen may be an earlier field's.
  const keyless =
    !textInput.typingKey && ([...text].length > 1 || timeStamp - textInput.keyDownAt > AFTER_KEY_MS);
  const { selectionStart, selectionEnd, value } = control;
  return (
    keyless && isIdle() && !screen().busy && value !== '' && !selectionStart && selectionEnd === value.length
  );
}

function onBeforeInput(event: InputEvent): void {
  const { inputType, data, target, timeStamp } = event;
  if (inputType.includes('Composition')) return;
  event.preventDefault();
  if (!data || isEcho(event) || !isControl(target)) return;
  const [retyped, whole] = [retypedIn(target), replacesAll(target, data, timeStamp)];
  restore(target);
  if ((whole && !retyped) || /[\t\r\n]/.test(data)) enqueue({ kind: 'paste', text: data, whole });
  else typeOver(retyped, data);
}

/** A menu or a list gets no `beforeinput`. There this event alone carries the system's text. */
function onKeyPress(event: KeyboardEvent): void {
  const { target, charCode, ctrlKey, altKey, metaKey } = event;
  const shortcut = !textInput.typingKey && (metaKey || ctrlKey !== altKey);
  if (isControl(target) || shortcut || charCode < 32) return;
  event.preventDefault();
  if (!isEcho(event)) typeText(String.fromCodePoint(charCode));
}

function onComposition({ type, target, data }: CompositionEvent): void {
  if (!isControl(target)) return;
  if (type === 'compositionstart') {
    textInput.recomposed = retypedIn(target);
    openBox(target);
  } else if (type === 'compositionupdate') fitBox(target, data);
  else {
    closeBox(target);
    restore(target);
    typeOver(textInput.recomposed, data);
  }
}

export function listenForText(): void {
  listenForDeadKeys();
  addEventListener('beforeinput', onBeforeInput);
  addEventListener('keypress', onKeyPress);
  addEventListener('compositionstart', onComposition);
  addEventListener('compositionupdate', onComposition);
  addEventListener('compositionend', onComposition);
}
