import { defineType } from './descriptor.ts';

/** Text of any length, with line breaks. Where there is room for one line only, they show as blanks. */
export const noteType = defineType({
  name: 'note',
  example: 'long text, with line breaks',
  holds: 'text',
  freeText: true,
  multiline: true,
  runsOn: true,
  values: () => ({
    read: (written) => ({ text: written.replace(/\r\n?/g, '\n') }),
    show: (stored) => stored.replace(/\r\n?|\n/g, ' '),
  }),
});
