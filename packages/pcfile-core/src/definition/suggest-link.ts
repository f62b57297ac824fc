import type { Database } from '../database/database.ts';
import { isNamed, typeFor } from '../database/expression-scope.ts';
import { fieldText } from '../format/record.ts';
import { comparable } from '../language/checks.ts';
import { parseRule } from '../language/field-rules.ts';
import { tryField } from '../language/names.ts';
import { referencesIn } from '../language/references.ts';
import { canBeKey } from '../types/field-type.ts';

/** A field of each of two databases, and whether the first has the key. */
export interface SuggestedLink {
  field: string;
  otherField: string;
  hasKey: boolean;
}

const SAMPLE = 1_000;

/** The key that `from` looks up in `to`, and the field that it looks it up by. */
function lookedUp(from: Database, to: Database): [key: string, by: string] | undefined {
  const node = from.fields
    .flatMap((field) => [parseRule(field).calculation?.text ?? '', field.checks?.test ?? ''])
    .flatMap(referencesIn)
    .filter((one) => one.kind === 'lookup')
    .find((one) => isNamed(to, one.database));
  const [key, by] = node ? [tryField(to.fields, node.keyField), tryField(from.fields, node.key.text)] : [];
  return key && by && [key.name, by.name];
}

function sampled(database: Database) {
  const records = database.readSlots(database.slots.subarray(0, SAMPLE));
  return database.fields.filter(canBeKey).map((field) => {
    const type = typeFor(database, field);
    const values = records.map((record) => comparable(fieldText(record, 0, field, database.page), type));
    const distinct = new Set(values.filter(Boolean));
    return { name: field.name, distinct, uniqueness: distinct.size / (values.length || 1) };
  });
}

/** The link that a lookup between the two follows already; else the fields whose values and names agree best. */
export function suggestLink(database: Database, other: Database): SuggestedLink | undefined {
  const [theirs, ours] = [lookedUp(other, database), lookedUp(database, other)];
  if (theirs) return { field: theirs[0], otherField: theirs[1], hasKey: true };
  if (ours) return { field: ours[1], otherField: ours[0], hasKey: false };
  const stem = (name: string) => name.toUpperCase().slice(0, 4);
  let best: { score: number; link?: SuggestedLink } = { score: -1 };
  const others = sampled(other);
  for (const own of sampled(database)) {
    for (const far of others) {
      const hasKey = own.uniqueness >= far.uniqueness;
      const [key, by] = hasKey ? [own, far] : [far, own];
      const found =
        [...by.distinct].filter((value) => key.distinct.has(value)).length / (by.distinct.size || 1);
      const score = found * key.uniqueness + (stem(own.name) === stem(far.name) ? 0.2 : 0);
      if (score > best.score) best = { score, link: { field: own.name, otherField: far.name, hasKey } };
    }
  }
  return best.link;
}
