import {
  changeSettings,
  loadCodePage,
  readProfile,
  SMART_KEYS,
  saveProfile,
  saveSmartKey,
  visitSlots,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { count, nothing, values } from '../../schemas.ts';
import { changes, reads } from './call.ts';

const line = z
  .string()
  .max(8_000)
  .regex(/^[^\r\n]*$/);
const level = z.enum(['folder', 'database']);
const colour = count.max(15);
const flag = z.boolean();

/** JSON cannot carry undefined, so null clears an option. */
const profile = z
  .object({
    foreground: colour.nullable(),
    background: colour.nullable(),
    accent: colour.nullable(),
    pageLength: count.max(9_999).nullable(),
  })
  .extend({
    autoSkip: flag,
    caseFind: flag,
    caseSort: flag,
    euroDate: flag,
    expert: flag,
    label: line,
    keyIn: line,
  })
  .partial();

const SAMPLES = 8;

export const settingsCalls = {
  codePage: reads(z.object({ codePage: count }), (_, { codePage }) => loadCodePage(codePage).characters),
  /** Values with bytes above 127, which are the ones that a code page changes. */
  accentedValues: reads(nothing, async ({ database, job }) => {
    const found = new Set<string>();
    await visitSlots(
      database,
      database.slots,
      (bytes, start) => {
        for (const { offset, length } of found.size < SAMPLES ? database.fields : []) {
          const value = bytes.subarray(start + offset, start + offset + length);
          if (value.some((byte) => byte > 127)) found.add(database.page.decode(value).trim());
        }
      },
      job,
    );
    return [...found].slice(0, SAMPLES);
  }),
  /** The same values, as another code page would show their bytes. */
  rereadValues: reads(z.object({ values, codePage: count }), ({ database: { page } }, args) =>
    args.values.map((value) =>
      page.has(value) ? loadCodePage(args.codePage).decode(page.encode(value)) : value,
    ),
  ),

  setCodePage: changes(z.object({ codePage: count }), ({ database }, { codePage }) =>
    changeSettings(database, { codePage }),
  ),
  setYearPivot: changes(
    z.object({ year: z.int().min(1_900).max(2_199).nullable() }),
    ({ database }, { year }) => changeSettings(database, { yearPivot: year ?? undefined }),
  ),
  profile: reads(z.object({ level }), ({ database }, args) => readProfile(database, args.level)),
  saveProfile: changes(z.object({ level, profile }), async (session, args) => {
    const options = Object.entries(args.profile).map(([key, value]) => [key, value ?? undefined]);
    await saveProfile(session.database, args.level, Object.fromEntries(options));
    session.retell();
  }),
  saveSmartKey: changes(
    z.object({ number: count.max(SMART_KEYS.length - 1), title: line, keys: line }),
    async (session, { number, ...smartKey }) => {
      await saveSmartKey(session.database, number, smartKey);
      session.retell();
    },
  ),
};
