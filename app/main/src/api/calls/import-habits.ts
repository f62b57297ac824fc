import { habitsOf } from 'pcfile-core/internal';
import { z } from 'zod';
import { section } from '../../remembered.ts';
import { text } from '../../schemas.ts';
import { keeps, reads } from './call.ts';
import { importOptions } from './interchange.ts';

/** The mapping is stored by the fields' names, so that it still holds after fields have moved. */
const habits = importOptions.extend({ mapping: z.array(text.nullable()).optional() });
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
    const found = { ...habitsOf(options), ...(mapping && !mapping.includes(-1) && { mapping }) };
    return Object.keys(found).length > 0 ? found : undefined;
  }),
  keepImportHabits: keeps(z.object({ headings, options: importOptions }), async ({ database }, args) => {
    const key = keyFor(args.headings);
    const { mapping: indexes, ...options } = habitsOf(args.options);
    const mapping = indexes?.map((index) => database.fields[index ?? -1]?.name ?? null);
    const kept = { ...options, ...(mapping && { mapping }) };
    if (Object.keys(kept).length > 0 || imports.get(database, key)) await imports.set(database, key, kept);
  }),
};
