import {
  type Field,
  FUNCTIONS,
  fieldInFormula,
  labelFor,
  nameInExpression,
  signatureOf,
  spelledOut,
  tryField,
} from 'pcfile-core/pure';
import { contextAt, type NamePlace } from './formula-context.ts';

export type NamedField = Pick<Field, 'name' | 'heading' | 'dataType'>;

/** What a formula can name. */
export interface Vocabulary {
  fields: readonly NamedField[];
  links: readonly { name: string; fields: readonly NamedField[] }[];
}

export interface Suggestion {
  /** What taking it writes. */
  text: string;
  shown: string;
  help: string;
}

export interface Completion {
  /** The stretch of the text that a suggestion replaces. */
  from: number;
  to: number;
  suggestions: Suggestion[];
  /** What is typed names a field already, so the formula may be complete. That field comes first. */
  named: boolean;
}

/** A suggestion, and the words that it is found by. */
type Candidate = Suggestion & { words: string; field?: NamedField };

const wordsOf = (text: string): string[] => spelledOut(text.normalize('NFC')).match(/[\p{L}\d]+/gu) ?? [];
const isCalled = (name: string) => (one: { name: string }) => one.name.toUpperCase() === name.toUpperCase();

/** 0 if the words begin with what is typed, 1 if each typed word begins one of them, and otherwise -1. */
function closeness(words: string, typed: string): number {
  const [own, wanted] = [wordsOf(words), wordsOf(typed)];
  if (own.join('').startsWith(wanted.join(''))) return 0;
  return wanted.every((start) => own.some((word) => word.startsWith(start))) ? 1 : -1;
}

function fieldCandidate(field: NamedField, fields: readonly NamedField[]): Candidate {
  const words = labelFor(field);
  const text = fieldInFormula(field, fields);
  return { text, shown: text, help: `${field.dataType?.kind ?? ''} field`.trim(), words, field };
}

function labelCandidates(field: NamedField | undefined): Candidate[] {
  return (field?.dataType?.choices ?? []).map(({ code, label }) => {
    const words = label || code;
    const text = words.includes('"') ? `'${words}'` : `"${words}"`;
    return { text, shown: text, help: label ? `choice ${code}` : 'choice', words };
  });
}

function functionCandidates(): Candidate[] {
  return FUNCTIONS.map((row) => ({
    text: `${row.name}(${row.takes.length > 0 ? '' : ')'}`,
    shown: signatureOf(row),
    help: row.help,
    words: row.name,
  }));
}

function candidatesAt(place: NamePlace, { fields, links }: Vocabulary, list: boolean) {
  const { owner, compared, typed, bracketed, depth } = place;
  const fieldsOf = (name?: string) =>
    name === undefined ? fields : (links.find(isCalled(name))?.fields ?? []);
  const own = fieldsOf(owner);
  const names = own.map((field) => fieldCandidate(field, own));
  const labels = labelCandidates(compared && tryField(fieldsOf(compared.owner), compared.name));
  const named = typed ? tryField(own, typed) : undefined;
  if (owner !== undefined) return { named, candidates: names };
  if (!typed && !bracketed) return { named, candidates: labels };
  if (list && depth === 0) return { named, candidates: names };
  const linked = links.map(({ name }) => {
    const text = nameInExpression(name);
    return { text, shown: text, help: 'linked database: a dot after it offers its fields', words: name };
  });
  const candidates: Candidate[] = bracketed
    ? [...names, ...linked]
    : [...labels, ...names, ...linked, ...functionCandidates()];
  return { named, candidates };
}

/** What could be written at the cursor, the likeliest first. A `list` is of keys, with any formula in parentheses. */
export function completionAt(
  text: string,
  cursor: number,
  vocabulary: Vocabulary,
  list = false,
): Completion | undefined {
  const { place } = contextAt(text, cursor, list);
  if (!place || place.typed === '#') return undefined;
  const { named, candidates } = candidatesAt(place, vocabulary, list);
  const rank = ({ field, words }: Candidate) =>
    named && field === named ? 0 : 2 * closeness(words, place.typed) + 1;
  const suggestions = candidates
    .filter((one) => rank(one) >= 0)
    .sort((a, b) => rank(a) - rank(b))
    .map(({ text, shown, help }) => ({ text, shown, help }));
  if (suggestions.length === 0) return undefined;
  const whole = !place.bracketed || place.to > cursor;
  const constant = !place.bracketed && /^(TRUE|FALSE)$/i.test(place.typed);
  return { from: place.from, to: place.to, suggestions, named: constant || (whole && named !== undefined) };
}

/** The function whose parentheses hold the cursor, and the argument that is being typed. */
export function callAt(text: string, cursor: number) {
  const { call } = contextAt(text, cursor);
  const row = call && FUNCTIONS.find(isCalled(call.name));
  if (!row) return undefined;
  const argument = row.takes[call.argument] ?? row.takes.findLast(({ repeats }) => repeats);
  return { signature: signatureOf(row), help: row.help, argument: argument?.name };
}
