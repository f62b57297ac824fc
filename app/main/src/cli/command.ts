import { Command, Option, type ParseOptionsResult } from '@commander-js/extra-typings';
import { CODE_PAGE_NUMBERS } from 'pcfile-core/internal';

/** The command line is wrong, whatever the database holds. It exits with 2. */
export class UsageError extends Error {}

/** The values of a command's flags, by their names in camel case. */
export type FlagsOf<Declared extends { opts(): unknown }> = ReturnType<Declared['opts']>;

/** A flag that takes one of a list, in any letter case. `read` may accept other names for them. */
export function choice<Usage extends string, const T extends string | number>(
  usage: Usage,
  help: string,
  choices: readonly T[],
  read?: (word: string) => T | undefined,
) {
  const option = new Option(usage, help).choices(choices.map(String));
  return option.argParser((word): T => read?.(word) ?? oneOf(`--${option.name()}`, choices, word));
}

export function oneOf<T extends string | number>(flag: string, choices: readonly T[], word: string): T {
  const chosen = choices.find((one) => String(one) === word.toLowerCase());
  if (chosen === undefined) throw new UsageError(`${flag} takes one of ${choices.join(' ')}, not "${word}".`);
  return chosen;
}

export function wholeNumber<Usage extends string>(usage: Usage, help: string) {
  const option = new Option(usage, help);
  return option.argParser((word) => {
    if (!/^\d+$/.test(word)) throw new UsageError(`${option.long} takes a whole number, not "${word}".`);
    return Number(word);
  });
}

const collect = (word: string, earlier: string[] = []) => [...earlier, word];

/** A flag that may be given several times. No other flag may. */
export function repeatable<Usage extends string>(usage: Usage, help: string) {
  return new Option(usage, `${help}; can be repeated`).argParser(collect);
}

const isLongFlag = (word = '') => /^--[a-z]/i.test(word);
/** Any other word that begins with a minus is a value, such as the expression `-2^2`. */
const isFlag = (word: string) => isLongFlag(word) || /^-[a-z]$/i.test(word);

/** The words before `--`, which may be flags, and those after it, which are not. */
function splitAtDashes(words: string[]): [string[], string[]] {
  const end = words.indexOf('--');
  return end < 0 ? [words, []] : [words.slice(0, end), words.slice(end + 1)];
}

/** Commander would let the last of two flags win, and would take `--rejects --dry-run` for a file name. */
function refuseAmbiguous(options: readonly Option[], words: string[]): void {
  const given = new Map<string, Option>();
  for (const [i, word] of words.entries()) {
    const option = options.find(({ long }) => long === word.split('=')[0]);
    if (!option) continue;
    const next = words[i + 1];
    if (option.required && word === option.long && (next === undefined || isLongFlag(next)))
      throw new UsageError(`${word} needs a value.`);
    const earlier = given.get(option.attributeName());
    if (earlier && earlier !== option)
      throw new UsageError(`Give ${earlier.long} or ${option.long}, not both.`);
    if (earlier && option.parseArg !== collect) throw new UsageError(`${option.long} is given twice.`);
    given.set(option.attributeName(), option);
  }
}

class PcFileCommand extends Command {
  override parseOptions(words: string[]): ParseOptionsResult {
    refuseAmbiguous(this.options, splitAtDashes(words)[0]);
    const { operands, unknown } = super.parseOptions(words);
    const [doubtful, literal] = splitAtDashes(unknown);
    return { operands: [...operands, ...doubtful, ...literal], unknown: doubtful.filter(isFlag) };
  }

  /** Commander's own complaints come through here. */
  override error(message: string): never {
    const [, missing] = /(?:missing required argument|required option) '(.*)'/.exec(message) ?? [];
    if (missing) throw new UsageError(`${missing.replace(/[<>]/g, '')} is missing.`);
    throw new UsageError(message.replace(/^error: (.)/, (_, first: string) => first.toUpperCase()));
  }
}

/** Starts the declaration of a command. List it in all.ts too. */
export function command(name: string, description: string) {
  return new PcFileCommand(name)
    .description(description)
    .helpOption(false)
    .addOption(choice('--codepage <N>', "the database's code page", CODE_PAGE_NUMBERS));
}
