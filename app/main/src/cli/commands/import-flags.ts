// The flags of import and compare come from the core's table of options.
import { type CommandUnknownOpts, Option } from '@commander-js/extra-typings';
import { type GivenFlags, type ImportOptions, importFlags, optionsFromFlags } from 'pcfile-core/internal';
import { oneOf, UsageError } from '../command.ts';
import { namesIn } from '../flags.ts';

function givenTo(command: CommandUnknownOpts): GivenFlags {
  const valueIn = (flag: string) => {
    const option = command.options.find(({ long }) => long === `--${flag}`);
    if (!option || command.getOptionValueSource(option.attributeName()) !== 'cli') return undefined;
    const value = command.getOptionValue(option.attributeName());
    // --header and --no-header share one value.
    return value === option.negate ? undefined : String(value);
  };
  const refuse = (why: string) => {
    throw new UsageError(why);
  };
  return {
    refuse,
    has: (flag) => valueIn(flag) !== undefined,
    text: valueIn,
    names: (flag) => namesIn(valueIn(flag)),
    number(flag) {
      const word = valueIn(flag);
      if (word === undefined) return undefined;
      return /^\d+$/.test(word) ? Number(word) : refuse(`--${flag} takes a whole number, not "${word}".`);
    },
    choice(flag, choices, read) {
      const word = valueIn(flag);
      return word === undefined ? undefined : (read?.(word) ?? oneOf(`--${flag}`, choices, word));
    },
  };
}

/** Adds the table's flags to a command. The function that it gives reads them, once the command runs. */
export function addImportFlags(command: CommandUnknownOpts, name: 'import' | 'compare'): () => ImportOptions {
  for (const flag of importFlags(name)) {
    const option = new Option(`--${flag.name}${flag.value ? ` <${flag.value}>` : ''}`, flag.help);
    // They are only listed here. The option's row reads the word, since it may accept other names.
    option.argChoices = flag.choices && [...flag.choices];
    command.addOption(option);
  }
  return () => optionsFromFlags(name, givenTo(command));
}
