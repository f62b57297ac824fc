import type { Database } from '../database/database.ts';
import { typeFor } from '../database/expression-scope.ts';
import { scanRecords } from '../database/scan.ts';
import { type Field, labelFor } from '../format/fields.ts';
import { fieldText } from '../format/record.ts';
import type { Job } from '../job.ts';
import type { Design } from '../screen/design.ts';
import { at, counted, grouped, quoted, trimBlanks } from '../text.ts';
import { converter } from '../types/convert.ts';
import { isNumeric, traitsOf, typeOf } from '../types/field-type.ts';
import { movedCodes } from '../types/renumbering.ts';
import { isMisfit } from '../types/types.ts';

/** What another type would mean for the values that a field holds. */
export interface Retyping {
  /** In the design. */
  field: number;
  name: string;
  title: string;
  /** The values that do not fit as they are, in the current order. */
  misfits: { place: number; text: string }[];
  /** How many values a conversion would rewrite, and the first few. */
  convertible: number;
  conversions: { before: string; after: string }[];
  /** The values had a form, and it changes. Left as they are, they may mean something else. */
  reformed: boolean;
  /** Some choices have other codes. */
  renumbered: boolean;
  /** Left as it is, some value would be taken for another choice. */
  mistaken?: boolean;
}

const EXAMPLES = 3;

async function retyping(database: Database, field: Field, source: number, convert: boolean, job?: Job) {
  const old = at(database.fields, source);
  const [from, to] = [typeFor(database, old), typeFor(database, field)];
  const respell = converter(from, to);
  const found: Omit<Retyping, 'field'> = {
    ...{ name: labelFor(field), title: to.title, misfits: [], convertible: 0, conversions: [] },
    reformed: from.form !== undefined && to.form !== undefined && from.form !== to.form,
    renumbered: movedCodes(from, to).size > 0,
  };
  const visit = (bytes: Uint8Array, start: number, _slot: number, place: number) => {
    const before = trimBlanks(fieldText(bytes, start, old, database.page));
    const read = before ? respell(before) : { text: before };
    const after = 'text' in read ? read.text : before;
    if (isMisfit(to, convert ? after : before)) found.misfits.push({ place, text: before });
    if ('text' in read && after === before) return;
    if (found.renumbered && to.fits(before)) found.mistaken = true;
    if (found.convertible++ < EXAMPLES) found.conversions.push({ before, after });
  };
  await scanRecords(database, visit, job, 'Checking');
  found.misfits.sort((a, b) => a.place - b.place);
  return found;
}

/** For each whole field that a design gives another type, or converts. */
export async function previewTypes(database: Database, { fields }: Design, job?: Job): Promise<Retyping[]> {
  const found: Retyping[] = [];
  for (const [index, field] of fields.entries()) {
    const { source, part, convert = false } = field;
    const old = database.fields[source ?? -1];
    // A name that gains its # makes the field a number, as a type would.
    const type = field.dataType ?? (old && !old.numeric && isNumeric(field) ? typeOf(field) : undefined);
    if (source === undefined || part || !type || traitsOf(type).freeText) continue;
    if (convert || JSON.stringify(type) !== JSON.stringify(old?.dataType))
      found.push({
        field: index,
        ...(await retyping(database, { ...field, dataType: type }, source, convert, job)),
      });
  }
  return found;
}

export function describeMisfits({ name, title, misfits }: Retyping, most = misfits.length): string[] {
  if (misfits.length === 0) return [];
  const stay =
    misfits.length === 1 ? 'It stays as it is, and sorts last.' : 'They stay as they are, and sort last.';
  return [
    `${name}: ${counted(misfits.length, 'value does', 'values do')} not fit the type ${title}. ${stay}`,
    ...misfits.slice(0, most).map(({ place, text }) => `  Record ${grouped(place)}: ${quoted(text)}`),
    ...(misfits.length > most ? [`  ... and ${grouped(misfits.length - most)} more.`] : []),
  ];
}

export function describeConversions({ name, convertible, conversions }: Retyping): string[] {
  return [
    `${name}: converting rewrites ${counted(convertible, 'value')}.`,
    ...conversions.map(
      ({ before, after }) =>
        `  ${quoted(before)} ${before === after ? 'cannot be converted' : `becomes ${quoted(after)}`}`,
    ),
  ];
}
