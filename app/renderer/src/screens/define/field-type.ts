import {
  at,
  type FieldType,
  formatChoices,
  inWords,
  parseChoices,
  TYPE_FORMS,
  TYPE_KINDS,
  TYPE_NAMES,
  type TypeKind,
  typeProblem,
  valueType,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { ask, type Question, wholeNumber } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { marksOf } from '../../editing/typed-number.ts';
import { screen, yearPivot } from '../../state/store.ts';

const EXAMPLES: Record<TypeKind, string> = {
  text: 'a name, an address, a code',
  number: '12, -4.50',
  date: '2024-03-05, 05.03.2024',
  time: '14:30',
  datetime: '2024-03-05 14:30',
  yesno: 'Y, N',
  choice: 'one of a list of codes',
  note: 'long text, with line breaks',
};

type Answers = Partial<Record<'form' | 'decimals' | 'pivot' | 'choices' | 'trial', string>>;

function questionsFor({ kind, form, decimals, pivot, choices = [] }: FieldType): Record<string, Question> {
  const forms = TYPE_FORMS[kind];
  const all = {
    form: forms && {
      label: 'Stored as',
      choices: forms,
      value: form,
      help: 'It can be typed in other ways too.',
    },
    decimals:
      kind === 'number' &&
      wholeNumber('Decimals', decimals, 'Empty keeps the decimals that each value is given.'),
    pivot:
      kind.startsWith('date') &&
      wholeNumber('Last year', pivot, `The last year that two digits can mean. Empty means ${yearPivot()}.`),
    choices: kind === 'choice' && {
      label: 'Choices',
      value: formatChoices(choices),
      length: 20_000,
      help: 'Such as Adult, Child or 1=Yes, 2=No. If they hold commas, put ; between them.',
    },
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([key, question]) => (question ? [[key, question]] : [])),
  );
}

function typeFrom(kind: TypeKind, { form, decimals, pivot, choices }: Answers): FieldType {
  const number = (text?: string) => (text ? Number(text) : undefined);
  return {
    kind,
    form,
    decimals: number(decimals),
    pivot: number(pivot),
    choices: choices ? parseChoices(choices) : undefined,
  };
}

function tried(type: FieldType, written = ''): string {
  if (!written.trim() || typeProblem(type)) return '';
  const circumstances = { pivot: yearPivot(), now: new Date(), marks: marksOf(screen().locale) };
  const values = valueType({ name: '', dataType: type }, circumstances);
  const read = values.read(written.trim());
  if ('problem' in read) return `That ${read.problem}.`;
  return `That is stored as ${[read.text, inWords(values, read.text)].filter(Boolean).join(', ')}.`;
}

/** Asks for a type, and then for its particulars. `typed` begins the search for its name. Undefined if the user cancels. */
export async function askType(
  subject: string,
  current: FieldType,
  typed = '',
): Promise<FieldType | undefined> {
  const names = TYPE_KINDS.map((kind) => TYPE_NAMES[kind]);
  const lines = TYPE_KINDS.map((kind) => `${TYPE_NAMES[kind].padEnd(15)}${EXAMPLES[kind]}`);
  const start = typed ? 0 : TYPE_KINDS.indexOf(current.kind);
  const chosen = await pick(`Type of ${subject}`, lines, { start, typed, searched: names });
  if (chosen === undefined) return undefined;
  const kind = at(TYPE_KINDS, chosen);
  const questions = questionsFor(kind === current.kind ? current : { kind });
  if (Object.keys(questions).length === 0) return { kind };
  return ask({
    title: `${subject}: ${TYPE_NAMES[kind]}`,
    questions: {
      ...questions,
      trial: { label: 'Try a value', help: 'Type one, to see how it would be stored.' },
    },
    previewLines: 1,
    preview: (answers) => ({ lines: [tried(typeFrom(kind, answers), answers.trial)] }),
    submit(answers) {
      const type = typeFrom(kind, answers);
      const problem = typeProblem(type);
      if (problem) throw new Refusal({ message: `${subject}: ${problem}.` });
      return type;
    },
  });
}
