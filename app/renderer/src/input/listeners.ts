import { afterRestart, peek } from '../bridge/call.ts';
import { bridge } from '../bridge/connect.ts';
import { refuse } from '../state/messages.ts';
import { screen, setScreen, userKeyboard } from '../state/store.ts';
import { decodeKey } from './decode.ts';
import { enqueue, isIdle } from './queue.ts';
import { onWheel } from './wheel.ts';

/** Windows also types an Alt code itself, just after the key comes up. */
const ECHO_MS = 50;
const SETTLED_MS = 500;

let codeDigits = '';
/** No other key has been pressed since Alt went down. */
let altAlone = false;
let codeTypedAt = -ECHO_MS;
let keyDownAt = -SETTLED_MS;

function typeText(text: string): void {
  for (const character of text.normalize('NFC')) enqueue({ kind: 'text', text: character });
}

/** A code with a leading zero is of Windows' own code page, and Windows types it. */
const isSystemCode = () => codeDigits.startsWith('0');

function onKeyDown(event: KeyboardEvent): void {
  if (event.isComposing) return;
  keyDownAt = event.timeStamp;
  const { key, code, ctrlKey, altKey, metaKey, shiftKey } = event;
  const altGraph = event.getModifierState('AltGraph');
  altAlone = key === 'Alt' && (altAlone || !event.repeat);
  if (key === 'Alt' && !event.repeat) codeDigits = '';
  const decoded = decodeKey({ key, code, ctrlKey, altKey, metaKey, shiftKey, altGraph }, userKeyboard());
  if (decoded?.kind === 'code-digit') codeDigits += decoded.digit;
  if (!decoded || (decoded.kind === 'code-digit' && isSystemCode())) return;
  event.preventDefault();
  if (decoded.kind === 'code-digit') return;
  if (decoded.kind === 'key' && decoded.key === 'Escape' && screen().progress) void peek('cancel', {});
  else enqueue(decoded);
}

function onKeyUp(event: KeyboardEvent): void {
  // Alt by itself leads to the native menu bar, which must not take the keyboard otherwise.
  if (event.key !== 'Alt' || altAlone || isSystemCode()) return;
  event.preventDefault();
  const byte = Number(codeDigits);
  const character =
    codeDigits && (screen().database?.characters[byte] ?? (byte < 127 && String.fromCharCode(byte)));
  codeDigits = '';
  if (!character) return;
  codeTypedAt = event.timeStamp;
  typeText(character);
}

function isControl(target: EventTarget | null): target is HTMLInputElement | HTMLTextAreaElement {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

/** Text that comes without a key: a dead key's letter, dictation, an accessibility tool. */
function onBeforeInput(event: InputEvent): void {
  const { inputType, data, target, timeStamp } = event;
  if (inputType.includes('Composition')) return;
  event.preventDefault();
  if (!data || timeStamp - codeTypedAt < ECHO_MS) return;
  // While keys are on their way, the selection on the screen may be an earlier field's.
  const settled = isIdle() && !screen().busy && ([...data].length > 1 || timeStamp - keyDownAt > SETTLED_MS);
  const replacing =
    settled &&
    isControl(target) &&
    target.selectionStart === 0 &&
    target.selectionEnd === target.value.length &&
    target.value !== '';
  if (replacing || /[\t\r\n]/.test(data)) enqueue({ kind: 'paste', text: data, whole: replacing });
  else typeText(data);
}

function onComposition({ type, target, data }: CompositionEvent): void {
  if (!isControl(target)) return;
  target.toggleAttribute('data-composing', type === 'compositionstart');
  if (type === 'compositionstart') return;
  target.value = target.dataset.value ?? '';
  typeText(data);
}

/** Takes the selection, or for a copy without one the whole field. */
function onCopy(event: ClipboardEvent): void {
  const control = document.activeElement;
  const whole = control?.getAttribute('data-value');
  if (!whole || !isControl(control)) return;
  event.preventDefault();
  const selected = whole.slice(control.selectionStart ?? 0, control.selectionEnd ?? 0);
  const cuts = event.type === 'cut';
  if (cuts && (!selected || userKeyboard().set === 'classic')) return;
  // The control does not yet show what the waiting keys will select.
  if (!isIdle()) refuse('Nothing was copied, since the screen was still busy.');
  else {
    event.clipboardData?.setData('text/plain', selected || whole);
    if (cuts) enqueue({ kind: 'key', key: 'Ctrl+X' });
  }
}

function onDrop(event: DragEvent): void {
  event.preventDefault();
  const file = event.dataTransfer?.files[0];
  const path = file && bridge.pathOf?.(file);
  if (path) enqueue({ kind: 'open', path });
  else if (file) refuse('A browser window is not told where a dropped file is. Open it from the list.');
}

/** Turns everything that the user and the host can do into inputs in the one queue. */
export function listen(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('keyup', onKeyUp);
  addEventListener('beforeinput', onBeforeInput);
  addEventListener('compositionstart', onComposition);
  addEventListener('compositionend', onComposition);
  addEventListener('drop', onDrop);
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('paste', (event) => {
    event.preventDefault();
    enqueue({ kind: 'paste', text: event.clipboardData?.getData('text/plain') ?? '' });
  });
  addEventListener('copy', onCopy);
  addEventListener('cut', onCopy);
  addEventListener('wheel', onWheel);
  addEventListener('beforeunload', (event) => {
    if (screen().unsaved > 0) event.preventDefault();
  });
  bridge.listen((event) => {
    if (event.kind === 'restarted') afterRestart(event);
    else if (event.kind !== 'progress') enqueue(event);
    else if (screen().busy) setScreen({ progress: event });
  });
}
