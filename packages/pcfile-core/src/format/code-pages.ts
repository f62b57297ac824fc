// The tables alone: the whole library takes longer to load than most commands take to run.
import tables from 'iconv-lite/encodings/sbcs-data-generated.js';
import { PcFileError } from '../errors.ts';
import { CODE_PAGE_NUMBERS, CODE_PAGES, CodePage } from './code-page.ts';

const loaded = new Map<number, CodePage>();

function upperHalf(encoding: string): string {
  const table = tables[encoding];
  if (table === undefined) throw new RangeError(`iconv-lite has no table for ${encoding}`);
  return typeof table === 'string' ? upperHalf(table) : table.chars;
}

export function loadCodePage(number: number): CodePage {
  const known = loaded.get(number);
  if (known) return known;
  if (!(number in CODE_PAGES)) {
    throw new PcFileError(
      'bad-value',
      `There is no code page ${number}. Choose one of ${CODE_PAGE_NUMBERS.join(', ')}.`,
    );
  }
  const ascii = String.fromCharCode(...new Array(128).keys());
  // Windows-1252 leaves five bytes undefined; as control characters they survive a round trip.
  const characters = (ascii + upperHalf(`cp${number}`)).replace(/\ufffd/g, (_, byte: number) =>
    String.fromCharCode(byte),
  );
  const page = new CodePage(number, characters);
  loaded.set(number, page);
  return page;
}

/** Why a character cannot be stored, and where it could be. */
export function missingCharacter(character: string, page: CodePage): string {
  const other = CODE_PAGE_NUMBERS.find((number) => loadCodePage(number).has(character));
  const point = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const advice = other ? `code page ${other} has it` : 'no code page that PC-File can use has it';
  return `code page ${page.number} has no "${character}" (U+${point}); ${advice}`;
}
