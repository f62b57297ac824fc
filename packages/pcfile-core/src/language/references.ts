// The fields and databases that an expression names.
import { PcFileError } from '../errors.ts';
import type { Call, Name, Node } from './nodes.ts';
import { parseExpression } from './parser.ts';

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
