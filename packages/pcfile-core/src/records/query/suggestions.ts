import type { Database } from '../../database/database.ts';
import { relatedDatabase } from '../../database/expression-scope.ts';
import { linksOf } from '../../database/related/links.ts';
import { type RecordVisitor, visitSlots } from '../../database/scan.ts';
import type { StoredField } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { parseRule } from '../../language/field-rules.ts';
import { findField, tryField } from '../../language/names.ts';
import { referencesIn } from '../../language/references.ts';
import { isMultiline, typeOf } from '../../types/field-type.ts';

export interface Suggestions {
  source: 'choices' | 'lookup' | 'used';
  /** A lookup's key comes with its answer. */
  items: { value: string; answer?: string }[];
}

async function distinctValues(database: Database, field: StoredField, answer?: StoredField, job?: Job) {
  const found = new Map<string, string | undefined>();
  const collect: RecordVisitor = (bytes, start) => {
    const value = exportedText(bytes, start, field, database.page);
    if (value && !found.has(value))
      found.set(value, answer && exportedText(bytes, start, answer, database.page));
  };
  await visitSlots(database, database.slots, collect, job);
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return [...found.keys()].sort(compare).map((value) => ({ value, answer: found.get(value) }));
}

/** What to offer for a field: its choices, else the keys of a lookup that it feeds, else what it holds already. */
export async function suggestionsFor(
  database: Database,
  field: StoredField,
  job?: Job,
): Promise<Suggestions> {
  const choices = typeOf(field).choices;
  if (choices)
    return { source: 'choices', items: choices.map(({ code, label }) => ({ value: code, answer: label })) };
  const lookup = database.fields
    .flatMap((other) => [parseRule(other).calculation?.text ?? '', other.checks?.test ?? ''])
    .flatMap(referencesIn)
    .filter((node) => node.kind === 'lookup')
    .find(({ key }) => tryField(database.fields, key.text) === field);
  const link = linksOf(database).find((one) => !one.hasKey && one.field === field);
  if (link && !lookup) {
    const { other, otherField } = link;
    const answer = other.fields.find((one) => one !== otherField && !one.numeric && !isMultiline(one));
    const items = await other.hold('shared', () => distinctValues(other, otherField, answer, job), job);
    return { source: 'lookup', items };
  }
  if (!lookup) return { source: 'used', items: await distinctValues(database, field, undefined, job) };
  const other = relatedDatabase(database, lookup.database).database;
  return other.hold(
    'shared',
    async () => {
      const [key, answer] = [
        findField(other.fields, lookup.keyField),
        findField(other.fields, lookup.answer),
      ];
      return {
        source: 'lookup',
        items: await distinctValues(other, key, key === answer ? undefined : answer, job),
      };
    },
    job,
  );
}
