import type { z } from 'zod';
import type { Session } from '../session.ts';

/** What a call does to the user's data. The window's guard against stray text goes by it. */
type Effect = 'reads' | 'keeps' | 'changes';

export interface Call<Arguments, Value> {
  effect: Effect;
  /** It checks the arguments at run time, and gives them their type. */
  schema: z.ZodType<Arguments>;
  run(session: Session, args: Arguments): Value | Promise<Value>;
}

const callThat =
  (effect: Effect) =>
  <Arguments, Value>(
    schema: z.ZodType<Arguments>,
    run: (session: Session, args: Arguments) => Value | Promise<Value>,
  ): Call<Arguments, Value> => ({ effect, schema, run });

/** Declares a call that stores nothing. */
export const reads = callThat('reads');
/** Declares a call that stores something new, such as a record, a file or a preference. Its screen asks before it replaces anything. */
export const keeps = callThat('keeps');
/** Declares a call that changes, removes or exports what is stored. Typed text alone never leads to it. */
export const changes = callThat('changes');

/** The same calls, each under the open database's lock, so that it sees no half of another user's change. */
export function whileReading<Calls extends Record<string, Call<unknown, unknown>>>(calls: Calls): Calls {
  const held = (call: Call<unknown, unknown>): Call<unknown, unknown> => ({
    ...call,
    run: (session, args) => session.reading(() => call.run(session, args)),
  });
  return Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, held(call)])) as Calls;
}
