import type { Field } from '../format/fields.ts';
import { quoted } from '../text.ts';
import { twoDigits } from '../types/calendar.ts';
import type { Ranges } from './masks.ts';
import type { Language } from './spellings.ts';

export type Mode = 'add' | 'modify';

const clock = (now: Date) => ({
  y: twoDigits(now.getFullYear()),
  m: twoDigits(now.getMonth() + 1),
  d: twoDigits(now.getDate()),
  time: `${twoDigits(now.getHours())}:${twoDigits(now.getMinutes())}`,
});

const CLOCK_VALUES: Record<string, (now: ReturnType<typeof clock>) => string> = {
  MO: ({ m }) => m,
  DY: ({ d }) => d,
  YR: ({ y }) => y,
  YYMMDD: ({ y, m, d }) => y + m + d,
  DATE: ({ y, m, d }) => `${m}-${d}-${y}`,
  'MM/DD/YY': ({ y, m, d }) => `${m}/${d}/${y}`,
  'DD/MM/YY': ({ y, m, d }) => `${d}/${m}/${y}`,
  TIME: ({ time }) => time,
};

const AUTOMATIC = new RegExp(`^(${[...Object.keys(CLOCK_VALUES), 'UNIQUE', 'DUPE'].join('|')})\\*`, 'i');

/** The value of a date or time automatic, such as `DATE`; undefined for any other. */
export function clockValue(automatic: string, now: Date, euroDate = false): string | undefined {
  if (euroDate && automatic === 'DATE') return clockValue('DD/MM/YY', now)?.replaceAll('/', '-');
  return CLOCK_VALUES[automatic]?.(clock(now));
}

type RulePart = 'mask' | 'constant' | 'calculation';

interface Clause {
  /** As written, with its colons, quotes or parentheses. A formula is without its `=`. */
  text: string;
  only?: Mode;
  /** Set on a calculation that is a formula, and not PC-File's own. It is written last, as `=QTY*PRICE`. */
  formula?: true;
}

export interface FieldRule extends Partial<Record<RulePart, Clause>> {
  /** Why the text could not be understood. It is then kept, and has no effect. */
  problem?: string;
}

/** Where the parenthesis at `start` closes; quoted text and bracketed names may hold others. */
function groupEnd(text: string, start = 0): number {
  const tokens = /"[^"]*"|\[[^\]]*\]|= *~[^~]*~|= *\?[^?]*\?|[()]/g;
  tokens.lastIndex = start;
  let depth = 0;
  for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
    if (token[0] === '(') depth++;
    if (token[0] === ')' && --depth === 0) return tokens.lastIndex;
  }
  return -1;
}

/** Where a calculation ends, with the decimals and date steps that follow its parentheses. */
export function calculationEnd(text: string): number {
  const end = groupEnd(text);
  return end < 0 ? -1 : end + (/^(\.\d+|\(@[^)]*\))*/.exec(text.slice(end))?.[0].length ?? 0);
}

/** A colon may be the mask's end or the start of a pair, so every possible end is offered. */
function clauseEnds(text: string): [RulePart, number[]] | undefined {
  if (text[0] === '"') return ['constant', [text.indexOf('"', 1) + 1]];
  if (text[0] === '(') return ['calculation', [calculationEnd(text)]];
  if (text[0] !== ':') return undefined;
  const ends: number[] = [];
  for (let i = 1 + (AUTOMATIC.exec(text.slice(1))?.[0].length ?? 0); i < text.length; i += 2) {
    if (text[i] === ':') ends.push(i + 1);
  }
  return ['mask', ends];
}

const LIMIT = /^ *\*([AM])/i;

function limitIn(text: string): { only?: Mode; rest: string } {
  const limit = LIMIT.exec(text);
  if (!limit) return { rest: text };
  return { only: limit[1]?.toUpperCase() === 'A' ? 'add' : 'modify', rest: text.slice(limit[0].length) };
}

/** A formula runs to the end of the rule, so its `*A` or `*M` comes straight after the `=`. */
function formulaClause(written: string): Clause | undefined {
  const { only, rest } = limitIn(written.slice(1));
  return rest.trim() ? { text: rest.trim(), only, formula: true } : undefined;
}

