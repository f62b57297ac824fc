import { choiceType } from './choice.ts';
import { dateType } from './date.ts';
import { dateTimeType } from './date-time.ts';
import { durationType } from './duration.ts';
import { instantType } from './instant.ts';
import { noteType } from './note.ts';
import { numberType } from './number.ts';
import { percentType } from './percent.ts';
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
  percent: percentType,
  duration: durationType,
  instant: instantType,
};

export type TypeKind = keyof typeof TYPES;
export const TYPE_KINDS = Object.keys(TYPES) as readonly TypeKind[];
