import { PcFileError } from '../../errors.ts';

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

export function csvCell(text: string, delimiter: string, alone = false): string {
  // With one column there is no delimiter to go by, so a reader could take any of these for it.
  const risky = /["\r\n\x1a]/.test(text) || text.includes(delimiter) || (alone && /[,;\t|]/.test(text));
  const runsTogether = delimiter.length > 1 && [...delimiter].some((character) => text.includes(character));
  return risky || runsTogether ? `"${text.replaceAll('"', '""')}"` : text;
}
