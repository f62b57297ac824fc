import { PcFileError } from '../../errors.ts';
import { quoted } from '../../text.ts';
import type { Node } from '../parser.ts';
import type { Scope, Value } from '../value.ts';
import { DATE_FUNCTIONS } from './dates.ts';
import { type FunctionHelp, type FunctionRow, signatureOf } from './definition.ts';
import { LOGIC_FUNCTIONS } from './logic.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { TEXT_FUNCTIONS } from './texts.ts';
import { TOTAL_FUNCTIONS } from './totals.ts';
import { WORDING_FUNCTIONS } from './wording.ts';

const ROWS: readonly FunctionRow[] = [
  ...LOGIC_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...TOTAL_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...WORDING_FUNCTIONS,
  ...DATE_FUNCTIONS,
];

/** Every function, for completion, help and the manual. */
export const FUNCTIONS: readonly FunctionHelp[] = ROWS;

function refuseAt(position: number, why: string): never {
  throw new PcFileError('bad-expression', why, { position });
}

export function callFunction(
  { name: given, values, position }: Extract<Node, { kind: 'call' }>,
  scope: Scope,
  compile: (node: Node, scope: Scope) => Value,
): Value {
  const row = ROWS.find(({ name }) => name === given.toUpperCase());
  if (!row?.build) {
    const names = ROWS.map(({ name }) => name).sort();
    return refuseAt(
      position,
      `There is no function ${quoted(given)}. The functions are ${names.join(', ')}.`,
    );
  }
  const placeOf = (node?: Node) => (node && 'position' in node ? node.position : position);
  const { name, takes } = row;
  const least = takes.filter(({ optional }) => !optional).length;
  const surplus = takes.at(-1)?.repeats ? undefined : values[takes.length];
  if (surplus || values.length < least)
    refuseAt(
      placeOf(surplus),
      `${name} has too ${surplus ? 'many' : 'few'} values. Write ${signatureOf(row)}.`,
    );
  const compiled = values.map((node) => ({
    node,
    value: compile(node, scope),
    refuse: (why: string) => refuseAt(placeOf(node), `${name} ${why}`),
  }));
  return row.build(compiled, scope);
}
