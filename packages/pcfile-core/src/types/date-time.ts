import { DATE_FORMS, inForm, partsOfDay } from './calendar.ts';
import { dayInForm, daySpan, ISO_DATE, readDate, storedDay } from './date.ts';
import { defineType } from './descriptor.ts';
import {
  clockText,
  DAY_SECONDS,
  ISO_TIME,
  secondsOf,
  secondsWritten,
  TIME_FORMS,
  timeInForm,
} from './time.ts';
import { onScale, type Reading, type Scale } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

const USUAL_DATE_TIME = 'YYYY-MM-DD HH:MM';

const AT_THE_END =
  /(?:,?\s+(?:at\s+)?|(?<=\d)T)(\d\d?[:h]\d\d[\d:.]*(?:\s?[ap]\.? ?m?\.?)?|\d\d?\s?[ap]\.?m\.?)$/i;

/** Times that only a field of this type can tell from the end of a date. */
const BARE_TIME = /^(.+?),?\s+(?:at\s+)?(\d\d?\.\d\d(?:\s?[ap]\.?m\.?)?|\d{3,4}|\d\d?h)$/i;
const ZONE = /\d:\d\d(?:\.\d+)? ?(?:Z|UTC|GMT|[-+]\d\d:?\d\d)$/i;

/** A date's form and a time's, which a blank separates. */
function formsIn(form: string): [date: string, time: string] {
  const [date = '', ...time] = form.split(' ');
  return [date, time.join(' ')];
}

/** The date and the time in a text. Without a time it is undefined. */
export function splitDateTime(written: string, timeForm = ''): [date: string, time?: string] {
  const text = narrowed(written);
  const found = AT_THE_END.exec(text) ?? (timeForm === 'HHMM' ? / (\d{4})$/.exec(text) : null);
  return found ? [text.slice(0, found.index), found[1]] : [text];
}

export const dateTimeType = defineType({
  name: 'date and time',
  example: '2024-03-05 14:30',
  forms: DATE_FORMS.flatMap((date) => TIME_FORMS.map((time) => `${date} ${time}`)),
  formProblem: (form) =>
    DATE_FORMS.includes(formsIn(form)[0])
      ? `after the date's form comes a blank, and one of ${TIME_FORMS.join(', ')}`
      : `a date and time begins with one of ${DATE_FORMS.join(' ')}`,
  options: ['pivot'],
  holds: 'datetime',
  values({ form = USUAL_DATE_TIME, pivot: own }, given) {
    const pivot = own ?? given.pivot;
    const [dateForm, timeForm] = formsIn(form);
    const rank = (text: string) => {
      const [date, time = '0'] = splitDateTime(text, timeForm);
      return storedDay(date, dateForm, pivot) + secondsWritten(time) / DAY_SECONDS;
    };
    const scale: Scale = {
      rank,
      span(written, now) {
        if (splitDateTime(written, timeForm)[1])
          return Number.isNaN(rank(written)) ? undefined : [rank(written), rank(written)];
        const days = daySpan(written, dateForm, { ...given, pivot }, now);
        return days && [days[0], days[1] + (DAY_SECONDS - 0.5) / DAY_SECONDS];
      },
      write(days) {
        const date = dayInForm(days, dateForm, pivot);
        return 'text' in date ? { text: `${date.text} ${clockText(secondsOf(days), timeForm)}` } : date;
      },
    };
    const readParts = (datePart: string, timePart = '0'): Reading => {
      const date = readDate(datePart, dateForm, { ...given, pivot });
      const time = timeInForm(secondsWritten(timePart), timeForm);
      if (!('text' in time)) return time;
      const withTime = (text: string) => `${text} ${time.text}`;
      return 'text' in date
        ? { text: withTime(date.text) }
        : { ...date, options: date.options?.map(withTime) };
    };
    return {
      form,
      title: `date and time ${form}`,
      samples: [form],
      read(written) {
        const reading = readParts(...splitDateTime(written, timeForm));
        if ('text' in reading || reading.options) return reading;
        if (ZONE.test(written)) return { problem: 'has a time zone, which the field cannot keep' };
        const [, date, time] = BARE_TIME.exec(narrowed(written)) ?? [];
        const bare = date === undefined ? reading : readParts(date, time);
        return 'text' in bare || bare.options ? bare : reading;
      },
      ...onScale(scale, (days) => ({
        kind: 'datetime',
        text: `${inForm(partsOfDay(days), ISO_DATE)}T${clockText(secondsOf(days), ISO_TIME)}`,
        days,
      })),
    };
  },
});
