import { quoted } from '../../text.ts';
import type { Node } from '../nodes.ts';
import { refuseAt } from '../related.ts';
import type { Scope, Value } from '../value.ts';
import { DATE_FUNCTIONS } from './dates.ts';
import { type FunctionHelp, type FunctionRow, signatureOf } from './definition.ts';
import { FINDING_FUNCTIONS } from './finding.ts';
import { LOGIC_FUNCTIONS } from './logic.ts';
import { NUMBER_FUNCTIONS } from './numbers.ts';
import { TEXT_FUNCTIONS } from './texts.ts';
import { TOTAL_FUNCTIONS } from './totals.ts';
import { WORDING_FUNCTIONS } from './wording.ts';

const ROWS: readonly FunctionRow[] = [
  ...LOGIC_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...TOTAL_FUNCTIONS,
  ...FINDING_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...WORDING_FUNCTIONS,
  ...DATE_FUNCTIONS,
];

/** Every function, for completion, help and the manual. */
export const FUNCTIONS: readonly FunctionHelp[] = ROWS;

function adviceFor(unknown: string): string {
  const names = ROWS.map(({ name }) => name).sort();
  const near = names.filter((name) => name.slice(0, 2) === unknown.slice(0, 2).toUpperCase());
  const offered = near.length > 0 ? near : names;
  return `${near.length > 0 ? 'With that beginning, there is' : 'The functions are'} ${offered.join(', ')}.`;
}

export function callFunction(
  { name: given, values, position, starts }: Extract<Node, { kind: 'call' }>,
  scope: Scope,
  compile: (node: Node, scope: Scope) => Value,
): Value {
  const row = ROWS.find(({ name }) => name === given.toUpperCase());
  if (!row?.build) return refuseAt(position, `There is no function ${quoted(given)}. ${adviceFor(given)}`);
  const { name, takes } = row;
  const least = takes.filter(({ optional }) => !optional).length;
  const surplus = takes.at(-1)?.repeats ? undefined : starts[takes.length];
  if (surplus || values.length < least)
    refuseAt(
      surplus ?? position,
      `${name} has too ${surplus ? 'many' : 'few'} values. Write ${signatureOf(row)}.`,
    );
  const compiled = values.map((node, index) => ({
    node,
    position: starts[index],
    value: compile(node, scope),
    refuse: (why: string) => refuseAt(starts[index], `${name} ${why}`),
  }));
  return row.build(compiled, scope);
}
