// Whether a field would store what was typed in it.
import {
  ABOUT_UTF8,
  at,
  type CodePage,
  inWords,
  quoted,
  TYPES,
  trimBlanks,
  trimPadding,
  wrapText,
} from 'pcfile-core/pure';
import type { Editor } from '../editor.ts';
import { capacityOf } from '../field.ts';
import { lostTyping } from '../refused-keys.ts';
import type { Question } from './state.ts';
import { storedText, storedValue } from './values.ts';
import { quotation, STOP_WIDTH } from './wording.ts';

export interface Room {
  page: CodePage;
  classic: boolean;
  /** Whether the field could be made so long. */
  canHold(field: number, length: number): boolean;
}

/** A question, or else the reason why the value is refused. */
export type Misfit = Question | string | undefined;

/** Accepted once the person has chosen to make room. That answer holds for the rest of the record. */
export const MAY_WIDEN = 'widen';

const READINGS = ['first', 'second', 'third'];
const BACK = { words: 'Mend it' };

function whichReading(editor: Editor, field: number, readings: string[]): Question {
  const { name, type } = at(editor.rules, field);
  const offer = (text: string) => {
    const words = type?.plainNumber ? text.includes('.') && 'with decimals' : type && inWords(type, text);
    return { words: `Store ${text}${words ? `, ${words}` : ''}`, remedy: { put: [[field, text]] } };
  };
  const offers = READINGS.slice(0, readings.length).map((id, i) => [id, offer(at(readings, i))]);
  return {
    context: 'whichReading',
    title: `Which ${type?.hasDay ? 'date' : type && TYPES[type.kind].name} is meant in ${name}?`,
    lines: quotation('Typed', at(editor.fields, field).text),
    options: { ...Object.fromEntries(offers), back: BACK },
    field,
  };
}

function notAllTaken(editor: Editor, field: number, { page, canHold }: Room): Misfit {
  const rules = at(editor.rules, field);
  const { name, length } = rules;
  const size = (text: string) => (rules.multiline ? text.length : page.size(text));
  const lost = lostTyping(at(editor.fields, field));
  const read = storedText(editor, field);
  if (typeof read !== 'string' && !lost) return whichReading(editor, field, read);
  const held = trimPadding(storedValue(editor, field));
  const problem = rules.problem?.(trimBlanks(held));
  if (problem && !lost) return problem;
  const fitting = size(held) <= length && !problem && typeof read === 'string';
  if (!lost && fitting) return undefined;

  const typed = lost?.typed ?? at(editor.fields, field).text;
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
  const cut = rules.stored || rules.numeric ? undefined : trimPadding(page.cut(held, length));
  const kept = fitting ? held : cut;
  return {
    context: 'refusedKeys',
    title: `${name} did not take all that you typed`,
    lines: [
      ...quotation('Typed', typed),
      ...(kept === undefined ? [] : quotation('Stored', kept)),
      ...wrapText(why, STOP_WIDTH),
    ],
    options: {
      back: BACK,
      keep:
        kept === undefined
          ? undefined
          : { words: `Keep ${kept ? quoted(kept) : 'it blank'}`, remedy: { put: [[field, kept]] } },
      widen:
        whole && canHold(field, size(whole))
          ? {
              words: `Widen ${name} to ${size(whole)}, and keep it whole`,
              remedy: { refit: { field, text: whole }, accept: MAY_WIDEN },
            }
          : undefined,
    },
    field,
  };
}

function lackingLetters(editor: Editor, field: number, { page }: Room): Misfit {
  const text = storedValue(editor, field);
  const { multiline, anyLanguage } = at(editor.rules, field);
  if (multiline || anyLanguage || text === '') return undefined;
  const { missing } = page.adapt(text);
  if (!missing) return undefined;
  const plain = page.nearest(text).text;
  return {
    context: 'lackingLetters',
    title: `This database has no ${quoted(missing)}`,
    lines: [
      ...quotation('Typed', text),
      ...wrapText(`It is in code page ${page.number}. ${ABOUT_UTF8}`, STOP_WIDTH),
    ],
    options: {
      back: BACK,
      plain: page.has(plain)
        ? { words: `Store ${quoted(plain)}`, remedy: { put: [[field, plain]] } }
        : undefined,
      convert: {
        words: 'Convert the database to UTF-8, and keep it as typed',
        remedy: { refit: 'convert', accept: MAY_WIDEN },
      },
    },
    field,
  };
}

export function misfitOf(editor: Editor, field: number, room: Room): Misfit {
  const { text, byHand, refused } = at(editor.fields, field);
  const overlong = !room.page.fixedWidth && room.page.size(text) > at(editor.rules, field).length;
  const doubtful = byHand || overlong || (!room.classic && refused.length > 0);
  return (doubtful ? notAllTaken(editor, field, room) : undefined) ?? lackingLetters(editor, field, room);
}

/** Puts the cursor where the mending will begin. */
export function pointAt(editor: Editor, { field, context }: Question): void {
  if (context === 'whichReading') {
    editor.moveTo(field);
    return;
  }
  const stays = field === editor.current && !editor.justEntered;
  editor.moveTo(field, stays ? editor.field().cursor : at(editor.fields, field).text.length);
  editor.markRefusedSeen();
}
