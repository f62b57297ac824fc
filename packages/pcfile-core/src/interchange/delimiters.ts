import { PcFileError } from '../errors.ts';

const DELIMITER_WORDS: Record<string, string> = {
  tab: '\t',
  '\\t': '\t',
  comma: ',',
  semicolon: ';',
  bar: '|',
  pipe: '|',
  space: ' ',
};

export function delimiterNamed(name: string): string {
  const delimiter = Object.hasOwn(DELIMITER_WORDS, name.toLowerCase())
    ? DELIMITER_WORDS[name.toLowerCase()]
    : name;
  if (delimiter && !/["\r\n]/.test(delimiter)) return delimiter;
  throw new PcFileError('bad-value', 'A delimiter cannot be empty, a double quote or a line end.');
}
