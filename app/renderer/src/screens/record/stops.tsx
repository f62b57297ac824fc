import { at, counted, quoted, trimBlanks, trimPadding, wrapText } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import type { Context } from '../../commands/command.ts';
import { CONTEXTS, type CommandOf } from '../../commands/table.ts';
import { READER_WIDTH } from '../../dialogs/reader.tsx';
import type { DoubtfulNumber } from '../../editing/typed-number.ts';
import { Lines, Text } from '../../grid/Text.tsx';
import { boxFor, Window } from '../../grid/Window.tsx';
import type { FormState } from '../../input/form-state.ts';
import { lostTyping } from '../../input/lost-typing.ts';
import { nextAction } from '../../input/next-action.ts';
import { enqueue, manner, stopPlaying } from '../../input/queue.ts';
import { withWindow } from '../../state/layers.ts';
import { refuse } from '../../state/messages.ts';
import { keyOf, openDatabase } from '../../state/store.ts';
import { layoutOf } from './FormView.tsx';

/** Why a save stops at a field, for the user to settle. */
interface Stop<Name extends 'refusedKeys' | 'whichNumber'> {
  context: Name;
  title: string;
  lines: string[];
  options: Partial<Record<CommandOf<Name>, string>>;
  field: number;
}

const MOST_ROWS = 3;

function quotation(label: string, text: string): string[] {
  const lines = wrapText(text || '(blank)', READER_WIDTH - 10);
  const shown =
    lines.length > MOST_ROWS ? lines.slice(-MOST_ROWS).with(0, `...${lines.at(-MOST_ROWS)}`) : lines;
  return shown.map((line, i) => (i === 0 ? label : '').padEnd(7) + line);
}

/** Text that arrives meanwhile was meant for the next record, so it is shown and set aside. */
function stopAt<Name extends 'refusedKeys' | 'whichNumber'>({
  context,
  title,
  lines,
  options,
  field,
}: Stop<Name>) {
  const { commands }: Context = CONTEXTS[context];
  const offered = Object.entries<string | undefined>(options).flatMap(([id, words]) =>
    words && commands[id] ? [{ id, line: `${keyOf(commands[id]).padEnd(7)}${words}` }] : [],
  );
  const hidden = Object.keys(commands).filter((id) => !offered.some((option) => option.id === id));
  const width = Math.min(
    READER_WIDTH,
    Math.max(title.length + 4, ...[...lines, ...offered.map(({ line }) => line)].map((line) => line.length)),
  );
  const low = at(layoutOf(openDatabase().definition).places, field).row > 11;
  const box = boxFor(width, lines.length + offered.length + 1, low ? 'top' : 'bottom');
  return withWindow(async (stage) => {
    stage.show(
      <Window box={box} title={title} role="alertdialog" focused>
        <Lines {...box} lines={lines} />
        {offered.map(({ id, line }, i) => (
          <Text
            key={id}
            row={box.row + lines.length + 1 + i}
            column={box.column}
            text={line.slice(0, width)}
            className="accent"
            role="button"
            onClick={() => enqueue({ kind: 'command', id })}
          />
        ))}
      </Window>,
    );
    for (let aside = ''; ; ) {
      const action = await nextAction(context, { hidden });
      if (action.id && action.id !== 'back') return action.id;
      stopPlaying();
      if (action.id) return action.id;
      if (action.kind === 'text' || action.kind === 'paste') aside += action.text;
      if (aside.trim()) refuse(`Not saved yet. Typed since, and set aside: ${aside.trim()}`);
    }
  });
}

/** What a field comes to when it is stored. */
export function storedText(
  state: FormState,
  index: number,
  text = at(state.fields, index).text,
): string | DoubtfulNumber {
  const { stored } = at(state.rules, index);
  return stored && at(state.fields, index).byHand ? stored(trimBlanks(text)) : text;
}

/** As far as they can be told without asking. */
export function storedValues(state: FormState): string[] {
  return state.fields.map(({ text }, i) => {
    const stored = storedText(state, i);
    return typeof stored === 'string' ? stored : text;
  });
}

export type Settled = 'settled' | 'mend' | { field: number; text: string };

async function settleNumber(
  state: FormState,
  field: number,
  number: DoubtfulNumber,
): Promise<string | undefined> {
  const id = await stopAt({
    context: 'whichNumber',
    title: `Which number is meant in ${at(state.rules, field).name}?`,
    lines: quotation('Typed', at(state.values, field)),
    options: {
      thousands: `Store ${number.thousands}`,
      decimals: `Store ${number.decimals}, with decimals`,
      back: 'Mend it',
    },
    field,
  });
  return id === 'thousands' || id === 'decimals' ? number[id] : undefined;
}

async function settleField(
  state: FormState,
  field: number,
  canHold: (field: number, length: number) => boolean,
): Promise<Settled> {
  const rules = at(state.rules, field);
  const { name, length } = rules;
  const lost = lostTyping(at(state.fields, field));
  const read = storedText(state, field);
  const held = typeof read === 'string' ? trimPadding(read) : await settleNumber(state, field, read);
  if (held === undefined) return 'mend';
  const problem = rules.problem?.(trimBlanks(held));
  if (problem && !lost) throw new Refusal({ message: problem, field });
  const fitting = held.length <= length && !problem;
  // A text that is too long for a date field is no date, which the checks will say.
  if (!lost && (fitting || !rules.decimal)) {
    if (typeof read !== 'string') state.put(field, held);
    return 'settled';
  }
  const typed = lost?.typed ?? at(state.values, field);
  const meant = lost ? (rules.stored?.(trimBlanks(typed)) ?? typed) : held;
  const admitted =
    typeof meant === 'string' && !rules.locked ? (rules.admit?.(meant) ?? { text: meant }) : undefined;
  const whole = admitted && 'text' in admitted && admitted.text.length > length ? admitted.text : undefined;
  const why =
    rules.locked ??
    (admitted && 'refusal' in admitted ? admitted.refusal : `${name} holds ${counted(length, 'character')}.`);
  const id = await stopAt({
    context: 'refusedKeys',
    title: `${name} did not take all that you typed`,
    lines: [
      ...quotation('Typed', typed),
      ...(fitting ? quotation('Stored', held) : []),
      ...wrapText(why, READER_WIDTH),
    ],
    options: {
      back: 'Mend it',
      keep: fitting ? `Keep ${held ? quoted(held) : 'it blank'}` : undefined,
      widen:
        whole && canHold(field, whole.length)
          ? `Widen ${name} to ${whole.length}, and save it whole`
          : undefined,
    },
    field,
  });
  if (id === 'widen' && whole) return { field, text: whole };
  if (id === 'keep') state.put(field, held);
  return id === 'keep' ? 'settled' : 'mend';
}

/** Stops at each field that would store something other than what was typed. A field and a text mean: widen for it. */
export async function settleFields(
  state: FormState,
  show: () => void,
  canHold = (_field: number, _length: number) => false,
): Promise<Settled> {
  const classic = manner().set === 'classic';
  for (const [field, { text, byHand, refused }] of state.fields.entries()) {
    if (!byHand && (classic || refused.length === 0)) continue;
    const { current } = state;
    const stored = storedText(state, field);
    const stops =
      lostTyping(at(state.fields, field)) ||
      typeof stored !== 'string' ||
      stored.length > at(state.rules, field).length;
    if (stops) {
      state.moveTo(field, field === current && !state.justEntered ? state.field().cursor : text.length);
      show();
    }
    const settled = await settleField(state, field, canHold);
    if (settled !== 'settled') return settled;
  }
  return 'settled';
}
