import { splitKeys, tryField } from 'pcfile-core/pure';

/** The fields that a line names, with blanks or commas between them. A name or a heading may have blanks of its own. */
export function fieldsNamedIn(line: string, fields: readonly { name: string }[]): string[] {
  const words = splitKeys(line.replace(/,(?=\s|\p{L})/gu, ' '));
  const names: string[] = [];
  while (words.length > 0) {
    let length = words.length;
    while (length > 1 && !tryField(fields, words.slice(0, length).join(' '))) length--;
    const name = words.splice(0, length).join(' ');
    names.push(length > 1 ? (tryField(fields, name)?.name ?? name) : name);
  }
  return names;
}
