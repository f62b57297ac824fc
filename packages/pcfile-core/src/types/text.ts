import { textCell, type ValueType } from './value-type.ts';

/** Text is stored and shown as it is. The other types say only where they differ from it. */
export const TEXT: Omit<ValueType, 'kind' | 'stated' | 'title'> = {
  samples: [],
  read: (text) => ({ text }),
  fits: () => true,
  isMissing: () => false,
  show: (stored) => stored,
  key: (stored) => stored.toUpperCase(),
  cell: textCell,
};
