import { PcFileError } from '../errors.ts';
import { grouped } from '../text.ts';
import { DATE_MASKS, type DateMask } from '../types/calendar.ts';
import { Reader } from './reader.ts';
import { type Language, languageCalled, SPELLINGS } from './spellings.ts';

const EXPRESSION_LIMITS = { characters: 2_000, nesting: 40 } as const;
/** A stored Classic expression may be at those limits, so what it is wrapped in does not count. */
const WRAPPING = { start: /^\(?CLASSIC\(/, characters: 'CLASSIC( & 1)'.length, nesting: 2 } as const;

export type Comparison = '=' | '!=' | '<' | '>' | '<=' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';
type Operator = Comparison | Arithmetic | '&' | '|';

export interface Name {
  kind: 'name';
  text: string;
  position: number;
  end: number;
  /** The database that is named before a dot. */
  owner?: string;
}

export type Node =
  | Name
  | { kind: 'number'; value: number; text: string }
  | { kind: 'text'; value: string }
  | { kind: 'place' | 'today' | 'random' }
  | { kind: 'call'; name: string; values: Node[]; position: number; starts: number[] }
  | { kind: 'negate'; operand: Node }
  | { kind: 'binary'; operator: Operator; left: Node; right: Node; position: number }
  | { kind: 'contains' | 'sounds'; operand: Node; pattern: string; negated: boolean }
  | { kind: 'round'; operand: Node; decimals: number }
  | { kind: 'day'; operand: Node; mask: DateMask }
  | { kind: 'date'; operand: Node; mask: DateMask; separator: string }
  | { kind: 'lookup'; key: Name; database: string; keyField: string; answer: string; theirs: Name[] };

const NAME = /\[[^\]]*\]|[\p{L}_#][\p{L}\p{M}\d_#]*/uy;
const word = (pattern: string) => new RegExp(`(?:${pattern})(?![\\p{L}\\p{M}\\d_#.])`, 'iuy');
const [AND, OR, TRUTH] = [word('AND'), word('OR'), word('(?:TRUE|FALSE)(?!\\s*\\()')];
/** Straight before a bracket, it is a function. */
const NOT = /NOT(?=\s|\[)/iy;
const IN = /(NOT\s+)?IN\s*\(/iy;
const COMPARISON = /!=|<>|<=|>=|=|<|>/y;
/** From the loosest to the tightest. */
const ARITHMETIC = [/[+-]/y, /[*/%]/y, /\^/y];
/** Before a value, % gives the remainder. */
const PERCENT = /%(?!\s*(?!(?:AND|OR|NOT|IN)[\s(])[\p{L}\d_#.([@"'])/iuy;

function call(name: string, values: Node[], position: number, starts = values.map(() => position)): Node {
  return { kind: 'call', name, values, position, starts };
}

class Parser extends Reader {
  #depth = 0;

  whole(): Node {
    const node = this.#any();
    if (this.skipBlanks() < this.text.length) this.unexpected('an operator');
    return node;
  }

  /** Operands with a sign between them, or with a word that calls the function of its name. */
  #series(sign: RegExp, operand: () => Node, spelled?: RegExp): Node {
    const start = this.skipBlanks();
    for (let left = operand(); ; ) {
      const signed = this.take(sign);
      const match = signed ?? (spelled && this.takeModern(spelled));
      if (!match) return left;
      const [position, next] = [match.index, this.skipBlanks()];
      left = signed
        ? { kind: 'binary', operator: match[0] as Operator, left, right: operand(), position }
        : call(match[0], [left, operand()], position, [start, next]);
    }
  }

  #any(): Node {
    // A spreadsheet's formula begins so, and a column puts it in parentheses.
    this.takeModern(/=/y);
    return this.#series(/\|/y, () => this.#series(/&/y, () => this.#negated(), AND), OR);
  }

  #negated(): Node {
    const not = this.takeModern(NOT);
    return not ? call('NOT', [this.#negated()], not.index) : this.#compared();
  }

  #compared(): Node {
    let left = this.#sum();
    const among = this.takeModern(IN);
    if (among) {
      const { values, starts } = this.#values(among.index);
      const found = call('IN', [left, ...values], among.index, [among.index, ...starts]);
      return among[1] ? call('NOT', [found], among.index) : found;
    }
    for (let count = 0, match = this.take(COMPARISON); match; match = this.take(COMPARISON)) {
      if (count++ > 0 && this.spelling.modern)
        this.fail('Make one comparison at a time, as in 1<X AND X<3.', match.index);
      const operator = (match[0] === '<>' ? '!=' : match[0]) as Operator;
      const pattern = operator === '=' || operator === '!=' ? this.#pattern() : undefined;
      left = pattern
        ? { ...pattern, operand: left, negated: operator === '!=' }
        : { kind: 'binary', operator, left, right: this.#sum(), position: match.index };
    }
    return left;
  }

  #sum(level = 0): Node {
    const signs = ARITHMETIC[level];
    return signs ? this.#series(signs, () => this.#sum(level + 1)) : this.#percentage();
  }

  #pattern() {
    const mark = this.take(/[~?]/y)?.[0];
    if (!mark) return undefined;
    return { kind: mark === '~' ? 'contains' : 'sounds', pattern: this.enclosed(mark) } as const;
  }

  #percentage(): Node {
    const left = this.#signed();
    const sign = this.takeModern(PERCENT);
    const right = { kind: 'number', value: 100, text: '100' } as const;
    return sign ? { kind: 'binary', operator: '/', left, right, position: sign.index } : left;
  }

  #signed(): Node {
    const signs = this.take(/[-+][-+\s]*/y)?.[0];
    const operand = this.#stepped(this.#primary());
    if (!signs) return operand;
    const negated: Node = { kind: 'negate', operand };
    return signs.split('-').length % 2 === 0 ? negated : { kind: 'negate', operand: negated };
  }

  /** Rounding and date steps follow their operand. */
  #stepped(first: Node): Node {
    for (let operand = first; ; ) {
      const decimals = this.text[this.next - 1] === ')' && this.take(/\.(\d+)/y);
      if (decimals) {
        if (Number(decimals[1]) > 15) this.fail('There can be at most 15 decimals.', decimals.index);
        operand = { kind: 'round', operand, decimals: Number(decimals[1]) };
        continue;
      }
      const step = this.take(/\(\s*@(DAY#?|DATE)\s*,\s*([a-z]*)([^)]*)\)/iy);
      if (!step) return operand;
      const mask = DATE_MASKS.find((known) => known === step[2]?.toLowerCase());
      if (!mask) this.fail(`A date's order is one of ${DATE_MASKS.join(' ')}.`, step.index);
      const separator = step[3]?.trim().slice(-1) || step[3]?.slice(-1) || (mask.length > 3 ? '' : '/');
      const toDay = step[1]?.toUpperCase() !== 'DATE';
      operand = toDay ? { kind: 'day', operand, mask } : { kind: 'date', operand, mask, separator };
    }
  }

  #name(): Name | undefined {
    const match = this.take(NAME);
    if (!match) return undefined;
    const text = match[0].replace(/^\[(.*)\]$/s, '$1').normalize('NFC');
    return { kind: 'name', text, position: match.index, end: this.next };
  }

  #dotted(first: Name): Name {
    if (!/^\.[[\p{L}_#]/u.test(this.text.slice(this.next, this.next + 3))) return first;
    this.next++;
    const field = this.#name() ?? this.fail('This [ is never closed. Add ] after the name.');
    return { ...field, owner: first.text };
  }

  #primary(): Node {
    const date = this.takeModern(/\d{4}-\d\d-\d\d(?![\d.])/y);
    if (date) return { kind: 'text', value: date[0] };
    const number = this.take(this.spelling.number);
    if (number) {
      if (!Number.isFinite(Number(number[0]))) this.fail('This number is too large.', number.index);
      return { kind: 'number', value: Number(number[0]), text: number[0] };
    }
    const closers = this.spelling.quotes[this.text.charAt(this.next)];
    if (closers && this.take(/./y))
      return { kind: 'text', value: this.enclosed(closers, this.spelling.modern) };
    if (this.take(/#(?![\p{L}\d_#])/uy)) return { kind: 'place' };
    if (this.take(/@/y)) return this.#function();
    const open = this.take(/\(/y);
    if (open) return this.#enclosing(open.index, () => this.#any());
    const truth = this.takeModern(TRUTH);
    if (truth) return call(truth[0], [], truth.index);
    const called = this.take(this.spelling.call);
    if (called) return this.#call(called[1] ?? '', called.index);
    const name = this.#name();
    if (name) return this.#dotted(name);
    if (this.text[this.next] === '[') this.fail('This [ is never closed. Add ] after the name.');
    return this.unexpected('a field, a number or "text"');
  }

  #call(name: string, position: number): Node {
    const [outer, language] = [this.spelling, languageCalled(name)];
    if (language) this.spelling = SPELLINGS[language];
    const { values, starts } = this.#values(position);
    this.spelling = outer;
    return call(name, values, position, starts);
  }

  #values(position: number): { values: Node[]; starts: number[] } {
    const values: Node[] = [];
    const starts: number[] = [];
    if (!this.take(/\)/y))
      this.#enclosing(position, () => {
        do {
          starts.push(this.skipBlanks());
          values.push(this.#any());
        } while (this.take(/,/y));
      });
    return { values, starts };
  }

  #enclosing<T>(position: number, read: () => T): T {
    const spare = WRAPPING.start.test(this.text) ? WRAPPING.nesting : 0;
    if (++this.#depth > EXPRESSION_LIMITS.nesting + spare) {
      this.fail(`Parentheses nest at most ${EXPRESSION_LIMITS.nesting} deep.`, position);
    }
    const inner = read();
    if (!this.take(/\)/y)) {
      if (this.next < this.text.length) this.unexpected('an operator or )');
      this.fail('This ( is never closed. Add a ).', position);
    }
    this.#depth--;
    return inner;
  }

  #function(): Node {
    const position = this.next - 1;
    if (this.take(/TODAY#?(?![\w#]|\s*,)/iy)) return { kind: 'today' };
    if (this.take(/RANDOM#?(?![\w#]|\s*,)/iy)) return { kind: 'random' };
    const key = this.#name();
    const database = this.take(/,([^,()]+),/y)?.[1]?.trim();
    const keyField = database && this.#name();
    const answer = keyField && this.take(/,/y) && this.#name();
    if (key && database && keyField && answer)
      return {
        kind: 'lookup',
        key,
        database,
        keyField: keyField.text,
        answer: answer.text,
        theirs: [keyField, answer],
      };
    if (/^(DAY#?|DATE)$/i.test(key?.text ?? '')) {
      this.fail('A date step follows its value, as in DUE(@DAY#,mdy).', position);
    }
    return this.fail('After @ comes TODAY#, RANDOM#, or a lookup: @KEY,DB,DBKEY,ANSWER.', position);
  }
}

export function parseExpression(text: string, language: Language = 'formula'): Node {
  const most = EXPRESSION_LIMITS.characters;
  if (text.length > most + (WRAPPING.start.test(text) ? WRAPPING.characters : 0)) {
    const why = `An expression has at most ${grouped(most)} characters.`;
    throw new PcFileError('bad-expression', why, { position: most });
  }
  return new Parser(text, SPELLINGS[language]).whole();
}

type Call = Extract<Node, { kind: 'call' }>;

function namesRelated(node: Node): boolean {
  if (node.kind === 'name') return node.owner !== undefined;
  if (node.kind === 'call') return !isRollup(node) && node.values.some(namesRelated);
  if (node.kind === 'binary') return namesRelated(node.left) || namesRelated(node.right);
  return node.kind === 'lookup' ? namesRelated(node.key) : 'operand' in node && namesRelated(node.operand);
}

/** Whether a call works over related records, as SUM(PAID.AMOUNT) does, and not on plain values, as SUM(A, B) does. */
export function isRollup({ name, values }: Call): boolean {
  if (!/^(SUM|AVERAGE|MIN|MAX)$/i.test(name)) return name.toUpperCase() === 'COUNT';
  const [first, second, third] = values;
  if (!first || third) return false;
  return second ? second.kind !== 'number' && namesRelated(first) : ownersIn(first).length > 0;
}

function nodesIn(node: Node): Node[] {
  if (node.kind === 'lookup') return [node, node.key];
  if (node.kind === 'call') return node.values.flatMap(nodesIn);
  if (node.kind === 'binary') return [...nodesIn(node.left), ...nodesIn(node.right)];
  return 'operand' in node ? nodesIn(node.operand) : [node];
}

/** The databases that a rollup's first value names, of which it adds up one. */
export function ownersIn(node: Node): string[] {
  if (node.kind === 'name' && node.owner === undefined) return [node.text];
  return nodesIn(node).flatMap((one) => (one.kind === 'name' && one.owner !== undefined ? one.owner : []));
}

/** Names of a linked database's fields. */
interface Related {
  kind: 'related';
  database: string;
  theirs: Name[];
}

type Reference = Extract<Node, { kind: 'name' | 'lookup' }> | Related;

function referencesOf(node: Node, among?: string): Reference[] {
  const inner = (nodes: Node[], owner = among) => nodes.flatMap((one) => referencesOf(one, owner));
  if (node.kind === 'name') {
    const database = node.owner ?? among;
    return [database ? { kind: 'related', database, theirs: [node] } : node];
  }
  if (node.kind === 'lookup') return [node, ...inner([node.key])];
  if (node.kind === 'binary') return inner([node.left, node.right]);
  if (node.kind !== 'call') return 'operand' in node ? inner([node.operand]) : [];
  const [first, ...rest] = node.values;
  if (!first || !isRollup(node)) return inner(node.values);
  return inner(first.kind === 'name' && !first.owner ? rest : node.values, ownersIn(first)[0]);
}

/** The names and lookups in an expression, in the order of its text; none if it cannot be parsed. */
export function referencesIn(text: string) {
  return referencesAmong(text);
}

/** The same, for an expression that is worked out `among` the related records of that name. */
export function referencesAmong(text: string, among?: string) {
  // A name is spelled alike in both languages, so whichever can read the text will do.
  for (const language of ['formula', 'classic'] as const) {
    try {
      return referencesOf(parseExpression(text, language), among);
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
    }
  }
  return [];
}
