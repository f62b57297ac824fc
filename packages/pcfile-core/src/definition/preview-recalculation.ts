import type { Database } from '../database/database.ts';
import { fileOrder } from '../database/scan.ts';
import { type Field, storedFields } from '../format/fields.ts';
import type { Job } from '../job.ts';
import { activeRule, formulaIn, parseRule } from '../language/field-rules.ts';
import { tryField } from '../language/names.ts';
import { referencesIn } from '../language/references.ts';
import type { Design } from '../screen/design.ts';
import { at, counted } from '../text.ts';
import { isNumeric, typeOf } from '../types/field-type.ts';
import { convertRecords } from './convert-records.ts';
import type { Recalculated } from './recalculating.ts';
import { resolveFields } from './resolve-design.ts';

/** Leaves out a calculation that runs only when a record is added, since its result is meant to stay. */
const calculationOf = (field: Field) => activeRule(parseRule(field), 'modify').calculation;

function meaningOf(field: Field): string {
  const { kind, form, decimals, pivot, choices } = typeOf(field);
  return JSON.stringify([kind, form, decimals, pivot, choices, isNumeric(field), field.checks?.missing]);
}

/** The calculated fields that are new or changed, or that use a field whose values or meaning change. */
function affectedFields(database: Database, design: Design): number[] {
  const fields = storedFields(resolveFields(database, design));
  const affected = new Set(
    fields.filter((field) => {
      const asked = at(design.fields, field.index);
      const old = database.fields[asked.source ?? -1];
      if (!old || asked.part || asked.convert || asked.recalculate || field.length < old.length) return true;
      return (
        calculationOf(asked) !== calculationOf(old) ||
        !formulaIn(asked.rule) !== !formulaIn(old.rule) ||
        meaningOf(field) !== meaningOf(old)
      );
    }),
  );
  // The loop also visits the fields that it adds to the set, so chains of calculations are followed.
  for (const changed of affected) {
    for (const field of fields) {
      const names = referencesIn(calculationOf(field) ?? '');
      if (names.some((node) => node.kind === 'name' && tryField(fields, node.text) === changed))
        affected.add(field);
    }
  }
  return [...affected].filter(calculationOf).map(({ index }) => index);
}

/** What it would do to work out afresh the calculations that a design affects, and the design that does so. */
export async function previewRecalculation(
  database: Database,
  asked: Design,
  job?: Job,
): Promise<Recalculated & { design: Design }> {
  const affected = affectedFields(database, asked);
  const marked = (indexes: number[]) => ({
    ...asked,
    fields: asked.fields.map((field, i) => ({ ...field, recalculate: indexes.includes(i) })),
  });
  const { recalculated } =
    affected.length > 0
      ? await convertRecords(database, marked(affected), fileOrder(database), false, job)
      : { recalculated: { changed: 0, examples: [], failed: 0 } };
  return { ...recalculated, design: marked(recalculated.changed > 0 ? affected : []) };
}

export function describeRecalculation({
  changed,
  examples,
  failed,
  failure,
  blanks,
}: Recalculated): string[] {
  return [
    ...(changed > 0 ? [`Recalculating changes ${counted(changed, 'record')}.`] : []),
    ...examples.map((example) => `  ${example}`),
    ...(blanks ? [`${counted(blanks.count, 'record has', 'records have')} no result. ${blanks.notice}`] : []),
    ...(failed > 0 ? [`${counted(failed, 'record')} cannot be recalculated. ${failure}`] : []),
  ];
}
