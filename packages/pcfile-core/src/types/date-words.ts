import { MONTHS } from './calendar.ts';

const WEEKDAYS = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const LANGUAGES = ['de', 'fr', 'es', 'it', 'pt', 'nl', 'sv', 'da', 'pl', 'cs', 'ru'];

type Names = [name: string, number: number][];

const bare = (word: string) =>
  word
    .toLowerCase()
    .normalize('NFD')
    .replace(/[^\p{L}]/gu, '');

/** Of every language's name that `word` begins, if they agree. */
function numberOf(word: string, names: Names): number | undefined {
  const start = bare(word);
  const numbers = new Set(names.filter(([name]) => name.startsWith(start)).map(([, number]) => number));
  return numbers.size === 1 ? [...numbers][0] : undefined;
}

/** English is tried first, so that most runs never load the system's locale data. */
function finder(english: string[], part: 'month' | 'weekday', shortest: number, dateOf: (i: number) => Date) {
  const own: Names = english.map((name, i) => [bare(name), i + 1]);
  const known = new Map<string, number | undefined>();
  let foreign: Names | undefined;
  const inOtherLanguages = () =>
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((length) => {
        // With a day beside it, a month takes the case that it has in a date.
        const format = new Intl.DateTimeFormat(language, { [part]: length, day: 'numeric' });
        return english.map((_, i): Names[number] => [
          bare(format.formatToParts(dateOf(i)).find(({ type }) => type === part)?.value ?? ''),
          i + 1,
        ]);
      }),
    );
  return (word: string): number | undefined => {
    if (word.length < shortest) return undefined;
    if (known.has(word)) return known.get(word);
    let number = numberOf(word, own);
    if (number === undefined) {
      foreign ??= inOtherLanguages();
      number = numberOf(word, foreign);
    }
    if (known.size < 1_000) known.set(word, number);
    return number;
  };
}

export const monthNamed = finder(MONTHS, 'month', 3, (i) => new Date(2001, i, 15));

/** Monday is 1. 1 January 2001 was one. */
export const weekdayNamed = finder(WEEKDAYS, 'weekday', 2, (i) => new Date(2001, 0, i + 1));
