import { choiceType } from './choice.ts';
import { dateType } from './date.ts';
import { dateTimeType } from './date-time.ts';
import { noteType } from './note.ts';
import { numberType } from './number.ts';
import { textType } from './text.ts';
import { timeType } from './time.ts';
import { yesNoType } from './yes-no.ts';

/** Every field type, in the order in which they are offered. A key is what NAME.pcfile and `--type` call it. */
export const TYPES = {
  text: textType,
  number: numberType,
  date: dateType,
  time: timeType,
  datetime: dateTimeType,
  yesno: yesNoType,
  choice: choiceType,
  note: noteType,
};

export type TypeKind = keyof typeof TYPES;
export const TYPE_KINDS = Object.keys(TYPES) as readonly TypeKind[];
