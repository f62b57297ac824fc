import type { Database } from '../database/database.ts';
import { pivotOf, typeFor } from '../database/expression-scope.ts';
import { fileOrder, type RecordVisitor, visitSlots } from '../database/scan.ts';
import { labelFor } from '../format/fields.ts';
import type { Job } from '../job.ts';
import { centuryOfStored } from '../records/query/stored-century.ts';
import type { DesignedField } from '../screen/design.ts';
import { trimBlanks } from '../text.ts';
import { defaultPivot } from '../types/calendar.ts';
import { type Century, decideCentury, hasShortYear } from '../types/century.ts';
import { splitDateTime } from '../types/date-time.ts';
import { traitsOf } from '../types/field-type.ts';
import { hasWholeYear, YearsSeen } from '../types/years-seen.ts';

async function yearsIn(database: Database, field: DesignedField, job?: Job): Promise<YearsSeen> {
  const years = new YearsSeen();
  const old = database.fields[field.source ?? -1];
  if (!old) return years;
  const [from, to] = [typeFor(database, old), typeFor(database, field)];
  const { start: first = 1, length = old.length } = field.part ?? {};
  const timeForm = to.form?.split(' ')[1];
  const known = new Set<string>();
  const visit: RecordVisitor = (bytes, start) => {
    const text = trimBlanks(database.page.part(bytes, start + old.offset, old.length, first - 1, length));
    if (!text || known.has(text) || to.isMissing(text)) return;
    if (known.size < 100_000) known.add(text);
    const day = to.scale?.rank(text) || (from.hasDay && from.scale?.rank(text));
    if (day) years.add(Math.floor(day), text, hasWholeYear(splitDateTime(text, timeForm)[0]));
  };
  await visitSlots(database, fileOrder(database), visit, job, 'Checking');
  return years;
}

/** The century of a field that a design gives a date type. Undefined if it has one already, or needs none. */
export async function centuryToKeep(
  database: Database,
  field: DesignedField,
  job?: Job,
): Promise<Century | undefined> {
  const type = field.dataType;
  if (!type || !traitsOf(type).hasDay || type.pivot !== undefined) return undefined;
  const was = field.part ? undefined : database.fields[field.source ?? -1]?.dataType;
  // Dates that were typed before keep the meaning that they have now.
  if (was && traitsOf(was).hasDay && was.pivot === undefined && (hasShortYear(was) || !hasShortYear(type)))
    return was.form !== type.form && hasShortYear(type)
      ? decideCentury({ heading: '', setting: pivotOf(database) })
      : undefined;
  if (was && traitsOf(was).hasDay && field.convert && !hasShortYear(type)) return undefined;
  const years = await yearsIn(database, field, job);
  if (!hasShortYear(type) && years.short.length === 0) return undefined;
  return centuryOfStored(database, labelFor(field), years);
}

/** Once every stored year has four digits, the usual last year need not be kept, and moves on with the clock. */
export function withoutIdleCentury(field: DesignedField): DesignedField {
  const type = field.dataType;
  if (!type || hasShortYear(type) || type.pivot !== defaultPivot(new Date())) return field;
  return { ...field, dataType: { ...type, pivot: undefined } };
}
