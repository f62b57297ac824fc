import { twoDigits } from './calendar.ts';
import { defineType, type Recogniser } from './descriptor.ts';
import { onScale, type Reading, type Scale } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

export const TIME_FORMS = ['HH:MM', 'HH:MM:SS', 'HHMM', 'HH:MM AM'];
/** Without a zero in front, so that a 3:45 that is a song's length or a verse stays as it is. */
const SHORT_FORMS = ['H:MM', 'H:MM:SS'];
export const ISO_TIME = 'HH:MM:SS';
export const DAY_SECONDS = 86_400;

const WRITTEN =
  /^(?!\d{3,}:)(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:\.0+)?)?|h)? ?(?:([ap])\.? ?(?:m\.?)?)?$/i;

/** Reads `9:05`, `9.05`, `905`, `9h05`, `9 pm` and `21:05:30`. NaN for anything else. */
export function secondsWritten(written: string): number {
  const [, hour, minute = 0, second = 0, half] = WRITTEN.exec(narrowed(written).replace(/\s+/g, ' ')) ?? [];
  const [h, m, s] = [Number(hour), Number(minute), Number(second)];
  if (m > 59 || s > 59 || (half ? h < 1 || h > 12 : h > 23)) return Number.NaN;
  return ((half ? (h % 12) + (/p/i.test(half) ? 12 : 0) : h) * 60 + m) * 60 + s;
}

export function clockText(seconds: number, form: string): string {
  const hour = Math.floor(seconds / 3_600);
  return form
    .replace('HH', twoDigits(form.endsWith('AM') ? hour % 12 || 12 : hour))
    .replace(/^H/, String(hour))
    .replace('MM', twoDigits(Math.floor(seconds / 60) % 60))
    .replace('SS', twoDigits(seconds % 60))
    .replace('AM', hour < 12 ? 'AM' : 'PM');
}

export function timeInForm(seconds: number, form: string): Reading {
  if (Number.isNaN(seconds)) return { problem: 'is no time of day' };
  if (seconds % 60 > 0 && !form.includes('SS')) return { problem: `has seconds, and ${form} has none` };
  return { text: clockText(seconds, form) };
}

/** The seconds in the fraction of a day. */
export function secondsOf(days: number): number {
  return Math.round((days - Math.floor(days)) * DAY_SECONDS) % DAY_SECONDS;
}

function timeRecogniser(): Recogniser {
  let hasSeconds = false;
  let hasDurations = false;
  const seen = { clock: false, shortHour: false, noSeconds: false };
  return {
    read(text) {
      // Bare digits, and those with a point, are numbers.
      if (!/[:：]|\dh\d|[ap]\.? ?m\.?$/i.test(text)) return false;
      const seconds = secondsWritten(text);
      if (Number.isNaN(seconds)) {
        hasDurations ||= /^-?\d+:\d/.test(text);
        return false;
      }
      hasSeconds ||= seconds % 60 > 0 || /:\d\d:/.test(text);
      seen.clock ||= /^0\d|[^\d:]/.test(text);
      seen.shortHour ||= /^\d:/.test(text);
      seen.noSeconds ||= !/:\d\d:/.test(text);
      return true;
    },
    options() {
      if (hasDurations) return undefined;
      if (seen.clock) return { form: hasSeconds ? 'HH:MM:SS' : 'HH:MM' };
      // Beside 1:02:03, a 3:45 may be minutes and seconds.
      if (hasSeconds && seen.noSeconds && seen.shortHour) return undefined;
      return { form: `${seen.shortHour ? 'H' : 'HH'}:MM${hasSeconds ? ':SS' : ''}` };
    },
  };
}

export const timeType = defineType({
  name: 'time',
  example: '14:30',
  forms: [...TIME_FORMS, ...SHORT_FORMS],
  holds: 'time',
  recogniser: timeRecogniser,
  values({ form = 'HH:MM' }) {
    const rank = (text: string) => secondsWritten(text) / DAY_SECONDS;
    const scale: Scale = {
      rank,
      span: (written) => (Number.isNaN(rank(written)) ? undefined : [rank(written), rank(written)]),
      write: (days) => ({ text: clockText(secondsOf(days), form) }),
    };
    return {
      form,
      title: `time ${form}`,
      samples: [clockText(DAY_SECONDS - 1, form)],
      read: (written) => timeInForm(secondsWritten(written), form),
      ...onScale(scale, (days) => ({ kind: 'time', text: clockText(secondsOf(days), ISO_TIME), days })),
    };
  },
});
