import { at, quoted, wrapText } from 'pcfile-core/pure';
import { Refusal } from '../bridge/call.ts';
import { ChoiceTyping } from '../editing/choice-typing.ts';
import { type FieldRules, onlyDigits } from '../editing/field.ts';
import { lostTyping } from '../editing/refused-keys.ts';
import { clipped } from '../grid/cells.ts';
import { Field } from '../grid/Field.tsx';
import { Lines } from '../grid/Text.tsx';
import { boxFor, type Placement, Window } from '../grid/Window.tsx';
import { FormState } from '../input/form-state.ts';
import { type Action, nextAction } from '../input/next-action.ts';
import { keyMode } from '../input/queue.ts';
import { type Stage, withWindow } from '../state/layers.ts';
import { refuse } from '../state/messages.ts';
import { tell } from './attempt.ts';
import { FormulaPanel, offerKeys, PANEL_ROWS } from './FormulaPanel.tsx';
import { type Formula, FormulaLines } from './formula-lines.ts';
import { pick } from './pick.tsx';

export interface Question {
  label: string;
  value?: string;
  /** The answer is one of these. */
  choices?: readonly string[];
  length?: number;
  admit?: FieldRules['admit'];
  /** Shown under the questions while this one has the cursor. */
  help?: string;
  /** The answer is a formula: names complete, and its result shows. */
  formula?: Formula;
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
const LEAVING = /^(enter|next|previous|down|up|(first|last)Field|(un|re)doTyping)$/;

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
  if (
    action.id === 'right' ||
    (action.kind === 'point' && action.how !== 'drag') ||
    (action.kind === 'text' && action.text === ' ')
  )
    return at(following, 0);
  const start = action.kind === 'text' || action.kind === 'paste' ? action.text.toUpperCase() : undefined;
  return following.find((choice) => start && choice.toUpperCase().startsWith(start)) ?? current;
}

/** With the Standard keys, Space and a click show a list where there is more to choose from than yes and no. */
function opensList(choices: readonly string[], action: Action): boolean {
  const pressed =
    action.kind === 'point' ? action.how !== 'drag' : action.kind === 'text' && action.text === ' ';
  return pressed && choices.length > 2 && keyMode().set === 'standard';
}

/** Once for each answer that did not take all that was typed. */
function refuseLostTyping(state: FormState): void {
  const field = state.fields.findIndex(lostTyping);
  const lost = field >= 0 && keyMode().set === 'standard' && lostTyping(at(state.fields, field));
  if (!lost) return;
  state.put(field, lost.held);
  const message = `You typed ${quoted(lost.typed)}, but it took ${quoted(lost.held)}. Mend it, or accept again.`;
  throw new Refusal({ message, field, position: lost.held.length });
}

