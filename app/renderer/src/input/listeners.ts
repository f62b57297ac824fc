import { afterRestart, peek } from '../bridge/call.ts';
import { bridge } from '../bridge/connect.ts';
import { currentPlace, refuse } from '../state/messages.ts';
import { screen, setScreen, userKeyboard } from '../state/store.ts';
import { copyPrepared } from './clipboard.ts';
import { isControl } from './control.ts';
import { decodeKey } from './decode.ts';
import { INPUT } from './input-state.ts';
import { enqueue, enqueueUnlessItCancels, isIdle } from './queue.ts';
import { listenForText, noteKeyDown, noteKeyUp, typeAltCode } from './text-input.ts';
import { onWheel } from './wheel.ts';

const { keyboard } = INPUT;

/** The key code of a key that an input method has taken, also before and after it is composing. */
const INPUT_METHOD_KEY = 229;

export const lastKeyMoved = () => keyboard.moved;

/** A code with a leading zero is of Windows' own code page, and Windows types it. */
const isSystemCode = () => keyboard.codeDigits.startsWith('0');

function onKeyDown(event: KeyboardEvent): void {
  if (event.isComposing || event.keyCode === INPUT_METHOD_KEY) return;
  const { key, code, ctrlKey, altKey, metaKey, shiftKey } = event;
  const altGraph = event.getModifierState('AltGraph');
  keyboard.moved = /^(Arrow|Page|Home|End|Tab)/.test(key);
  keyboard.altAlone = key === 'Alt' && (keyboard.altAlone || !event.repeat);
  if (key === 'Alt' && !event.repeat) keyboard.codeDigits = '';
  const decoded = decodeKey({ key, code, ctrlKey, altKey, metaKey, shiftKey, altGraph }, userKeyboard());
  noteKeyDown(event.timeStamp, decoded?.kind === 'typing' ? decoded : undefined);
  if (decoded?.kind === 'typing') return;
  if (decoded?.kind === 'code-digit') keyboard.codeDigits += decoded.digit;
  if (!decoded || (decoded.kind === 'code-digit' && isSystemCode())) return;
  event.preventDefault();
  if (decoded.kind === 'code-digit') return;
  if (decoded.kind === 'key' && decoded.key === 'Escape' && screen().progress) {
    void peek('cancel', {});
    enqueueUnlessItCancels(decoded);
  } else enqueue(decoded);
}

function onKeyUp(event: KeyboardEvent): void {
  noteKeyUp();
  // Alt by itself leads to the native menu bar, which must not take the keyboard otherwise.
  if (event.key !== 'Alt' || keyboard.altAlone || isSystemCode()) return;
  event.preventDefault();
  const byte = Number(keyboard.codeDigits);
  const character =
    keyboard.codeDigits && (screen().database?.characters[byte] ?? (byte < 127 && String.fromCharCode(byte)));
  keyboard.codeDigits = '';
  if (character) typeAltCode(character, event.timeStamp);
}

/** Takes the selection, or for a copy without one the whole field. */
function onCopy(event: ClipboardEvent): void {
  if (copyPrepared(event)) return;
  const control = document.activeElement;
  const whole = control?.getAttribute('data-value');
  // The list's cells must be fetched first, and the keys that lead to the list may still be waiting.
  if (event.type === 'copy' && (currentPlace() === 'browse' || (!whole && !isIdle()))) {
    enqueue({ kind: 'command', id: 'copyCells' });
    return;
  }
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
  if (path) enqueue({ kind: 'open', path, dropped: true });
  else if (file) refuse('A browser window is not told where a dropped file is. Open it from the list.');
}

/** Turns everything that the user and the host can do into inputs in the one queue. */
export function listen(): void {
  addEventListener('keydown', onKeyDown);
  addEventListener('keyup', onKeyUp);
  listenForText();
  addEventListener('drop', onDrop);
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('paste', (event) => {
    event.preventDefault();
    enqueue({ kind: 'paste', text: event.clipboardData?.getData('text/plain') ?? '' });
  });
  addEventListener('copy', onCopy);
  addEventListener('cut', onCopy);
  addEventListener('wheel', onWheel);
  addEventListener('resize', () => isIdle() && enqueue({ kind: 'changed' }));
  addEventListener('beforeunload', (event) => {
    if (screen().unsaved > 0) event.preventDefault();
  });
  bridge.listen((event) => {
    if (event.kind === 'restarted') afterRestart(event);
    else if (event.kind !== 'progress') enqueue(event);
    else if (screen().busy) setScreen({ progress: event });
  });
}
