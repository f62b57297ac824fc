import type { TypeMaker } from './value-type.ts';

/** Text of any length, with line breaks. Where there is room for one line only, they show as blanks. */
export const noteType: TypeMaker = () => ({
  read: (written) => ({ text: written.replace(/\r\n?/g, '\n') }),
  show: (stored) => stored.replace(/\r\n?|\n/g, ' '),
});
