import type { z } from 'zod';
import type { Session } from '../session.ts';

export interface Call<Arguments, Value> {
  schema: z.ZodType<Arguments>;
  run(session: Session, args: Arguments): Value | Promise<Value>;
}

/** Declares a call. Its schema checks the arguments at run time and gives them their type. */
export function call<Arguments, Value>(
  schema: z.ZodType<Arguments>,
  run: (session: Session, args: Arguments) => Value | Promise<Value>,
): Call<Arguments, Value> {
  return { schema, run };
}

/** The same calls, each under the open database's lock, so that it sees no half of another user's change. */
export function whileReading<Calls extends Record<string, Call<unknown, unknown>>>(calls: Calls): Calls {
  const held = ({ schema, run }: Call<unknown, unknown>) =>
    call(schema, (session, args) => session.reading(() => run(session, args)));
  return Object.fromEntries(Object.entries(calls).map(([name, own]) => [name, held(own)])) as Calls;
}
