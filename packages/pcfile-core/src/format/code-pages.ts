// The tables alone: the whole library takes longer to load than most commands take to run.

import tables from 'iconv-lite/encodings/sbcs-data-generated.js';
import { PcFileError } from '../errors.ts';
import { CODE_PAGE_NUMBERS, CODE_PAGES, CodePage, DEFAULT_CODE_PAGE, UTF8 } from './code-page.ts';
import { Utf8Page } from './utf8-page.ts';

const loaded = new Map<number, CodePage>();

function upperHalf(encoding: string): string {
  const table = tables[encoding];
  if (table === undefined) throw new RangeError(`iconv-lite has no table for ${encoding}`);
  return typeof table === 'string' ? upperHalf(table) : table.chars;
}

/** `former` is the DOS page that a UTF-8 database was converted from. */
export function loadCodePage(number: number, former = DEFAULT_CODE_PAGE): CodePage {
  if (number === UTF8 && former !== DEFAULT_CODE_PAGE) return new Utf8Page(loadCodePage(former));
  const known = loaded.get(number);
  if (known) return known;
  if (!(number in CODE_PAGES)) {
    throw new PcFileError(
      'bad-value',
      `There is no code page ${number}. Choose one of ${CODE_PAGE_NUMBERS.join(', ')}.`,
    );
  }
  if (number === UTF8) return remembered(new Utf8Page(loadCodePage(DEFAULT_CODE_PAGE)));
  const ascii = String.fromCharCode(...new Array(128).keys());
  // Some pages leave a few bytes undefined; as control characters they survive a round trip.
  const characters = (ascii + upperHalf(`cp${number}`)).replace(/\ufffd/g, (_, byte: number) =>
    String.fromCharCode(0x80 | (byte & 0x1f)),
  );
  return remembered(new CodePage(number, characters));
}

function remembered(page: CodePage): CodePage {
  loaded.set(page.number, page);
  return page;
}

/** The first code page that can hold all of the text. */
export function codePageHolding(text: string): number {
  return CODE_PAGE_NUMBERS.find((number) => !loadCodePage(number).adapt(text).missing) ?? UTF8;
}

/** Why a character cannot be stored, and where it could be. */
export function missingCharacter(character: string, page: CodePage): string {
  const other = CODE_PAGE_NUMBERS.find((number) => loadCodePage(number).has(character));
  const point = (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
  const advice =
    other === UTF8 ? 'only UTF-8 has it' : other ? `code page ${other} has it` : 'it is half of a character';
  return `code page ${page.number} has no "${character}" (U+${point}); ${advice}`;
}
