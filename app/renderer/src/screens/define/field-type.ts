import {
  at,
  type FieldType,
  inWords,
  optionText,
  TYPE_KINDS,
  TYPE_OPTIONS,
  TYPES,
  type TypeKind,
  type TypeOption,
  typeProblem,
  valueType,
  withOptions,
  yearsInWords,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { ask, type Question, wholeNumber } from '../../dialogs/ask.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { marksOf } from '../../editing/typed-number.ts';
import { screen, yearPivot } from '../../state/store.ts';

function questionFor(type: FieldType, option: TypeOption): Question {
  const { label, input, help } = TYPE_OPTIONS[option];
  const question = { label, value: optionText(type, option), help };
  if (input === 'count')
    return { ...wholeNumber(label, undefined, question.help), value: question.value ?? '' };
  if (input !== 'form') return { ...question, length: 20_000 };
  // An import gives a yes or no the words of its file, which the list may lack.
  const own = type.form && !typeProblem(type) ? [type.form] : [];
  return { ...question, choices: [...new Set([...(TYPES[type.kind].forms ?? []), ...own])] };
}

function questionsFor(type: FieldType): Record<string, Question> {
  return Object.fromEntries(TYPES[type.kind].options.map((option) => [option, questionFor(type, option)]));
}

/** An empty answer leaves its option out. */
function typeFrom(kind: TypeKind, answers: Record<string, string>): FieldType {
  return withOptions({ kind }, Object.fromEntries(Object.entries(answers).filter(([, text]) => text)));
}

function tried(type: FieldType, written = ''): string {
  if (typeProblem(type)) return '';
  if (!written.trim()) return type.pivot ? `Two digits mean the ${yearsInWords(type.pivot)}.` : '';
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
  const names = TYPE_KINDS.map((kind) => TYPES[kind].name);
  const lines = TYPE_KINDS.map((kind) => `${TYPES[kind].name.padEnd(18)}${TYPES[kind].example}`);
  const start = typed ? 0 : TYPE_KINDS.indexOf(current.kind);
  const chosen = await pick(`Type of ${subject}`, lines, { start, typed, searched: names });
  if (chosen === undefined) return undefined;
  const kind = at(TYPE_KINDS, chosen);
  const questions = questionsFor(kind === current.kind ? current : { kind });
  if (Object.keys(questions).length === 0) return { kind };
  return ask({
    title: `${subject}: ${TYPES[kind].name}`,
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
