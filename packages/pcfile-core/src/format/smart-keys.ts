/** In the order of the lines of NAME.KEY. Each is pressed with Alt. */
export const SMART_KEYS = [...'0123456789-=', ...Array.from({ length: 10 }, (_, i) => `F${i + 1}`)];

export interface SmartKey {
  title: string;
  /** In the file's notation: text, `[n]`, `^n` and `^K`. */
  keys: string;
}

export type MacroStep =
  | { kind: 'text'; text: string }
  | { kind: 'key'; key: string }
  | { kind: 'play'; smartKey: number }
  | { kind: 'pause' };

const SCAN_ROWS: [first: number, letters: string][] = [
  [16, 'QWERTYUIOP'],
  [30, 'ASDFGHJKL'],
  [44, 'ZXCVBNM'],
];

/** From code 900, which PC-File does not use. Add only at the end. The first three say how the keys after them are meant. */
const OWN_KEYS = [
  ...['Standard', 'StandardOvertype', 'ClassicInsert', 'Decimal.', 'Decimal,'],
  ...['Left', 'Right', 'Home', 'End', 'Ctrl+Left', 'Ctrl+Right'].map((key) =>
    key.replace(/\w+$/, 'Shift+$&'),
  ),
  ...['Ctrl+Backspace', 'Ctrl+Delete', 'Ctrl+Shift+Backspace'],
];

/** Codes above 255 are 256 plus the PC's scan code. Later entries win, so 13 is Enter and not Ctrl+M. */
const KEY_OF_CODE = new Map<number, string>([
  ...Array.from({ length: 26 }, (_, i): [number, string] => [i + 1, `Ctrl+${String.fromCharCode(65 + i)}`]),
  ...Array.from({ length: 10 }, (_, i): [number, string] => [315 + i, `F${i + 1}`]),
  ...SCAN_ROWS.flatMap(([first, letters]) =>
    [...letters].map((letter, i): [number, string] => [256 + first + i, `Alt+${letter}`]),
  ),
  ...Object.entries({
    Backspace: 8,
    Tab: 9,
    'Ctrl+Enter': 10,
    Enter: 13,
    Escape: 27,
    'Shift+Tab': 271,
    Home: 327,
    Up: 328,
    PgUp: 329,
    Left: 331,
    Right: 333,
    End: 335,
    Down: 336,
    PgDn: 337,
    Insert: 338,
    Delete: 339,
    'Ctrl+Left': 371,
    'Ctrl+Right': 372,
    'Ctrl+End': 373,
    'Ctrl+Home': 375,
  }).map(([key, code]): [number, string] => [code, key]),
  ...OWN_KEYS.map((key, i): [number, string] => [900 + i, key]),
]);

/** `characters` are the code page's, for `[n]` below 256. */
export function macroSteps(keys: string, characters: string): MacroStep[] {
  return [...keys.matchAll(/\[(\d{1,3})\]|\^([\dK])|./gisu)].flatMap(([text, code, caret]): MacroStep[] => {
    if (caret) return [/\d/.test(caret) ? { kind: 'play', smartKey: Number(caret) } : { kind: 'pause' }];
    if (!code) return [{ kind: 'text', text }];
    const key = KEY_OF_CODE.get(Number(code));
    const character = Number(code) > 31 ? characters[Number(code)] : undefined;
    return key ? [{ kind: 'key', key }] : character ? [{ kind: 'text', text: character }] : [];
  });
}

/** Undefined for a key that the file has no code for. */
export function keyNotation(key: string): string | undefined {
  const code = [...KEY_OF_CODE].find(([, name]) => name === key)?.[0];
  return code === undefined ? undefined : `[${code}]`;
}

export function textNotation(text: string): string {
  return text.replace(/["[^(]/g, (character) => `[${character.charCodeAt(0)}]`);
}

export function parseSmartKeys(text: string): SmartKey[] {
  const lines = text.split('\n');
  return SMART_KEYS.map((_, i) => {
    const line = (lines[i] ?? '').replace(/^ *"(.*)" *$/s, '$1');
    const [, title = '', keys = ''] = /^(?:\(([^)]*)\))?(.*)$/s.exec(line) ?? [];
    return { title, keys };
  });
}

export function formatSmartKeys(smartKeys: readonly SmartKey[]): string {
  const line = ({ title, keys }: SmartKey) =>
    `"${title ? `(${title.replace(/[)"]/g, ' ')})` : ''}${keys.replace(/"|^\(/g, textNotation)}"\n`;
  return smartKeys.map(line).join('');
}
