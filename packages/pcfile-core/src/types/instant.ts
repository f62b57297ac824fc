import { inForm, partsOfDay } from './calendar.ts';
import { daySpan, ISO_DATE, storedDay } from './date.ts';
import { defineType } from './descriptor.ts';
import { clockText, DAY_SECONDS, ISO_TIME, secondsWritten } from './time.ts';
import { textCell } from './value-type.ts';

const EXAMPLE = '2024-03-05T14:30+02:00';
/** A stored year has four digits. */
const ANY_PIVOT = 9999;
const WRITTEN =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d)?)(?:(?<=:\d\d:\d\d)[.,](\d{1,9}))? ?(?:Z|UTC|GMT|([-+])([01]\d)(?::?([0-5]\d))?)$/i;

/** The whole seconds in UTC since day 0, and the digits of their fraction. */
function instantOf(text: string): { seconds: number; fraction: string } | undefined {
  const [, date, time = '', fraction = '', sign, hours = 0, minutes = 0] = WRITTEN.exec(text) ?? [];
  if (!date) return undefined;
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60 : 60);
  const seconds = storedDay(date, ISO_DATE, ANY_PIVOT) * DAY_SECONDS + secondsWritten(time) - offset;
  return Number.isNaN(seconds) ? undefined : { seconds, fraction: fraction.replace(/0+$/, '') };
}

function rank(text: string): number {
  const instant = instantOf(text);
  return instant ? (instant.seconds + Number(`0.${instant.fraction}`)) / DAY_SECONDS : Number.NaN;
}

function inUtc(seconds: number, fraction = ''): string {
  const day = Math.floor(seconds / DAY_SECONDS);
  const time = clockText(seconds - day * DAY_SECONDS, ISO_TIME);
  return `${inForm(partsOfDay(day), ISO_DATE)}T${time}${fraction && `.${fraction}`}Z`;
}

const fits = (text: string) => instantOf(text) !== undefined;

/** A date and time with its offset from UTC. It is stored as written, and lies on the scale by its instant. */
export const instantType = defineType({
  name: 'time with offset',
  example: EXAMPLE,
  holds: 'datetime',
  recogniser: () => ({ read: fits, options: () => ({}) }),
  values: (_, { pivot }) => ({
    samples: ['2024-03-05T14:30Z'],
    read: (text) =>
      fits(text) ? { text } : { problem: `is no date and time with an offset, such as ${EXAMPLE}` },
    fits,
    key(stored) {
      const instant = instantOf(stored);
      return instant ? inUtc(instant.seconds, instant.fraction) : stored.toUpperCase();
    },
    cell: (text) =>
      fits(text) ? { kind: 'datetime', text, days: rank(text), hasOffset: true } : textCell(text),
    scale: {
      rank,
      span(written, now) {
        if (fits(written)) return [rank(written), rank(written)];
        const days = daySpan(written, ISO_DATE, { pivot }, now);
        return days && [days[0], days[1] + (DAY_SECONDS - 0.0001) / DAY_SECONDS];
      },
      write(days) {
        const thousandths = Math.round(days * DAY_SECONDS * 1_000);
        const seconds = Math.floor(thousandths / 1_000);
        const fraction = String(thousandths - seconds * 1_000).padStart(3, '0');
        return { text: inUtc(seconds, fraction.replace(/0+$/, '')) };
      },
    },
  }),
});
