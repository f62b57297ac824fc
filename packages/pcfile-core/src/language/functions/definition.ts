// The shape of a row in the table of functions.
import type { Node } from '../nodes.ts';
import type { Row, Scope, Value } from '../value.ts';

export type Kind = 'number' | 'text' | 'date' | 'time' | 'condition' | 'any';

export interface Parameter {
  name: string;
  kind: Kind;
  optional?: boolean;
  /** Any number of these may follow. */
  repeats?: boolean;
}

/** What a person is told about a function. */
export interface FunctionHelp {
  name: string;
  takes: readonly Parameter[];
  /** `any` where it is the kind of the arguments. */
  gives: Kind;
  help: string;
  example: { formula: string; result: string };
}

/** What a value is for one record. Undefined is no value, and NaN is a blank date or number. */
export type Outcome = number | string | undefined;
export type Reader<T extends Outcome = Outcome> = (row: Row) => T | undefined;

export interface Argument {
  value: Value;
  node: Node;
  position?: number;
  /** Names the function, and points at this argument. */
  refuse(why: string): never;
}

export interface FunctionRow extends FunctionHelp {
  /** Absent where the parser reads the call as an operator. */
  build?(given: Argument[], scope: Scope): Value;
}

/** Such as `LEFT(text, [count])`. */
export function signatureOf({ name, takes }: FunctionHelp): string {
  const shown = takes.map((one) => (one.optional ? `[${one.name}]` : one.name) + (one.repeats ? ', …' : ''));
  return `${name}(${shown.join(', ')})`;
}