function parseClauses(source: string, rule: FieldRule, withFormula: boolean): FieldRule | undefined {
  const text = source.replace(/^ +/, '');
  if (!text) return rule;
  if (withFormula && text[0] === '=') {
    const calculation = rule.calculation ? undefined : formulaClause(text);
    return calculation && { ...rule, calculation };
  }
  const [part, ends = []] = clauseEnds(text) ?? [];
  if (!part || rule[part]) return undefined;
  for (const end of ends.filter((candidate) => candidate > 0)) {
    const { only, rest } = limitIn(text.slice(end));
    const parsed = parseClauses(rest, { ...rule, [part]: { text: text.slice(0, end), only } }, withFormula);
    if (parsed) return parsed;
  }
  return undefined;
}

export function parseRule({ name, rule }: Pick<Field, 'name' | 'rule'>): FieldRule {
  const expected = 'one :mask: of character pairs, one "constant" and one (calculation) or =formula at most';
  // A mask may hold an `=`, so PC-File's own reading comes first.
  return (
    parseClauses(rule, {}, false) ??
    parseClauses(rule, {}, true) ?? {
      problem: `${name}: the rule ${quoted(rule, 56)} is ignored. A rule is ${expected}.`,
    }
  );
}

export function parseRules(fields: readonly Field[]): FieldRule[] {
  return fields.map(parseRule);
}

export function formatRule(rule: FieldRule): string {
  const limits = { add: '*A', modify: '*M' };
  return [rule.mask, rule.constant, rule.calculation]
    .map((clause) => {
      const limit = clause?.only ? limits[clause.only] : '';
      return clause?.formula ? `=${limit && `${limit} `}${clause.text}` : (clause?.text ?? '') + limit;
    })
    .join('');
}

/** The rule with another calculation, or with none. */
export function withCalculation(rule: string, calculation: Clause | undefined): string {
  return formatRule({ ...parseRule({ name: '', rule }), calculation });
}

export function formulaIn(rule: string): Clause | undefined {
  const calculation = rule.includes('=') ? parseRule({ name: '', rule }).calculation : undefined;
  return calculation?.formula ? calculation : undefined;
}

/** A formula that applies only when adding is a default: it is worked out once, unless the field is typed in. */
export function defaultFormula({ calculation }: FieldRule): string | undefined {
  return calculation?.formula && calculation.only === 'add' ? calculation.text : undefined;
}

/** The part of a rule that the header must hold, and that is therefore bound by its length and its code page. */
export function withoutFormula(rule: string): string {
  return formulaIn(rule) ? withCalculation(rule, undefined) : rule;
}

/** What a rule means while adding, or while modifying. */
export interface ActiveRule {
  ranges: Ranges;
  /** `DATE`, `UNIQUE` and so on, without the star. */
  automatic?: string;
  constant?: string;
  calculation?: string;
  /** The calculation's. */
  language: Language;
}

export function activeRule(rule: FieldRule, mode: Mode): ActiveRule {
  const active = (part: RulePart) => ((rule[part]?.only ?? mode) === mode ? rule[part]?.text : undefined);
  const mask = active('mask')?.slice(1, -1) ?? '';
  const automatic = AUTOMATIC.exec(mask);
  return {
    ranges: mask.slice(automatic?.[0].length),
    automatic: automatic?.[1]?.toUpperCase(),
    constant: active('constant')?.slice(1, -1),
    calculation: active('calculation'),
    language: rule.calculation?.formula ? 'formula' : 'classic',
  };
}

/** The same as it is applied here: a default fills only a new record, unless `*M` asks for it on modifying. */
export function appliedRule(rule: FieldRule, mode: Mode): ActiveRule {
  const active = activeRule(rule, mode);
  if (mode === 'add') return active;
  return {
    ...active,
    automatic: active.automatic === 'DUPE' && !rule.mask?.only ? undefined : active.automatic,
    constant: rule.constant?.only ? active.constant : undefined,
  };
}
