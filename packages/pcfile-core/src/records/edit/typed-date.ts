import type { Database } from '../../database/database.ts';
import { dateHabits } from '../../database/date-habits.ts';
import { pivotOf } from '../../database/field-types.ts';
import { PcFileError } from '../../errors.ts';
import { labelFor, type StoredField } from '../../format/fields.ts';
import type { Mode } from '../../language/field-rules.ts';
import { quoted, trimBlanks } from '../../text.ts';
import { valueType } from '../../types/types.ts';
import type { DateHabits, Reading } from '../../types/value-type.ts';

/** Two days in leap years. A date that is read differently beside each has no year of its own. */
const [IN_2000, IN_2004] = [36_342, 37_803];

const textOf = (reading: Reading) => ('text' in reading ? reading.text : reading.options?.join());

/** A date that a command is given, read as the form would read it. Any other value stays as it is. */
export function wholeDate(database: Database, field: StoredField, value: string, mode: Mode): string {
  const [typed, now] = [trimBlanks(value), new Date()];
  const usual = { pivot: pivotOf(database, now), now };
  const type = valueType(field, usual);
  if (!typed || !type.hasDay || textOf(type.read(typed)) === typed) return value;
  const localOrder = database.options.localOrder?.();
  const readWith = (habits: DateHabits) => valueType(field, { ...usual, localOrder, ...habits }).read(typed);
  const lacksYear = textOf(readWith({ held: IN_2000 })) !== textOf(readWith({ held: IN_2004 }));
  const read = readWith(lacksYear ? dateHabits(database)(field) : {});
  const about = (what: string) => `${labelFor(field)}: ${quoted(typed)} ${what}.`;
  if ('problem' in read)
    throw new PcFileError('bad-value', about(read.problem), { field: field.index, choices: read.options });
  if (!lacksYear) return read.text;
  // The last records say nothing of those that an update chooses, so there it can only be this year.
  if (mode === 'modify' && textOf(readWith({})) !== read.text)
    throw new PcFileError('bad-value', about('needs its year'), { field: field.index });
  database.notify(about(`is taken as ${read.text}`));
  return read.text;
}
