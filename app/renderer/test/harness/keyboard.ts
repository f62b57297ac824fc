import { afterPromises } from './scene.ts';

const FLAGS = { Control: 'ctrlKey', Alt: 'altKey', Shift: 'shiftKey', Meta: 'metaKey' };
const CLIPBOARD_KEYS = { x: 'cut', c: 'copy', v: 'paste' };

/** happy-dom takes Alt for AltGraph, which is the only state that the page asks for. */
const getModifierState = () => false;

function codeOf(key) {
  if (/^[a-z]$/i.test(key)) return `Key${key.toUpperCase()}`;
  if (/^\d$/.test(key)) return `Digit${key}`;
  return key === ' ' ? 'Space' : key;
}

/** Sends the events that Chromium sends for a key, to whatever has the focus. */
export function keyboardOf(window, clock, mac) {
  const { document } = window;
  let clipboard = '';

  /** Says whether the page left the event to the browser. */
  function fire(Kind, type, details) {
    const event = new window[Kind](type, { bubbles: true, cancelable: true });
    for (const [name, value] of Object.entries({ ...details, timeStamp: clock.now, getModifierState }))
      Object.defineProperty(event, name, { value });
    return (document.activeElement ?? document.body).dispatchEvent(event);
  }

  function useClipboard(type) {
    const clipboardData = {
      getData: () => clipboard,
      setData(_, text) {
        clipboard = text;
      },
    };
    fire('Event', type, { clipboardData });
  }
  document.execCommand = useClipboard;

  async function stroke(key, modifiers = []) {
    const held = Object.fromEntries(modifiers.map((name) => [FLAGS[name], true]));
    const details = { key, code: codeOf(key), ...held };
    for (const name of modifiers) fire('KeyboardEvent', 'keydown', { key: name, ...held });
    if (fire('KeyboardEvent', 'keydown', details)) {
      const isText = [...key].length === 1 && !held.ctrlKey && !held.metaKey && !held.altKey;
      if ((mac ? held.metaKey : held.ctrlKey) && CLIPBOARD_KEYS[key]) useClipboard(CLIPBOARD_KEYS[key]);
      else if (
        isText &&
        fire('KeyboardEvent', 'keypress', { ...details, charCode: key.codePointAt(0) }) &&
        document.activeElement?.matches('input')
      )
        fire('InputEvent', 'beforeinput', { inputType: 'insertText', data: key });
    }
    await afterPromises();
    for (const name of [key, ...modifiers.toReversed()]) fire('KeyboardEvent', 'keyup', { key: name });
  }

  return {
    /** Takes Playwright's names, such as `Control+Shift+ArrowLeft`. */
    press(name) {
      const parts = name.replace('ControlOrMeta', mac ? 'Meta' : 'Control').split(/\+(?=.)/);
      return stroke(parts.pop(), parts);
    },
    async type(text) {
      for (const character of text) await stroke(character === '\n' ? 'Enter' : character);
    },
    /** Puts text on the clipboard, as another program would. */
    copy(text) {
      clipboard = text;
    },
  };
}
