import type { Field, StoredField } from '../format/fields.ts';
import { fullestName, nameInExpression, tryField } from '../language/names.ts';
import type { Name } from '../language/nodes.ts';
import { referencesAmong } from '../language/references.ts';
import type { DesignedField } from '../screen/design.ts';

/** Follows names from `old` fields to those of a design. A name that still means the same field is left as written. */
export function retargeting(
  old: readonly StoredField[],
  fields: readonly DesignedField[],
  gone: (field: StoredField) => void,
): Renaming {
  const headed = fields.map((field) => ({
    ...field,
    heading: field.heading ?? (field.part ? undefined : old[field.source ?? -1]?.heading),
  }));
  return (name) => {
    const meant = tryField(old, name);
    if (!meant) return undefined;
    const heirs = headed.filter((other) => other.source === meant.index);
    const heir = heirs.find((other) => other.name === meant.name) ?? heirs.find((other) => !other.part);
    if (!heir) return void gone(meant);
    const byHeading = name !== meant.name && name.toUpperCase() === meant.heading?.toUpperCase();
    if (tryField(headed, name) === heir && !(byHeading && heir.heading !== meant.heading)) return undefined;
    return byHeading ? fullestName(heir, headed) : heir.name;
  };
}

/** Gives a name's replacement, or undefined to leave it. */
export type Renaming = (name: string) => string | undefined;

/** Respells the fields that an expression names: its own, and with `inLookup` those of the databases that it looks in. */
export function renamedIn(
  expression: string,
  own: Renaming | undefined,
  inLookup?: (database: string) => Renaming | undefined,
  among?: string,
): string {
  const names = referencesAmong(expression, among).flatMap((node): [Name, Renaming | undefined][] =>
    node.kind === 'name' ? [[node, own]] : node.theirs.map((name) => [name, inLookup?.(node.database)]),
  );
  return names
    .sort(([a], [b]) => b.position - a.position)
    .reduce((text, [{ text: name, position, end }, rename]) => {
      const unidentified = rename?.(name);
      return unidentified === undefined
        ? text
        : text.slice(0, position) + nameInExpression(unidentified) + text.slice(end);
    }, expression);
}

/** A field's name, with or without brackets, `,start,length`, `,DMY` and the like, and a sort key's `:desc`; or an `(expression)`. */
export function renamedPart(part: string, follow: Renaming): string {
  if (part.startsWith('(')) return part.replace(/^.*\)/, (expression) => renamedIn(expression, follow));
  const named = /^\[(.+)\]|^.+?(?=(( *, *\d+){2} *| *, *([DRS]|DMY|MDY|YMD))?(:\w+)*$)/i;
  return part.replace(named, (whole, bracketed?: string) => {
    const unidentified = follow(bracketed ?? whole.trim());
    return unidentified === undefined ? whole : bracketed ? `[${unidentified}]` : unidentified;
  });
}

/** A sort key or a column as people read it, with its fields' headings. */
export function withHeadings(part: string, fields: readonly Field[]): string {
  return renamedPart(part, (name) => tryField(fields, name)?.heading);
}
