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
