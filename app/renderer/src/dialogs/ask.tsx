import { at, wrapText } from 'pcfile-core/pure';
import { Refusal } from '../bridge/call.ts';
import { type FieldRules, type FieldState, onlyDigits } from '../editing/field.ts';
import { clipped } from '../grid/cells.ts';
import { Field } from '../grid/Field.tsx';
import { Lines } from '../grid/Text.tsx';
import { boxFor, type Placement, Window } from '../grid/Window.tsx';
import { type Action, nextAction } from '../input/next-action.ts';
import { withWindow } from '../state/layers.ts';
import { tell } from './attempt.ts';
import { applyToField, fieldAfter, isAccepting } from './field-input.ts';

export interface Question {
  label: string;
  value?: string;
  /** The answer is one of these. */
  choices?: readonly string[];
  length?: number;
  admit?: FieldRules['admit'];
  /** Shown under the questions while this one has the cursor. */
  help?: string;
}

interface Asking<Key extends string, Result> {
  title: string;
  questions: Record<Key, Question>;
  /** Throw a `Refusal` to ask again. Undefined asks again without a word. */
  submit(answers: Record<Key, string>): Promise<Result | undefined> | Result | undefined;
  /** Lines that follow the answers as they change. It may also change other answers. */
  preview?(answers: Record<Key, string>, changed?: Key): Promise<Preview<Key>> | Preview<Key>;
  previewLines?: number;
  placement?: Placement;
  /** The question that has the cursor first. */
  start?: number;
}

export interface Preview<Key extends string> {
  lines?: string[];
  answers?: Partial<Record<Key, string>>;
}

const WIDTH = 74;
const LONGEST_ANSWER = 2_000;

export function yesNo(label: string, value: boolean | undefined, help?: string): Question {
  return { label, help, choices: ['No', 'Yes'], value: value ? 'Yes' : 'No' };
}

export function wholeNumber(label: string, value: number | undefined, help?: string): Question {
  return { label, help, admit: onlyDigits(label), length: 6, value: String(value ?? '') };
}

function chosen(choices: readonly string[], current: string, action: Action): string {
  const from = choices.indexOf(current);
  const following = choices.map((_, i) => at(choices, (from + 1 + i) % choices.length));
  if (action.id === 'left') return following.at(-2) ?? current;
  if (action.id === 'right' || action.kind === 'point' || (action.kind === 'text' && action.text === ' '))
    return at(following, 0);
  const start = action.kind === 'text' || action.kind === 'paste' ? action.text.toUpperCase() : undefined;
  return following.find((choice) => start && choice.toUpperCase().startsWith(start)) ?? current;
}

function suggestion(text: string): FieldState {
  return { text, cursor: text.length, suggested: text !== '' };
}

/** A window of questions. Undefined if the user cancels. */
export function ask<Key extends string, Result>(asking: Asking<Key, Result>): Promise<Result | undefined> {
  const keys = Object.keys(asking.questions) as Key[];
  const questions = keys.map((key) => asking.questions[key]);
  const labelWidth = Math.max(...questions.map(({ label }) => label.length)) + 2;
  const helpLines = Math.max(...questions.map(({ help }) => (help ? wrapText(help, WIDTH).length + 1 : 0)));
  const previewRoom = asking.previewLines ? asking.previewLines + 1 : 0;
  const box = boxFor(WIDTH, questions.length + previewRoom + helpLines, asking.placement);
  const states = questions.map(({ value, choices }) => suggestion(value ?? choices?.[0] ?? ''));
  const answers = () =>
    Object.fromEntries(keys.map((key, i) => [key, at(states, i).text])) as Record<Key, string>;
  let current = asking.start ?? 0;
  let previewed: string[] = [];
  const update = async (changed?: Key) => {
    const preview = await asking.preview?.(answers(), changed);
    previewed = preview?.lines?.slice(0, asking.previewLines).map((line) => clipped(line, WIDTH)) ?? [];
    for (const [i, key] of keys.entries()) {
      const text = preview?.answers?.[key];
      if (text !== undefined) states[i] = suggestion(text);
    }
  };

  const view = () => (
    <Window box={box} title={asking.title}>
      <Lines {...box} lines={questions.map(({ label }) => label)} />
      {questions.map(({ label, choices, length = LONGEST_ANSWER }, i) => {
        const { text, cursor, suggested } = at(states, i);
        const cells = Math.min(
          WIDTH - labelWidth - 1,
          choices ? Math.max(...choices.map((choice) => choice.length)) : length,
        );
        const shape = {
          row: box.row + i,
          column: box.column + labelWidth,
          cells,
          length: choices ? cells : length,
        };
        const focus =
          i === current ? { cursor: choices ? 0 : cursor, highlighted: suggested || !!choices } : {};
        return (
          <Field
            key={keys[i]}
            target={i}
            name={label}
            text={text}
            readOnly={!!choices}
            inserting
            {...shape}
            {...focus}
          />
        );
      })}
      <div aria-live="polite">
        <Lines row={box.row + questions.length + 1} column={box.column} lines={previewed} />
        <Lines
          row={box.row + box.height - helpLines + 1}
          column={box.column}
          lines={wrapText(at(questions, current).help ?? '', WIDTH)}
          className="accent"
        />
      </div>
    </Window>
  );

  return withWindow(async (stage) => {
    await update();
    for (;;) {
      stage.show(view());
      const { label, choices, admit, help, length = LONGEST_ANSWER } = at(questions, current);
      const hidden = questions.length > 1 ? [] : ['next'];
      const action = await nextAction('questions', { about: help, hidden });
      const state = at(states, current);
      const target = fieldAfter(action, current, questions.length);
      if (action.id === 'cancel') return undefined;
      if (isAccepting(action, current, questions.length)) {
        try {
          const result = await asking.submit(answers());
          if (result !== undefined) return result;
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          const { field = current, position } = error.failure;
          current = Math.min(field, questions.length - 1);
          if (position !== undefined) states[current] = { text: at(states, current).text, cursor: position };
          stage.show(view());
          await tell(error);
        }
      } else if (target !== undefined && target !== current) current = target;
      else {
        if (choices) states[current] = suggestion(chosen(choices, state.text, action));
        else if (action.kind === 'point')
          states[current] = { text: state.text, cursor: Math.min(action.cell, state.text.length) };
        else if (action.id === 'right' && state.cursor >= state.text.length)
          states[current] = { ...state, suggested: false };
        else states[current] = applyToField(state, action, { name: label, length, admit }, true);
        if (at(states, current).text !== state.text) await update(keys[current]);
      }
    }
  });
}

/** Turns a refusal into one about a particular question, so that the cursor goes there. */
export async function about<T>(question: number, action: Promise<T>): Promise<T> {
  try {
    return await action;
  } catch (error) {
    throw error instanceof Refusal ? new Refusal({ ...error.failure, field: question }) : error;
  }
}

/** One question. `submit` may refuse the answer. */
export function askOne<Result>(
  title: string,
  question: Question,
  submit: (answer: string) => Promise<Result | undefined> | Result | undefined,
  placement?: Placement,
) {
  return ask({ title, questions: { answer: question }, submit: ({ answer }) => submit(answer), placement });
}
