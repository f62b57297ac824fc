import { ABOUT_UTF8, at, inWords, quoted, TYPES, trimBlanks, trimPadding, wrapText } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { READER_WIDTH } from '../../dialogs/reader.tsx';
import { capacityOf } from '../../editing/field.ts';
import type { FormState } from '../../input/form-state.ts';
import { lostTyping } from '../../input/lost-typing.ts';
import { keyMode } from '../../input/queue.ts';
import { currentPage } from '../../state/store.ts';
import { quotation, stopAt } from './stop-window.tsx';

/** What a field comes to when it is stored, or the texts between which the person must choose. */
function storedText(state: FormState, index: number): string | string[] {
  const { text, byHand } = at(state.fields, index);
  const read = byHand ? at(state.rules, index).stored?.(trimBlanks(text)) : undefined;
  return read && 'text' in read ? read.text : (read?.options ?? text);
}

/** As far as they can be told without asking. */
export function storedValues(state: FormState): string[] {
  return state.fields.map(({ text }, i) => {
    const stored = storedText(state, i);
    return typeof stored === 'string' ? stored : text;
  });
}

/** A field and a text mean: widen for it. */
export type CheckOutcome = 'storable' | 'mend' | 'convert' | { field: number; text: string };

const READINGS = ['first', 'second', 'third'] as const;

async function chooseReading(
  state: FormState,
  field: number,
  readings: string[],
): Promise<string | undefined> {
  const { name, type } = at(state.rules, field);
  const offer = (text: string) => {
    const words = type?.plainNumber ? text.includes('.') && 'with decimals' : type && inWords(type, text);
    return `Store ${text}${words ? `, ${words}` : ''}`;
  };
  const offers = READINGS.slice(0, readings.length).map((id, i) => [id, offer(at(readings, i))]);
  const id = await stopAt({
    context: 'whichReading',
    title: `Which ${type?.hasDay ? 'date' : type && TYPES[type.kind].name} is meant in ${name}?`,
    lines: quotation('Typed', at(state.values, field)),
    options: { ...Object.fromEntries(offers), back: 'Mend it' },
    field,
  });
  return readings[id === 'back' ? -1 : READINGS.indexOf(id as (typeof READINGS)[number])];
}

/** On leaving a field: asks which reading is meant, or refuses what its type cannot read. False to go back to it. */
export async function checkValue(state: FormState, field: number): Promise<boolean> {
  const entered = at(state.fields, field);
  const read = storedText(state, field);
  if (!entered.byHand || lostTyping(entered)) return true;
  if (typeof read === 'string') {
    const message = at(state.rules, field).problem?.(trimBlanks(read));
    if (message) throw new Refusal({ message, field });
    return true;
  }
  const chosen = await chooseReading(state, field, read);
  if (chosen !== undefined) state.put(field, chosen);
  return chosen !== undefined;
}

async function checkField(
  state: FormState,
  field: number,
  canHold: (field: number, length: number) => boolean,
): Promise<CheckOutcome> {
  const rules = at(state.rules, field);
  const { name, length } = rules;
  const size = (text: string) => (rules.multiline ? text.length : currentPage().size(text));
  const lost = lostTyping(at(state.fields, field));
  const read = storedText(state, field);
  const held = typeof read === 'string' ? trimPadding(read) : await chooseReading(state, field, read);
  if (held === undefined) return 'mend';
  const problem = typeof read === 'string' ? rules.problem?.(trimBlanks(held)) : undefined;
  if (problem && !lost) throw new Refusal({ message: problem, field });
  const fitting = size(held) <= length && !problem;
  if (!lost && fitting) {
    if (typeof read !== 'string') state.put(field, held);
    return 'storable';
  }
  const typed = lost?.typed ?? at(state.values, field);
  const reread = lost ? (rules.stored?.(trimBlanks(typed)) ?? { text: typed }) : { text: held };
  const meant = 'text' in reread ? reread.text : (reread.options ?? typed);
  const admitted =
    typeof meant === 'string' && !rules.locked
      ? ((rules.stored ? rules : { ...rules, ...rules.lenient }).admit?.(meant) ?? { text: meant })
      : undefined;
  const whole = admitted && 'text' in admitted && size(admitted.text) > length ? admitted.text : undefined;
  const why =
    rules.locked ??
    (admitted && 'refusal' in admitted ? admitted.refusal : `${name} holds ${capacityOf(rules)}.`);
  // A number or a date that is cut is another one, so that is never offered.
  const kept = fitting
    ? held
    : rules.stored || rules.numeric
      ? undefined
      : trimPadding(currentPage().cut(held, length));
  state.markRefusedSeen();
  const id = await stopAt({
    context: 'refusedKeys',
    title: `${name} did not take all that you typed`,
    lines: [
      ...quotation('Typed', typed),
      ...(kept === undefined ? [] : quotation('Stored', kept)),
      ...wrapText(why, READER_WIDTH),
    ],
    options: {
      back: 'Mend it',
      keep: kept === undefined ? undefined : `Keep ${kept ? quoted(kept) : 'it blank'}`,
      widen:
        whole && canHold(field, size(whole))
          ? `Widen ${name} to ${size(whole)}, and save it whole`
          : undefined,
    },
    field,
  });
  if (id === 'widen' && whole) return { field, text: whole };
  if (id === 'keep') state.put(field, kept ?? held);
  return id === 'keep' ? 'storable' : 'mend';
}

async function checkLetters(state: FormState, field: number, show: () => void): Promise<CheckOutcome> {
  const [page, text] = [currentPage(), at(storedValues(state), field)];
  const { missing } = page.adapt(text);
  if (!missing || at(state.rules, field).multiline) return 'storable';
  state.moveTo(field, text.length);
  show();
  const plain = page.nearest(text).text;
  const id = await stopAt({
    context: 'lackingLetters',
    title: `This database has no ${quoted(missing)}`,
    lines: [
      ...quotation('Typed', text),
      ...wrapText(`It is in code page ${page.number}. ${ABOUT_UTF8}`, READER_WIDTH),
    ],
    options: {
      back: 'Mend it',
      plain: page.has(plain) ? `Store ${quoted(plain)}` : undefined,
      convert: 'Convert the database to UTF-8, and save it as typed',
    },
    field,
  });
  if (id === 'plain') state.put(field, plain);
  return id === 'plain' ? 'storable' : id === 'convert' ? id : 'mend';
}

/** Stops at each field that would store something other than what was typed. */
export async function checkFields(
  state: FormState,
  show: () => void,
  canHold = (_field: number, _length: number) => false,
): Promise<CheckOutcome> {
  const classic = keyMode().set === 'classic';
  for (const [field, { text, byHand, refused }] of state.fields.entries()) {
    const overlong = currentPage().size(text) > at(state.rules, field).length && !currentPage().fixedWidth;
    if (!byHand && !overlong && (classic || refused.length === 0)) continue;
    const { current } = state;
    const stored = storedText(state, field);
    const stops =
      lostTyping(at(state.fields, field)) ||
      typeof stored !== 'string' ||
      currentPage().size(stored) > at(state.rules, field).length;
    if (stops) {
      state.moveTo(field, field === current && !state.justEntered ? state.field().cursor : text.length);
      show();
    }
    const outcome = await checkField(state, field, canHold);
    if (outcome !== 'storable') return outcome;
  }
  for (const field of state.fields.keys()) {
    const outcome = await checkLetters(state, field, show);
    if (outcome !== 'storable') return outcome;
  }
  return 'storable';
}
