import type { Keyboard } from '../commands/lookup.ts';

interface KeyFacts {
  key: string;
  code: string;
  ctrlKey: boolean;
  altKey: boolean;
  metaKey: boolean;
  shiftKey: boolean;
  altGraph: boolean;
}

type Decoded =
  | { kind: 'key'; key: string }
  /** What it types, if anything, the system says later. `decimal` is set for the keypad's decimal key. */
  | { kind: 'typing'; decimal: boolean }
  | { kind: 'code-digit'; digit: string };

const NAMES: Record<string, string> = {
  ArrowUp: 'Up',
  ArrowDown: 'Down',
  ArrowLeft: 'Left',
  ArrowRight: 'Right',
  PageUp: 'PgUp',
  PageDown: 'PgDn',
};
const NAMED = /^(F([1-9]|10)|Arrow\w+|Page(Up|Down)|Home|End|Enter|Escape|Tab|Backspace|Delete|Insert)$/;
/** The clipboard, quitting, zooming and the developer tools. */
const LEFT_TO_THE_SYSTEM =
  /^(Ctrl\+[CVXQ=+\-0]|Ctrl\+Insert|Shift\+Insert|Alt\+F4|Alt\+Tab|Alt\+ |Ctrl\+Shift\+[^Z])$/;
const WITH_COMMAND = /^(Enter|[KZYASFP]|Left|Right|Up|Down|Backspace)$/;
const WITH_SHIFT = /^(Enter|Tab|Insert|Delete|Left|Right|Up|Down|Home|End)$/;

/** The key's letter or digit, also on a Greek or Cyrillic layout. */
function baseOf({ key, code }: KeyFacts): string {
  if (/^[a-z\d=-]$/i.test(key)) return key.toUpperCase();
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? { Minus: '-', Equal: '=' }[code] ?? key;
}

/** The top row goes by place, since French keys need Shift for its digits. */
function altName(facts: KeyFacts): string {
  return `Alt+${/^Digit(.)$/.exec(facts.code)?.[1] ?? baseOf(facts)}`;
}

/** A Mac's Option key types, so Ctrl stands in for Alt: with Shift for a letter, and alone for the top row. */
function macStandIn(facts: KeyFacts): string | undefined {
  const name = facts.ctrlKey && !facts.altKey && !facts.metaKey ? altName(facts) : '';
  return /^Alt\+[\d=-]$/.test(name) || (facts.shiftKey && /^Alt\+[A-Y]$/.test(name)) ? name : undefined;
}

/** What a key press means to us; undefined leaves it to the system or the input method. */
export function decodeKey(facts: KeyFacts, { set, mac }: Keyboard): Decoded | undefined {
  const { key, code, ctrlKey, altKey, metaKey, shiftKey, altGraph } = facts;
  // On Linux, Chromium gives the keypad's Del key a null character for a name.
  if (key === '\0' && code === 'NumpadDecimal') return decodeKey({ ...facts, key: 'Delete' }, { set, mac });
  const printable = [...key].length === 1;
  if (!mac && altKey && !ctrlKey && !altGraph && /^Numpad\d$/.test(code))
    return { kind: 'code-digit', digit: code.slice(-1) };
  if (!printable && !NAMED.test(key)) return undefined;
  // Windows reports AltGr as Ctrl and Alt.
  if (printable && !metaKey && (altGraph || ctrlKey === altKey || (mac && altKey)))
    return { kind: 'typing', decimal: /^Numpad(Decimal|Comma)$/.test(code) };
  const standIn = mac && printable && macStandIn(facts);
  if (standIn) return { kind: 'key', key: standIn };
  if (printable && altKey && !metaKey && key !== ' ') return { kind: 'key', key: altName(facts) };
  const base = printable ? baseOf(facts) : (NAMES[key] ?? key);
  if (metaKey && !(mac && WITH_COMMAND.test(base))) return undefined;
  const shifted = shiftKey && (ctrlKey || metaKey || WITH_SHIFT.test(base));
  const name = `${metaKey ? 'Cmd+' : ctrlKey ? 'Ctrl+' : ''}${altKey ? 'Alt+' : ''}${shifted ? 'Shift+' : ''}${base}`;
  const cuts = name === 'Shift+Delete' && set === 'standard' && !mac;
  return cuts || LEFT_TO_THE_SYSTEM.test(name) ? undefined : { kind: 'key', key: name };
}
