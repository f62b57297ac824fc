import type { Database } from '../../database/database.ts';
import { typeFor } from '../../database/expression-scope.ts';
import { linksOf } from '../../database/related/links.ts';
import { ownKeys, relatedByKey } from '../../database/related/related-records.ts';
import { type RecordVisitor, visitSlots } from '../../database/scan.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import { exportedText } from '../../format/record.ts';
import type { Job } from '../../job.ts';
import { activeRule, parseRule } from '../../language/field-rules.ts';
import { describeMask, isReadOnlyMask, refusedCharacter } from '../../language/masks.ts';
import { grouped, quoted } from '../../text.ts';
import { isMultiline } from '../../types/field-type.ts';
import { type Breach, FieldChecker } from './field-checker.ts';
import { noticeOrphans } from './orphans.ts';
import { recalculator } from './recalculator.ts';

/** A stored value that breaks a rule. */
export interface ValueError {
  slot: number;
  place: number;
  field: number;
  rule: NonNullable<Breach['rule']> | 'mask' | 'calculation' | 'link';
  /** It begins with the field's name. */
  message: string;
  warning: boolean;
}

type Found = Omit<Breach, 'rule'> & { rule?: ValueError['rule'] };
type Finder = (record: Uint8Array, place: number, slot: number) => Found[];

function maskFinder(database: Database): Finder {
  const { page } = database;
  const masked = database.fields.flatMap((field) => {
    const rule = parseRule(field);
    const { ranges, calculation, automatic, constant } = activeRule(rule, 'add');
    const type = typeFor(database, field);
    // A stored value need not fit its mask if the program filled it in, or if the mask applies only when adding or modifying.
    const exempt =
      calculation || automatic || rule.mask?.only || isMultiline(field) || isReadOnlyMask(ranges, page);
    return exempt || !(ranges || (field.numeric && !type.stated)) ? [] : [{ field, ranges, constant, type }];
  });
  return (record) =>
    masked.flatMap(({ field, ranges, constant, type }): Found[] => {
      const text = exportedText(record, 0, field, page);
      if (!text || text === constant || type.isMissing(text)) return [];
      if (refusedCharacter(ranges, field.numeric, text, page) === undefined) return [];
      const message = `${labelFor(field)} ${describeMask(ranges, field.numeric, page)}, but holds ${quoted(text)}.`;
      return [{ field, rule: 'mask', message, warning: true }];
    });
}

function staleFinder(database: Database): Finder {
  const afresh = recalculator(database, (field) => !parseRule(field).calculation?.only);
  return (old, place) => {
    const { record, stale, failure } = afresh(old, place);
    const failed = database.fields[failure?.place.field ?? -1];
    if (failure && failed)
      return [{ field: failed, rule: 'calculation', message: failure.message, warning: true }];
    // A counter or a random number gives another result each time, and so is never up to date.
    const restless = stale.length > 0 ? afresh(record, place).stale.map(({ field }) => field) : [];
    return stale
      .filter(({ field }) => !restless.includes(field))
      .map(({ field, before, after }) => ({
        field,
        rule: 'calculation',
        message: `${labelFor(field)} holds ${quoted(before)}, but its calculation gives ${quoted(after)}.`,
        warning: true,
      }));
  };
}

function orphanFinder(database: Database): Finder {
  const links = linksOf(database, (why) => database.notify(why))
    .filter(({ hasKey }) => !hasKey)
    .map((link) => ({ ...link, keyOf: ownKeys(database, link), known: relatedByKey(database, link) }));
  return (record) =>
    links.flatMap(({ field, other, otherField, keyOf, known }): Found[] => {
      const key = keyOf(record, 0);
      if (key === '' || known.has(key)) return [];
      const held = quoted(exportedText(record, 0, field, database.page));
      const message = `${labelFor(field)} holds ${held}, but ${other.files.name} has no such ${labelFor(otherField)}.`;
      return [{ field, rule: 'link', message }];
    });
}

/** Visits every stored value that breaks a rule or its type, in the current order, once for each value. */
export async function visitErrors(
  database: Database,
  take: (error: ValueError) => void,
  job?: Job,
): Promise<void> {
  const unique = database.fields.filter(({ checks }) => checks?.noRepeats);
  const checker = new FieldChecker(database, new Map(unique.map((field) => [field, new Map()])));
  for (const problem of checker.problems) database.notify(problem);
  noticeOrphans(database);
  const finders: Finder[] = [
    (record, place, slot) => checker.breaches(record, place, undefined, { slot }),
    maskFinder(database),
    staleFinder(database),
    orphanFinder(database),
  ];
  let place = 0;
  const visit: RecordVisitor = (bytes, start, slot) => {
    place++;
    const record = bytes.subarray(start, start + database.recordLength);
    const found = finders
      .flatMap((find) => find(record, place, slot))
      .sort((a, b) => a.field.index - b.field.index);
    let last: StoredField | undefined;
    for (const { field, rule = 'type', message, warning = false } of found) {
      // A test's own message does not quote the value.
      const held =
        rule === 'test' && field.checks?.message
          ? ` It holds ${quoted(exportedText(record, 0, field, database.page))}.`
          : '';
      if (field !== last) take({ slot, place, field: field.index, rule, message: message + held, warning });
      last = field;
    }
  };
  await visitSlots(database, database.slots, visit, job, 'Checking');
}

export function describeError({ place, rule, message, warning }: ValueError): string {
  return `Record ${grouped(place)}, ${message} [${rule}${warning ? ', warning' : ''}]`;
}
