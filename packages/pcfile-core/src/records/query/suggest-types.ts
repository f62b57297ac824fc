import type { Database } from '../../database/database.ts';
import { pivotOf, typeFor } from '../../database/expression-scope.ts';
import { fileOrder, type RecordVisitor, visitSlots } from '../../database/scan.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { fieldText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { leastLength } from '../../language/checks.ts';
import { trimBlanks } from '../../text.ts';
import type { Century } from '../../types/century.ts';
import { type FieldType, traitsOf } from '../../types/field-type.ts';
import { TypeGuesser } from '../../types/type-guess.ts';
import { isMisfit, withType } from '../../types/types.ts';
import type { DateOrder } from '../../types/value-type.ts';
import { orderOfForm } from '../../types/written-dates.ts';
import { centuryOfStored } from './stored-century.ts';

export interface SuggestedType {
  type: FieldType;
  title: string;
  /** The values that would not fit it as they are stored. */
  misfits: number;
  /** What its two-digit years would mean. */
  century?: Century;
}

export interface TypeSuggestion extends SuggestedType {
  field: number;
  /** The values that are not blank. */
  values: number;
  /** The types that fit as well, where the order of day and month is in doubt. */
  alternatives: SuggestedType[];
}

const FORMS_IN: Record<DateOrder, string[]> = {
  dmy: ['DD/MM/YYYY', 'DD/MM/YY'],
  mdy: ['MM/DD/YYYY', 'MM/DD/YY'],
  ymd: ['YYYY-MM-DD', 'YY/MM/DD'],
};

/** The types that can be laid over a field's values, which stay as they are. */
function typesFor(database: Database, field: StoredField, guesser: TypeGuesser): FieldType[] {
  const hints = { heading: labelFor(field), compactDates: !field.numeric };
  const { type } = guesser.guess(hints);
  const fits = (one: FieldType) => leastLength(withType(field, one), database.page) <= field.length;
  const { freeText, hasDay } = traitsOf(type);
  if (freeText) return [];
  if (type.kind === 'number') {
    // In a record, the point is the decimal mark.
    if (guesser.numbers.proven.has(',') && guesser.numbers.doubtful.length > 0) return [];
    return field.numeric && type.decimals === undefined ? [] : [type].filter(fits);
  }
  if (!hasDay) return [type].filter(fits);
  const time = type.form?.replace(/^\S+/, '') ?? '';
  return guesser.dates.orders.flatMap(
    (order) =>
      [guesser.dates.formIn(order) ?? [], FORMS_IN[order]]
        .flat()
        .map((form) => ({ kind: type.kind, form: form + time }))
        .find(fits) ?? [],
  );
}

/** For each field without a type whose values suggest one. Nothing is changed. `written` is the data's date, if its file lacks it. */
export async function suggestTypes(database: Database, job?: Job, written?: Date): Promise<TypeSuggestion[]> {
  const scan = (visit: RecordVisitor) => visitSlots(database, fileOrder(database), visit, job, 'Reading');
  const textOf = (bytes: Uint8Array, start: number, field: StoredField) =>
    trimBlanks(fieldText(bytes, start, field, database.page));
  const columns = database.fields
    .filter((field) => !field.dataType)
    .map((field) => ({ field, guesser: new TypeGuesser(pivotOf(database)) }));
  await scan((bytes, start) => {
    for (const { field, guesser } of columns)
      if (guesser.undecided) guesser.read(textOf(bytes, start, field));
  });
  const tried = columns.flatMap(({ field, guesser }) =>
    typesFor(database, field, guesser).map((type) => ({
      ...{ field, type, misfits: 0 },
      values: typeFor(database, withType(field, type)),
    })),
  );
  // The types themselves count the misfits, so the count is the one that applying them gives.
  if (tried.length > 0)
    await scan((bytes, start) => {
      for (const one of tried) {
        const quick = one.values.scale?.rankIn?.(bytes, start + one.field.offset, one.field.length);
        if (Number.isNaN(quick ?? Number.NaN) && isMisfit(one.values, textOf(bytes, start, one.field)))
          one.misfits++;
      }
    });
  return columns.flatMap(({ field, guesser }) => {
    const [best, ...alternatives] = tried
      .filter((one) => one.field === field && one.misfits < guesser.count)
      .map(({ type, values, misfits }) => {
        const years = guesser.dates.years[orderOfForm(type.form ?? '')];
        const century =
          values.hasDay && years.short.length > 0
            ? centuryOfStored(database, labelFor(field), years, written)
            : undefined;
        return { type, title: values.title, misfits, century };
      });
    return best ? [{ field: field.index, values: guesser.count, ...best, alternatives }] : [];
  });
}
