/** The options of PCFILE.PRO and NAME.PRO that have a meaning here. */
export interface Profile {
  /** PC colours, 0 to 15. */
  foreground?: number;
  background?: number;
  accent?: number;
  pageLength?: number;
  /** The lines that fill a page of a PC-File III report. */
  lines?: number;
  autoSkip?: boolean;
  caseFind?: boolean;
  caseSort?: boolean;
  euroDate?: boolean;
  expert?: boolean;
  /** What follows `/LBL,`. */
  label?: string;
  /** Keys to play when the database opens, if the user agrees. */
  keyIn?: string;
  hasPassword?: boolean;
}

const NUMBERS = {
  FG: 'foreground',
  BG: 'background',
  FG2: 'accent',
  PAGELEN: 'pageLength',
  LINES: 'lines',
} as const;
const SWITCHES = {
  AUTOSKIP: 'autoSkip',
  CASEFIND: 'caseFind',
  CASESORT: 'caseSort',
  EURODATE: 'euroDate',
  EXPERT: 'expert',
} as const;
const TEXTS = { LBL: 'label', KEYIN: 'keyIn' } as const;
const KEYS: Record<string, keyof Profile> = { ...NUMBERS, ...SWITCHES, ...TEXTS };

/** An option runs to the next `,/` outside quotes; `/KEYIN` takes the rest of its line. */
const OPTION = /\/(KEYIN),?(.*)|\/(\w+)((?:'[^'\n]*'|(?![, ]+\/)[^\n])*)[, ]*/gi;

export function parseProfile(text: string): Profile {
  const profile: Record<string, unknown> = {};
  for (const [, keyIn, keys, word, rest] of text.matchAll(OPTION)) {
    const name = (keyIn ?? word ?? '').toUpperCase();
    const value = keys ?? rest?.replace(/^ *,|[, ]+$/g, '') ?? '';
    const key = KEYS[name];
    if (/PASS/.test(name)) profile.hasPassword = true;
    if (!key) continue;
    const most = name === 'PAGELEN' || name === 'LINES' ? 9_999 : 15;
    if (!(name in NUMBERS)) profile[key] = name in SWITCHES || value;
    else if (/^ *\d+$/.test(value) && Number(value) <= most) profile[key] = Number(value);
  }
  return profile;
}

/** Sets or clears the options in `changes`, and keeps every other option and line as it is. */
export function updateProfile(text: string, changes: Profile): string {
  const changed = Object.entries(KEYS).filter(([, key]) => key in changes);
  const isChanged = (name = '') => changed.some(([known]) => known === name.toUpperCase());
  const kept = text.split('\n').flatMap((line) => {
    const rest = line.replace(OPTION, (whole, keyIn, _keys, word) => (isChanged(keyIn ?? word) ? '' : whole));
    if (rest === line) return [line];
    return /[^, ]/.test(rest) ? [rest.replace(/[, ]+$/, '')] : [];
  });
  if (kept.at(-1) === '') kept.pop();
  const added = changed.flatMap(([name, key]) => {
    const value = changes[key];
    if (value === undefined || value === false || value === '') return [];
    return [value === true ? `/${name}` : `/${name},${value}`];
  });
  return [...kept, ...added].map((line) => `${line}\n`).join('');
}

/** `/LBL,device,indent,item…` as a label's text. The device is never used. */
export function profileLabel(label: string, fields: readonly { name: string }[]): string {
  const [, , ...items] =
    `${label},`.match(/ *'[^']*' *,|[^,]*,/g)?.map((item) => item.slice(0, -1).trim()) ?? [];
  const piece = (item: string) => {
    if (item.startsWith("'")) return item.slice(1, -1);
    const number = Number(item);
    if (item === '' || number < 0) return ' '.repeat(Math.min(80, -number));
    const field = fields[number - 1];
    return number === 0 ? '\n' : field ? `.<${field.name}>` : '';
  };
  return `${items.map(piece).join('')}\n`;
}
