import type { Cell, Circumstances, TypeOption, TypeOptions, ValueRules } from './value-type.ts';

/** What a type can do. Code outside a type's own file asks for these, and not for its kind. */
interface Capabilities {
  /** What an export makes of a value, and so the kind of its column in SQLite, dBASE and a workbook. */
  holds: Cell['kind'];
  /** Any text is a value, and it means only what it spells. */
  freeText: boolean;
  /** A value can have several lines. */
  multiline: boolean;
  /** What the record has no room for is kept beside it, in the notes file. */
  runsOn: boolean;
  /** It is stored as a plain number: aligned to the right, and used in arithmetic. */
  plainNumber: boolean;
  /** Lists and reports add it up without being asked. */
  totalled: boolean;
}

/** The capabilities, and what follows from them. */
export interface Traits extends Capabilities {
  /** It is stored just as it was written. */
  verbatim: boolean;
  /** Its values are the codes of a list. */
  coded: boolean;
  hasDay: boolean;
  hasTime: boolean;
}

/** Reads one column's values, to see whether they are of its type. */
export interface Recogniser {
  /** Whether the value is of the type beyond doubt. */
  read(text: string): boolean;
  /** The options that the values so far need. Undefined if one of them rules the type out. It is not shown bare numbers. */
  options(hasNumbers: boolean): TypeOptions | undefined;
}

export interface TypeDescriptor {
  /** What people call it. */
  name: string;
  /** Stands beside the name where a type is chosen. */
  example: string;
  /** The options that it takes. It takes `form` if it has forms. */
  options: readonly TypeOption[];
  /** The ways in which a value can be stored. The first is the usual one. */
  forms?: readonly string[];
  /** Judges a form that is none of them, where listing them all would not help. */
  formProblem?(form: string): string | undefined;
  traits: Traits;
  /** Lets an import guess the type. It is shown the values that are neither numbers nor dates. */
  recogniser?(): Recogniser;
  /** The same, for a column with only a few different words, which stay as they are. Undefined if they are of another type. */
  fromWords?(words: readonly string[], hasBlanks: boolean): TypeOptions | undefined;
  /** How its values differ from text. `numberSign` says that the field's name ends in #. */
  values?(options: TypeOptions, circumstances: Circumstances, numberSign: boolean): Partial<ValueRules>;
}

type Declared = Omit<TypeDescriptor, 'traits' | 'options'> &
  Pick<Capabilities, 'holds'> &
  Partial<Capabilities> & { options?: readonly Exclude<TypeOption, 'form'>[] };

/** A capability that is not named is one that the type lacks. */
export function defineType(declared: Declared): TypeDescriptor {
  const {
    holds,
    freeText = false,
    multiline = false,
    runsOn = false,
    plainNumber = false,
    totalled = false,
    options = [],
    ...rest
  } = declared;
  return {
    ...rest,
    options: rest.forms ? ['form', ...options] : options,
    traits: {
      holds,
      freeText,
      multiline,
      runsOn,
      plainNumber,
      totalled,
      verbatim: freeText && !multiline,
      coded: options.includes('choices'),
      hasDay: holds === 'date' || holds === 'datetime',
      hasTime: holds === 'time' || holds === 'datetime',
    },
  };
}
