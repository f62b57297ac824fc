// One question about room covers the whole record.
import { at, wrapText } from 'pcfile-core/pure';
import type { Editor } from '../editor.ts';
import { misfitOf, type Room } from './fit.ts';
import type { Question } from './state.ts';
import { STOP_WIDTH } from './wording.ts';

/** The question, naming the record's other fields that lack room too. */
export function forWholeRecord(question: Question, editor: Editor, room: Room): Question {
  if (!question.options.widen && !question.options.convert) return question;
  const others = (remedy: 'widen' | 'convert') =>
    editor.fields.flatMap((_, field) => {
      const misfit = field === question.field ? undefined : misfitOf(editor, field, room);
      return typeof misfit === 'object' && misfit.options[remedy] ? at(editor.rules, field).name : [];
    });
  const [long, foreign] = [others('widen'), others('convert')];
  const sentences = [
    long.length > 0 && `Too long as well: ${long.join(', ')}.`,
    foreign.length > 0 && `Letters are lacking for ${foreign.join(', ')} too.`,
    `${question.options.widen ? 'Widening' : 'Converting'} also widens any other field that this record needs.`,
  ];
  return {
    ...question,
    lines: [...question.lines, ...wrapText(sentences.filter(Boolean).join(' '), STOP_WIDTH).slice(0, 3)],
  };
}
