// A default as a person writes it. Text is kept as PC-File's constant, and a formula as one that applies when adding.
import type { Field } from '../format/fields.ts';
import { defaultFormula, type FieldRule } from './field-rules.ts';
import { FUNCTIONS } from './functions/table.ts';
import { referencesIn } from './references.ts';

/** What a formula could name. */
interface Names {
  fields: readonly Pick<Field, 'name' | 'heading'>[];
  links: readonly { name: string }[];
}

const bare = (name: string) =>
  name
    .replace(/^\[|\]$/g, '')
    .replace(/#$/, '')
    .toUpperCase();

/**
 * A default is a formula if it begins with `=` or with a function and its bracket, or if it reads as one
 * and has the whole name of a field or a link in it. Anything else is text.
 */
export function isFormulaDefault(written: string, { fields, links }: Names): boolean {
  const text = written.trim();
  const called = /^(\w+)\(/.exec(text)?.[1]?.toUpperCase();
  if (/^=./.test(text) || FUNCTIONS.some(({ name }) => name === called)) return true;
  const own = fields.flatMap(({ name, heading = name }) => [name, heading]).map(bare);
  const others = links.map(({ name }) => bare(name));
  return referencesIn(text).some((node) => {
    if (node.kind === 'name') return own.includes(bare(node.text));
    return node.kind === 'lookup' || others.includes(bare(node.database));
  });
}

const QUOTED = /^"([^"]*)"$/;

/** The rule with another default, or with none. A formula takes the place of the rule's calculation. */
export function withDefault(rule: FieldRule, written: string, names: Names): FieldRule {
  const without = { mask: rule.mask, calculation: defaultFormula(rule) ? undefined : rule.calculation };
  if (!written.trim()) return without;
  if (isFormulaDefault(written, names)) {
    const text = written.trim().replace(/^= */, '');
    return { ...without, calculation: { text, only: 'add', formula: true } };
  }
  const text = QUOTED.exec(written)?.[1] ?? written;
  if (!text.includes('"')) return { ...without, constant: { text: `"${text}"`, only: 'add' } };
  // PC-File's constant cannot hold a quotation mark, but a formula's text can.
  return withDefault(rule, `="${text.replaceAll('"', '""')}"`, names);
}

/** What `withDefault` would read as this rule's default. */
export function defaultAsWritten(rule: FieldRule, names: Names): string | undefined {
  const [formula, text] = [defaultFormula(rule), rule.constant?.text.slice(1, -1)];
  if (text === undefined) return formula && `=${formula}`;
  return isFormulaDefault(text, names) ? `"${text}"` : text;
}
