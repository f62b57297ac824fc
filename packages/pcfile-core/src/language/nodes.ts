// An expression as the parser gives it.
import type { DateMask } from '../types/calendar.ts';

export type Comparison = '=' | '!=' | '<' | '>' | '<=' | '>=';
export type Arithmetic = '+' | '-' | '*' | '/' | '%' | '^';
export type Operator = Comparison | Arithmetic | '&' | '|';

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

export type Call = Extract<Node, { kind: 'call' }>;
