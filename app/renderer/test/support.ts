import { withKeyNames } from '../src/commands/lookup.ts';
import { decodeKey } from '../src/input/decode.ts';

const BROWSER_NAMES = {
  Up: 'ArrowUp',
  Down: 'ArrowDown',
  Left: 'ArrowLeft',
  Right: 'ArrowRight',
  PgUp: 'PageUp',
  PgDn: 'PageDown',
};

export const NONE = {
  code: '',
  ctrlKey: false,
  altKey: false,
  metaKey: false,
  shiftKey: false,
  altGraph: false,
};

export function pressed(given, keyboard) {
  // As the key line names it.
  const name = withKeyNames(given, keyboard.mac).replace('Option', 'Alt');
  const base = name.replace(/^((Ctrl|Cmd|Alt|Shift)\+)+/, '');
  const key = BROWSER_NAMES[base] ?? (base.length === 1 ? base.toLowerCase() : base);
  const decoded = decodeKey(
    {
      ...NONE,
      key,
      ctrlKey: name.includes('Ctrl+'),
      metaKey: name.includes('Cmd+'),
      altKey: name.includes('Alt+'),
      shiftKey: name.includes('Shift+'),
    },
    keyboard,
  );
  // The system then reports the key's text.
  return decoded?.kind === 'typing' ? { kind: 'text', text: key } : decoded;
}
