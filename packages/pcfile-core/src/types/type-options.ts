import { quoted } from '../text.ts';
import { formatChoices, parseChoices } from './choice.ts';
import { isCurrency } from './currency.ts';
import type { TypeDescriptor } from './descriptor.ts';
import type { FieldType } from './field-type.ts';
import { TYPE_KINDS, TYPES, type TypeKind } from './kinds.ts';
import { MOST_DECIMALS } from './number.ts';
import type { TypeOption, TypeOptions } from './value-type.ts';

type OptionValues = Required<TypeOptions>;

interface Option<Value> {
  label: string;
  help: string;
  /** How it is asked for: as one of the type's forms, a whole number, or a line of text. */
  input: 'form' | 'count' | 'text';
  parse(text: string, type: TypeDescriptor): Value;
  format(value: Value): string;
  problem(value: Value, type: TypeDescriptor): string | undefined;
}

const isWithin = (number: number, least: number, most: number) =>
  Number.isInteger(number) && number >= least && number <= most;

function knownForm(written: string, { forms }: TypeDescriptor): string | undefined {
  return forms?.find((form) => form.toUpperCase() === written.toUpperCase());
}

/** The options that a type can take. Each is a flag of `pcfile field`, and a question on the screen. */
export const TYPE_OPTIONS: { [Name in TypeOption]: Option<OptionValues[Name]> } = {
  form: {
    label: 'Stored as',
    help: 'It can be typed in other ways too.',
    input: 'form',
    parse: (text, type) => knownForm(text, type) ?? text,
    format: String,
    problem(form, { name, forms, formProblem }) {
      if (!forms || forms.includes(form)) return undefined;
      return formProblem ? formProblem(form) : `a ${name} is stored as one of ${forms.join(' ')}`;
    },
  },
  decimals: {
    label: 'Decimals',
    help: 'Empty keeps the decimals that each value is given.',
    input: 'count',
    parse: Number,
    format: String,
    problem: (decimals) =>
      isWithin(decimals, 0, MOST_DECIMALS) ? undefined : `a number has from 0 to ${MOST_DECIMALS} decimals`,
  },
  currency: {
    label: 'Currency',
    help: 'Such as €, $ or CHF. An amount in another is then refused. Empty is none.',
    input: 'text',
    parse: (text) => (/^[a-z]{3}$/i.test(text.trim()) ? text.trim().toUpperCase() : text.trim()),
    format: String,
    problem: (currency) =>
      isCurrency(currency)
        ? undefined
        : 'a currency is a sign such as €, or a code of three letters such as CHF',
  },
  pivot: {
    label: 'Last year',
    help: 'The last year that two digits can mean. Empty works it out, or asks.',
    input: 'count',
    parse: Number,
    format: String,
    problem: (year) =>
      isWithin(year, 1000, 9999) ? undefined : 'the last year that two digits can mean has four digits',
  },
  choices: {
    label: 'Choices',
    help: 'Such as Adult, Child or 1=Yes, 2=No. If they hold commas, put ; between them.',
    input: 'text',
    parse: parseChoices,
    format: formatChoices,
    problem(choices) {
      const repeated = choices.find(({ code, label }) =>
        choices.some((one) => one.code === code && one.label !== label),
      );
      return repeated && `the code ${quoted(repeated.code)} is given twice`;
    },
  },
};

export const TYPE_OPTION_NAMES = Object.keys(TYPE_OPTIONS) as readonly TypeOption[];

/** Options as a person wrote them. */
export type WrittenOptions = Partial<Record<TypeOption, string>>;

export function kindsTaking(option: TypeOption): TypeKind[] {
  return TYPE_KINDS.filter((kind) => TYPES[kind].options.includes(option));
}

/** The kind that options mean when none is named: the field's own if it takes them, else the first that does. */
export function kindMeant(written: WrittenOptions, own: TypeKind): TypeKind {
  const takes = (kind: TypeKind) =>
    TYPE_OPTION_NAMES.every(
      (option) => written[option] === undefined || TYPES[kind].options.includes(option),
    ) &&
    (written.form === undefined || knownForm(written.form, TYPES[kind]));
  // A year alone does not say how the dates are stored.
  const telling = TYPE_OPTION_NAMES.some((option) => option !== 'pivot' && written[option] !== undefined);
  return (telling && [own, ...TYPE_KINDS].find(takes)) || own;
}

/** The type, with the written options in place of its own. */
export function withOptions(type: FieldType, written: WrittenOptions): FieldType {
  const parsed = TYPE_OPTION_NAMES.flatMap((option) => {
    const text = written[option];
    return text === undefined ? [] : [[option, TYPE_OPTIONS[option].parse(text, TYPES[type.kind])]];
  });
  const whole: FieldType = { ...type, ...Object.fromEntries(parsed) };
  return whole.currency === '' ? { ...whole, currency: undefined } : whole;
}

export function optionText<Name extends TypeOption>(
  type: Partial<OptionValues>,
  option: Name,
): string | undefined {
  const value: OptionValues[Name] | undefined = type[option];
  return value === undefined ? undefined : TYPE_OPTIONS[option].format(value);
}

function optionProblem<Name extends TypeOption>(
  values: Partial<OptionValues>,
  option: Name,
  type: TypeDescriptor,
) {
  const value: OptionValues[Name] | undefined = values[option];
  return value === undefined ? undefined : TYPE_OPTIONS[option].problem(value, type);
}

/** Why this is no type. */
export function typeProblem(type: FieldType): string | undefined {
  const descriptor = TYPES[type.kind];
  if (descriptor.traits.coded && !type.choices?.length) return `a ${descriptor.name} needs its codes`;
  return TYPE_OPTION_NAMES.map((option) => optionProblem(type, option, descriptor)).find(Boolean);
}
