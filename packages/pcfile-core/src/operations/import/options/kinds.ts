// The usual kinds of option. Each makes a whole row from a flag and a label.
import { PcFileError } from '../../../errors.ts';
import { INPUT_LIMITS } from '../../../formats/table/table.ts';
import { quoted } from '../../../text.ts';
import type { ImportOption, OptionFlag, SimpleRow } from './option.ts';

/** Off unless it is given. Its line's choices are the words for off and on. */
export function toggle({ flag, line, ...uses }: SimpleRow<boolean>): ImportOption<boolean> {
  const [off = 'No', on = 'Yes'] = line?.choices ?? [];
  return {
    ...uses,
    schema: ({ z }) => z.boolean(),
    flags: [flag],
    fromFlags: (given) => given.has(flag.name),
    line: line && {
      ...line,
      choices: [off, on],
      show: (value) => (value ? on : off),
      read: (answer) => answer === on,
    },
    remembered: (value) => value || undefined,
  };
}

/** Blanks count, since a separator or a sheet's name may have them, unless `trimmed` is set. */
export function typedText({
  flag,
  line,
  trimmed,
  ...uses
}: SimpleRow<string> & { trimmed?: boolean }): ImportOption<string> {
  return {
    ...uses,
    schema: ({ text }) => text,
    flags: [flag],
    fromFlags: (given) => given.text(flag.name),
    line: line && {
      ...line,
      show: (value) => value ?? '',
      read: (answer) => (trimmed ? answer.trim() : answer) || undefined,
    },
  };
}

/** Counted from 1. */
export function rowNumber({ flag, line, ...uses }: SimpleRow<number>): ImportOption<number> {
  const read = (answer: string) => {
    const digits = answer.trim();
    if (!/^([1-9]\d*)?$/.test(digits))
      throw new PcFileError('bad-value', `${quoted(digits)} is no row's number.`);
    return Number(digits) || undefined;
  };
  return {
    ...uses,
    schema: ({ count }) => count,
    flags: [flag],
    fromFlags: (given) => given.number(flag.name),
    line: line && { ...line, show: (value) => String(value ?? ''), read },
  };
}

/** Rows of one file, as in `7,12-14`. */
export function rowNumbers(flag: OptionFlag): ImportOption<number[]> {
  const most = INPUT_LIMITS.sheetRows;
  return {
    schema: ({ z, count }) => z.array(count).max(most),
    flags: [flag],
    fromFlags(given) {
      let room = most;
      return given
        .text(flag.name)
        ?.split(',')
        .flatMap((part) => {
          const [, first = 0, last = first] = /^ *([1-9]\d*)(?:-(\d+))? *$/.exec(part) ?? [];
          const length = Number(last) - Number(first) + 1;
          room -= length;
          if (!first || length < 1 || room < 0)
            given.refuse(`--${flag.name} takes rows' numbers, as in 7,12-14.`);
          return Array.from({ length }, (_, i) => Number(first) + i);
        });
    },
    habit: false,
    compares: true,
  };
}

/** A line whose first choice leaves the value to be detected. */
export function detectedOr<T>(label: string, titled: [title: string, value: T][]): ImportOption<T>['line'] {
  return {
    label,
    choices: ['Detect', ...titled.map(([title]) => title)],
    show: (value) => titled.find(([, own]) => own === value)?.[0] ?? 'Detect',
    read: (answer) => titled.find(([title]) => title === answer)?.[1],
  };
}
