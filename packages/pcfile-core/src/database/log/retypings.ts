import type { StoredField } from '../../format/fields.ts';
import { at } from '../../text.ts';
import { defaultPivot } from '../../types/calendar.ts';
import { type TypedField, typeOf } from '../../types/field-type.ts';
import type { Change } from '../change.ts';
import type { Contents } from '../contents.ts';
import type { Layout } from './layouts.ts';

/** All that says what a field's values mean. `pivot` is the database's. */
export type LoggedType = TypedField & { pivot: number };

/** A field got another type. */
export interface Retyping {
  key: string;
  from: LoggedType;
  to: LoggedType;
  /** The values kept their meaning. Otherwise they kept their spelling. */
  converts: boolean;
  /** By undo or redo, which do not know `converts` for each field. */
  replayed?: boolean;
}

export const sameType = (a: TypedField, b: TypedField) =>
  JSON.stringify(typeOf(a)) === JSON.stringify(typeOf(b));

function loggedType({ name, heading, dataType, checks }: StoredField, { settings }: Contents): LoggedType {
  const pivot = settings.yearPivot ?? defaultPivot(new Date());
  return { name, heading, dataType, checks: checks?.missing && { missing: checks.missing }, pivot };
}

export function retypings(change: Change, before: Contents, was: Layout, after: Contents, is: Layout) {
  const rewritesData = change.patches.some(({ role }) => role === 'data');
  return after.fields.flatMap((field): Retyping[] => {
    const [key] = at(is, field.index);
    const old = before.fields[was.findIndex(([own]) => own === key)];
    if (!old || sameType(old, field)) return [];
    const replayed = change.replaying ? true : undefined;
    const converts = change.converts?.[field.index] ?? (!replayed || rewritesData);
    return [{ key, from: loggedType(old, before), to: loggedType(field, after), converts, replayed }];
  });
}
