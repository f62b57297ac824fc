import { PcFileError } from '../errors.ts';
import { quoted } from '../text.ts';
import { findPart, nameInExpression, tryField } from './names.ts';
import { withColumnDecimals } from './result-decimals.ts';
import { partValue, type Relation, type Row, type Scope, textValue, type Value } from './value.ts';

const PART = /( *, *\d+){2} *$/;
const sameName = (a: string, b = '') => a.toUpperCase() === b.toUpperCase();

export function refuseAt(position: number | undefined, why: string): never {
  throw new PcFileError('bad-expression', why, { position });
}

/** Undefined while a definition is only checked. */
export function relationNamed(name: string, scope: Scope, position?: number): Relation | undefined {
  const { links } = scope;
  if (links === 'unopened') return undefined;
  if (links === 'stored')
    refuseAt(
      position,
      `A field would keep this result when ${name} changes. Make it the field's default, or use it in a list's column, a report or a letter.`,
    );
  const relation = links?.open(name, scope);
  if (relation) return relation;
  const known = links?.names.map(nameInExpression).join(', ');
  const advice = known ? `The links are ${known}.` : 'Link the two databases first.';
  return refuseAt(position, `There is no link to ${quoted(name)}. ${advice}`);
}

/** A value of another record, which `pick` finds. Without one it is blank, and neither less nor more than anything. */
export function valueAt(value: Value, pick: (row: Row) => Row | undefined): Value {
  const at =
    <T>(read: (row: Row) => T, missing: T) =>
    (row: Row) => {
      const other = pick(row);
      return other ? read(other) : missing;
    };
  const { numeric, type, decimals, digits, undated, logical, noValue } = value;
  const rank = value.rank ?? (numeric ? value.number : undefined);
  return {
    ...{ numeric, type, decimals, logical },
    noValue: noValue && at(noValue, false),
    number: at(value.number, 0),
    text: at(value.text, ''),
    places: value.places && at(value.places, 0),
    digits: digits && at(digits, ''),
    undated: undated && at(undated, true),
    rank: rank && at(rank, Number.NaN),
  };
}

/** What a name means: a field, a special value, or with `owner` a field of the one related record. */
export function namedValue(scope: Scope, field: string, owner?: string, position?: number): Value {
  if (scope.among) return scope.among(field, owner, position);
  const place = position === undefined ? undefined : { position };
  const linked = typeof scope.links === 'object' && scope.links.names.some((name) => sameName(name, owner));
  if (owner === undefined || (!linked && sameName(owner, scope.name)))
    return (
      scope.special?.(field) ??
      withColumnDecimals(partValue(findPart(scope.fields, field, place), scope), scope)
    );
  const relation = relationNamed(owner, scope, position);
  if (!relation) return textValue(() => '', true);
  const written = `${nameInExpression(owner)}.${nameInExpression(field)}`;
  if (relation.many)
    refuseAt(
      position,
      `A record can have several in ${owner}. Write SUM(${written}), MIN(${written}) or MAX(${written}).`,
    );
  return valueAt(namedValue(relation.scope, field, undefined, position), (row) => relation.rowsOf(row)[0]);
}

/** A name as a format writes it, with no brackets: `FIELD` or `OWNER.FIELD`. A field may have a dot in its own name. */
export function plainValue(scope: Scope, text: string): Value {
  const [, owner, field] = /^([^.*]+)\.(.+)$/.exec(text) ?? [];
  const dotted =
    field &&
    typeof scope.links === 'object' &&
    scope.links.names.length > 0 &&
    !tryField(scope.fields, text.replace(PART, ''));
  return dotted ? namedValue(scope, field, owner) : namedValue(scope, text);
}

/** The records that are related to one, and a scope for expressions that are worked out for each of them. */
export interface Among {
  scope: Scope;
  /** Until the next call, the scope's values of the first database are those of `row`. */
  rowsOf(row: Row): Row[];
}

/** A bare name is a related record's field if it has one, and otherwise the first record's. */
export function amongRelated(name: string, relation: Relation, outer: Scope): Among {
  let current: Row | undefined;
  const theirs = relation.scope;
  const exact = ({ fields }: Scope, field: string) =>
    fields.some((one) => sameName(one.name.replace(/#$/, ''), field.replace(/#$/, '')));
  const isTheirs = (field: string) => {
    if (outer.special?.(field)) return false;
    const whole = field.replace(PART, '');
    if (exact(theirs, whole) || exact(outer, whole)) return exact(theirs, whole);
    return Boolean(tryField(theirs.fields, whole)) || !tryField(outer.fields, whole);
  };
  const among: Scope['among'] = (field, owner, position) =>
    (owner === undefined ? isTheirs(field) : sameName(owner, name) || sameName(owner, theirs.name))
      ? namedValue(theirs, field, undefined, position)
      : valueAt(namedValue(outer, field, owner, position), () => current);
  return {
    scope: { ...theirs, among, special: outer.special, language: outer.language },
    rowsOf(row) {
      current = row;
      return relation.rowsOf(row);
    },
  };
}
