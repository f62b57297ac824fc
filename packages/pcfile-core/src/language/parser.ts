import { PcFileError } from '../errors.ts';
import { grouped } from '../text.ts';
import { DATE_MASKS } from '../types/calendar.ts';
import type { Name, Node, Operator } from './nodes.ts';
import { Reader } from './reader.ts';
import { type Language, languageCalled, SPELLINGS } from './spellings.ts';

const EXPRESSION_LIMITS = { characters: 2_000, nesting: 40 } as const;
/** A stored Classic expression may be at those limits, so what it is wrapped in does not count. */
const WRAPPING = { start: /^\(?CLASSIC\(/, characters: 'CLASSIC( & 1)'.length, nesting: 2 } as const;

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
