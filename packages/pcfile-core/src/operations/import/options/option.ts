import type { ZodType, z } from 'zod';
import type { FieldType } from '../../../types/field-type.ts';

/** A schema is made from these when it is needed, so that a page or a command need not load zod. */
export interface SchemaParts {
  z: typeof z;
  text: ZodType<string>;
  path: ZodType<string>;
  count: ZodType<number>;
  fieldType: ZodType<FieldType>;
}

export interface OptionFlag {
  name: string;
  /** The word that stands for its value in the help, such as FILE. A switch has none. */
  value?: string;
  /** The words that the help lists for it. */
  choices?: readonly string[];
  help: string;
}

/** The flags of a command line. A method throws if the flag's value is not of its kind. */
export interface GivenFlags {
  has(flag: string): boolean;
  text(flag: string): string | undefined;
  number(flag: string): number | undefined;
  names(flag: string): string[] | undefined;
  choice<T extends string>(
    flag: string,
    choices: readonly T[],
    read?: (word: string) => T | undefined,
  ): T | undefined;
  /** Ends the command as wrongly used. */
  refuse(why: string): never;
}

/** An option's line in the window "Import options". */
export interface OptionLine<T> {
  label: string;
  help?: string;
  /** Without choices, the answer is typed, in at most `length` characters. */
  choices?: readonly string[];
  length?: number;
  show(value: T | undefined): string;
  read(answer: string): T | undefined;
  /** A line that does not apply is left out, or shows the word in `otherwise`. */
  applies?(to: { isNew: boolean }): boolean;
  otherwise?: string;
}

/** Where an option is used. */
interface Uses {
  /** It is remembered for the next file that has the same headings. */
  habit: boolean;
  /** `pcfile compare` takes it too. */
  compares?: boolean;
  /** Another value gives other columns, so that what was said of the old ones no longer holds. */
  changesColumns?: boolean;
}

export interface ImportOption<T> extends Uses {
  schema(parts: SchemaParts): ZodType<T>;
  flags?: OptionFlag[];
  fromFlags?(given: GivenFlags): T | undefined;
  /** How a value is written on a command line. By default, as the first flag and then the value. */
  toFlags?(value: T): string;
  line?: OptionLine<T>;
  /** The part of a value that is remembered. By default, all of it. */
  remembered?(value: T): T | undefined;
}

/** Lets the option's type be inferred from its schema. */
export function option<T>(row: ImportOption<T>): ImportOption<T> {
  return row;
}

export type SimpleRow<T> = Uses & {
  flag: OptionFlag;
  line?: Pick<OptionLine<T>, 'label' | 'help' | 'choices' | 'length' | 'applies' | 'otherwise'>;
};
