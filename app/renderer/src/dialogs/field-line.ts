import type { Field } from 'pcfile-core/pure';

/** A field as a line to pick, so that it is found by its short name or by its full one. */
export function fieldLine({ name, heading }: Pick<Field, 'name' | 'heading'>): string {
  return heading ? `${name.padEnd(12)}  ${heading}` : name;
}
