import { z } from 'zod';
import { updateHabits } from '../../import-schemas.ts';
import { section } from '../../remembered.ts';
import { text } from '../../schemas.ts';
import { keeps, reads } from './call.ts';
import { importOptions } from './interchange.ts';

/** Leave to cut, round, flatten or skip is given for one file only. The mapping is by name, so that fields can move. */
const habits = importOptions
  .omit({ dryRun: true, rejects: true, truncate: true, asShown: true, plainLetters: true, columns: true })
  .extend({ update: updateHabits.optional(), mapping: z.array(text.nullable()).optional() });
const imports = section('imports', habits);

const headings = z.array(text).max(20_000);
const keyFor = (names: string[]) => JSON.stringify(names.map((name) => name.toUpperCase()));

/** How the last file with some headings was imported. */
export const importHabitCalls = {
  importHabits: reads(z.object({ headings }), ({ database }, args) => {
    const { mapping: names, ...options } = imports.get(database, keyFor(args.headings)) ?? {};
    const mapping = names?.map((name) =>
      name === null ? null : database.fields.findIndex((field) => field.name === name),
    );
    // Where a field has gone, the columns are matched afresh, so that none is dropped unnoticed.
    const found = { ...options, ...(mapping && !mapping.includes(-1) && { mapping }) };
    return Object.keys(found).length > 0 ? found : undefined;
  }),
  keepImportHabits: keeps(z.object({ headings, options: importOptions }), async ({ database }, args) => {
    const key = keyFor(args.headings);
    const mapping = args.options.mapping?.map((index) => database.fields[index ?? -1]?.name ?? null);
    const given = Object.entries({ ...args.options, mapping }).filter(
      ([name, value]) => value || (name === 'header' && value === false),
    );
    const kept = habits.parse(Object.fromEntries(given));
    if (Object.keys(kept).length > 0 || imports.get(database, key)) await imports.set(database, key, kept);
  }),
};
