import { plainNumber } from './arithmetic.ts';
import { twoDigits } from './calendar.ts';
import { defineType, type Recogniser } from './descriptor.ts';
import { DAY_SECONDS } from './time.ts';
import { type Reading, textCell } from './value-type.ts';
import { narrowed } from './written-numbers.ts';

/** The form says what a value of two parts means. Three parts are always hours, minutes and seconds. */
const [HOURS, MINUTES, THREE_PARTS] = ['H:MM', 'M:SS', 'H:MM:SS'];
const WRITTEN = /^(-?)(\d{1,9}):([0-5]\d)(?::([0-5]\d))?(?:[.,](\d{1,9}))?$/;

function partsOf(text: string) {
  const [whole, minus = '', first, second, third, fraction] = WRITTEN.exec(narrowed(text)) ?? [];
  return whole === undefined
    ? undefined
    : { minus, first: Number(first), second: Number(second), third, fraction };
}

/** The seconds, as an exact plain number. Undefined for a text that the form does not take. */
function secondsIn(text: string, form: string): string | undefined {
  const parts = partsOf(text);
  if (!parts) return undefined;
  const { minus, first, second, third, fraction } = parts;
  if (form === HOURS ? third || fraction : form === THREE_PARTS && !third && !fraction) return undefined;
  const sixtieths = first * 60 + second;
  const seconds = third || form === HOURS ? sixtieths * 60 + Number(third ?? 0) : sixtieths;
  return `${minus}${seconds}${fraction ? `.${fraction}` : ''}`;
}

function durationText(seconds: string, form: string): string {
  const [, minus, whole, fraction = ''] = /^(-?)(\d+)(\.\d+)?$/.exec(seconds) ?? [];
  const minutes = Math.floor(Number(whole) / 60);
  const rest = `:${twoDigits(Number(whole) % 60)}${fraction}`;
  if (form === MINUTES) return `${minus}${minutes}${rest}`;
  return `${minus}${Math.floor(minutes / 60)}:${twoDigits(minutes % 60)}${form === HOURS ? '' : rest}`;
}

function readDuration(written: string, form: string): Reading {
  const whole = narrowed(written).replace(',', '.');
  const text = form === HOURS ? whole.replace(/(?<=:\d\d):00$/, '') : whole;
  if (secondsIn(text, form) !== undefined) return { text };
  if (!partsOf(text)) return { problem: `is no length of time, which is written ${form}` };
  if (form === HOURS) return { problem: `has seconds, and ${HOURS} has none` };
  const options = [HOURS, MINUTES].map((one) => durationText(secondsIn(text, one) ?? '', THREE_PARTS));
  return { problem: `could be ${options.join(' or ')}`, options };
}

/** The form of a workbook's length of time. Its `exact` text has three parts, or else minutes and seconds. */
export function formShown(exact: string, shown: string): string {
  if (!partsOf(exact)?.third) return MINUTES;
  return secondsIn(shown, HOURS) === secondsIn(exact, THREE_PARTS) ? HOURS : THREE_PARTS;
}

/** The form that holds values of all these forms. */
export function widestForm(forms: ReadonlySet<string>): string | undefined {
  return [MINUTES, THREE_PARTS, HOURS].find((form) => forms.has(form));
}

/** A workbook's minutes and seconds, spelled so that a field of any form reads them as that. */
export function minutesFor(form: string | undefined, text: string): string {
  const seconds = form === MINUTES ? undefined : secondsIn(text, MINUTES);
  return seconds === undefined ? text : durationText(seconds, THREE_PARTS);
}

/** A column is lengths of time if some value can be no time of day. */
function durationRecogniser(): Recogniser {
  const seen = { noClock: false, other: false, two: false, twoWithFraction: false, three: false };
  return {
    read(text) {
      const parts = partsOf(text);
      // A score such as 2:1, or a verse such as 119:105.
      seen.other ||= !parts && /\d:\d/.test(text);
      if (!parts) return false;
      seen.noClock ||= parts.first > 23 || Boolean(parts.minus || parts.fraction);
      seen[parts.third ? 'three' : parts.fraction ? 'twoWithFraction' : 'two'] = true;
      return true;
    },
    options() {
      if (seen.other || !seen.noClock) return undefined;
      if (seen.twoWithFraction) return { form: MINUTES };
      // Whether 58:10 is more than 1:02:03 depends on its unit. Among its like, a value's place does not.
      if (seen.three) return seen.two ? undefined : { form: THREE_PARTS };
      return { form: HOURS };
    },
  };
}

export const durationType = defineType({
  name: 'length of time',
  example: '3:45, 101:05',
  forms: [HOURS, MINUTES, THREE_PARTS],
  holds: 'duration',
  totalled: true,
  recogniser: durationRecogniser,
  values({ form = HOURS }) {
    const amount = (stored: string) => secondsIn(stored, form);
    // In days, as a spreadsheet counts, so that one time less another is a length of time.
    const rank = (stored: string) => Number(amount(stored)) / DAY_SECONDS;
    const write = (seconds: string) => durationText(seconds, form);
    const rounded = (seconds: number) =>
      plainNumber(form === HOURS ? Math.round(seconds / 60) * 60 : seconds, 3);
    return {
      form,
      title: `length of time ${form}`,
      samples: [form],
      read: (written) => readDuration(written, form),
      fits: (stored) => amount(stored) !== undefined,
      key: (stored) => (amount(stored) === undefined ? stored.toUpperCase() : `${Number(amount(stored))}s`),
      cell: (stored) =>
        amount(stored) === undefined
          ? textCell(stored)
          : { kind: 'duration', text: stored, size: rank(stored) },
      scale: {
        rank,
        span: (written) => (Number.isNaN(rank(written)) ? undefined : [rank(written), rank(written)]),
        write: (days) => ({ text: write(rounded(days * DAY_SECONDS)) }),
      },
      measure: {
        amount,
        write,
        perRank: DAY_SECONDS,
        ...(form === MINUTES ? { unit: 'minutes', perUnit: 60 } : { unit: 'hours', perUnit: 3_600 }),
      },
    };
  },
});
