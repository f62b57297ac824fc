import { dateInForm, dayOf } from './calendar.ts';
import { ISO_DATE } from './date.ts';
import type { ValueType } from './field-type.ts';
import { DAY_SECONDS } from './time.ts';

/** A moment as a date, a time or both, in the type's form. Undefined for any other type. */
export function clockIn({ hasDay, hasTime, scale }: ValueType, now: Date): string | undefined {
  if (!hasDay && !hasTime) return undefined;
  const seconds = (now.getHours() * 60 + now.getMinutes()) * 60 + now.getSeconds();
  const written = scale?.write?.(dayOf(now) + seconds / DAY_SECONDS);
  if (written && 'text' in written) return written.text;
  // A day that the field's century cannot hold is spelt out, so that it is refused and not stored as another.
  return hasDay ? dateInForm(now, ISO_DATE) : undefined;
}
