import { withoutExponent } from '../../types/decimals.ts';
import { INPUT_LIMITS, pastLimit, type TableSource } from '../table/table.ts';
import { closes, opens, recordTooLong, type Token } from './tokens.ts';

export interface Value {
  key: string;
  text: string;
  number: boolean;
}

/** An object or a list that has been opened and not yet closed. */
interface Level {
  /** What the keys of its values begin with. */
  prefix: string;
  key: string;
  /** A list counts its items. */
  items?: number;
  /** The one value that a list's plain items are joined into. */
  joined?: Value;
}

export const tooManyKeys = (source: TableSource, row: number) =>
  pastLimit(source, 'the records have over # different keys', INPUT_LIMITS.jsonKeys, row);

function textOf(token: Token): string {
  if (token.name === 'numberValue') return withoutExponent(token.value);
  return 'value' in token ? String(token.value ?? '') : '';
}

/**
 * Gathers one record's values from its tokens. A nested key becomes `address.town`, a list of
 * records `phones.1.kind`, and a list of values one text.
 */
export class FlatRecord {
  readonly values: Value[] = [];
  readonly #outer: Level[] = [];
  #level: Level;
  #characters = 0;

  constructor(
    private readonly source: TableSource,
    readonly row: number,
    readonly isList: boolean,
  ) {
    this.#level = { prefix: '', key: '', items: isList ? 0 : undefined };
  }

  /** Takes the tokens between the record's own brackets. */
  add(token: Token): void {
    if (token.name === 'keyValue') this.#level.key = token.value;
    else if (closes(token)) this.#level = this.#outer.pop() ?? this.#level;
    else if (opens(token)) {
      const prefix = `${this.#nextKey()}.`;
      this.#outer.push(this.#level);
      this.#level = { prefix, key: '', items: token.name === 'startArray' ? 0 : undefined };
    } else this.#addValue(textOf(token), token.name === 'numberValue');
  }

  #addValue(text: string, number: boolean): void {
    const level = this.#level;
    this.#characters += text.length + 1;
    if (this.#characters > INPUT_LIMITS.rowCharacters) throw recordTooLong(this.source);
    const inNestedList = level.items !== undefined && this.#outer.length > 0;
    if (!inNestedList) this.values.push({ key: this.#nextKey(), text, number });
    else if (level.joined) level.joined.text += `, ${text}`;
    else {
      level.joined = { key: level.prefix.slice(0, -1), text, number: false };
      this.values.push(level.joined);
    }
  }

  #nextKey(): string {
    const { source, row } = this;
    const level = this.#level;
    const key = level.prefix + (level.items === undefined ? level.key : ++level.items);
    if (key.length > INPUT_LIMITS.nameCharacters)
      throw pastLimit(source, 'a key is over # characters long', INPUT_LIMITS.nameCharacters, row);
    if (this.values.length > INPUT_LIMITS.jsonKeys) throw tooManyKeys(source, row);
    return key;
  }
}
