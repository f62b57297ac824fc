import { defineType } from './descriptor.ts';
import { textCell, type ValueRules } from './value-type.ts';

/** Text is stored and shown as it is. The other types say only where they differ from it. */
export const TEXT: Omit<ValueRules, 'title'> = {
  samples: [],
  read: (text) => ({ text }),
  fits: () => true,
  isMissing: () => false,
  show: (stored) => stored,
  key: (stored) => stored.toUpperCase(),
  cell: textCell,
};

export const textType = defineType({
  name: 'text',
  example: 'a name, an address, a code',
  holds: 'text',
  freeText: true,
});