/** A window of questions. Undefined if the user cancels. */
export function ask<Key extends string, Result>(asking: Asking<Key, Result>): Promise<Result | undefined> {
  const keys = Object.keys(asking.questions) as Key[];
  const questions = keys.map((key) => asking.questions[key]);
  const labelWidth = Math.max(...questions.map(({ label }) => label.length)) + 2;
  const helpLines = Math.max(
    ...questions.map(({ help, formula }) =>
      formula ? PANEL_ROWS + 1 : help ? wrapText(help, WIDTH).length + 1 : 0,
    ),
  );
  const previewRoom = asking.previewLines ? asking.previewLines + 1 : 0;
  const box = boxFor(WIDTH, questions.length + previewRoom + helpLines, asking.placement);
  const helpRow = box.row + box.height - helpLines + 1;
  const state = new FormState(
    questions.map(({ label, length = LONGEST_ANSWER, admit }) => ({ name: label, length, admit })),
    questions.map(({ value, choices }) => value ?? choices?.[0] ?? ''),
  );
  state.moveTo(asking.start ?? 0);
  const answers = () =>
    Object.fromEntries(keys.map((key, i) => [key, at(state.values, i)])) as Record<Key, string>;
  let redraw = () => {};
  const formulas = new FormulaLines(
    questions.map(({ formula }) => formula),
    state,
    () => redraw(),
  );
  const typing = new ChoiceTyping();
  let previewed: string[] = [];
  const update = async (changed?: Key) => {
    const preview = await asking.preview?.(answers(), changed);
    previewed = preview?.lines?.slice(0, asking.previewLines).map((line) => clipped(line, WIDTH)) ?? [];
    for (const [i, key] of keys.entries()) {
      const text = preview?.answers?.[key];
      if (text !== undefined) state.put(i, text);
    }
  };

  const currentHelp = () => at(questions, state.current).help ?? '';
  const view = () => (
    <Window box={box} title={asking.title} footnote={offerKeys(formulas.offer)}>
      <Lines {...box} lines={questions.map(({ label }) => label)} />
      {questions.map(({ label, choices, length = LONGEST_ANSWER }, i) => {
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
        const focus = i !== state.current ? {} : choices ? { cursor: 0, highlighted: true } : state.field();
        return (
          <Field
            key={keys[i]}
            target={i}
            name={label}
            text={at(state.values, i)}
            readOnly={!!choices}
            inserting={state.inserting()}
            {...shape}
            {...focus}
          />
        );
      })}
      <div aria-live="polite">
        <Lines row={box.row + questions.length + 1} column={box.column} lines={previewed} />
        {!formulas.current && (
          <Lines
            row={helpRow}
            column={box.column}
            lines={wrapText(currentHelp(), WIDTH)}
            className="accent"
          />
        )}
      </div>
      {formulas.current && (
        <FormulaPanel lines={formulas} help={currentHelp()} row={helpRow} column={box.column} width={WIDTH} />
      )}
    </Window>
  );

  const submit = async (show: () => void) => {
    try {
      refuseLostTyping(state);
      return await asking.submit(answers());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { field = state.current, position } = error.failure;
      if (field !== state.current || position !== undefined) state.moveTo(field, position);
      show();
      return tell(error).then(() => undefined);
    }
  };

  const converse = async (stage: Stage) => {
    redraw = () => stage.show(view());
    await formulas.loadLinks();
    await update();
    for (;;) {
      formulas.update();
      stage.show(view());
      const { current } = state;
      const { choices, help } = at(questions, current);
      const completes = formulas.offer?.hasKeys;
      const action = await nextAction('questions', {
        about: help,
        reference: formulas.help(),
        hints: completes ? { next: 'Complete' } : {},
        hidden: questions.length > 1 || completes ? [] : ['next'],
      });
      if (action.id === 'cancel') return undefined;
      const before = state.values;
      if (formulas.apply(action)) {
        if (state.values[current] !== before[current]) await update(keys[current]);
        continue;
      }
      if (state.accepts(action)) {
        const result = await submit(() => stage.show(view()));
        if (result !== undefined) return result;
        continue;
      }
      const leaves = action.kind === 'point' ? action.target !== current : LEAVING.test(action.id ?? '');
      const text = 'text' in action && keyMode().set === 'standard' ? action.text : undefined;
      const now = performance.now();
      if (choices && text && (text !== ' ' || typing.continues(choices, text, now))) {
        const meant = typing.take(choices, at(before, current), text, now);
        if (meant === undefined)
          refuse(`No choice begins with ${quoted(typing.typed)}. Space shows the others.`);
        else if (meant !== before[current]) {
          state.put(current, meant);
          await update(keys[current]);
        }
        continue;
      }
      typing.end();
      if (choices && !leaves && !opensList(choices, action))
        state.put(current, chosen(choices, at(before, current), action));
      else if (leaves || !choices) state.apply(action);
      const { label, choices: offered = [] } = at(questions, state.current);
      if (opensList(offered, action)) {
        stage.show(view());
        const picked =
          offered[(await pick(label, offered, { start: offered.indexOf(at(before, state.current)) })) ?? -1];
        if (picked !== undefined) state.put(state.current, picked);
      }
      const changed = state.values.findIndex((value, i) => value !== before[i]);
      if (changed >= 0) await update(keys[changed]);
    }
  };
  // A result that came after the window had closed would show it again.
  return withWindow((stage) => converse(stage).finally(() => formulas.live.follow()));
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
