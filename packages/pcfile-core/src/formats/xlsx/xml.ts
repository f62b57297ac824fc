import { Parser } from 'saxen';
import { badInput, checkNesting, INPUT_LIMITS, type TableSource } from '../table/table.ts';

/** Names come without their namespace prefixes. An attribute that is asked for as `:name` may have any prefix. */
export interface XmlListener {
  open?(name: string, attribute: (name: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string): void;
  enough?(): boolean;
  /** The most bytes that the part may unpack to. */
  most?: number;
  /** Gives every element, with its prefix. */
  prefixed?: boolean;
}

export const localName = (name: string) => name.slice(name.indexOf(':') + 1);

/** The parser's own decoder cannot give characters beyond U+FFFF. */
function decodeWide(text: string, decode: (text: string) => string): string {
  if (!text.includes('&')) return text;
  const wide = (whole: string, number: string) =>
    Number(`0${number}`) > 0xffff ? String.fromCodePoint(Number(`0${number}`)) : whole;
  return decode(text.replace(/&#(x?[\da-f]+);/gi, wide));
}

function parserFor(source: TableSource, listener: XmlListener): Parser {
  let depth = 0;
  const nameOf = listener.prefixed ? String : localName;
  const parser = new Parser();
  // An extension may use the same names under another prefix.
  let prefix: string | undefined;
  const isOwn = (name: string) => {
    if (listener.prefixed) return true;
    const colon = name.indexOf(':') + 1;
    prefix ??= name.slice(0, colon);
    return colon === prefix.length && name.startsWith(prefix);
  };
  parser.on('openTag', (name, attributes, decode) => {
    checkNesting(source, ++depth);
    if (!isOwn(name)) return;
    listener.open?.(nameOf(name), (wanted) => {
      const all = attributes();
      const value = wanted.startsWith(':')
        ? Object.entries(all).find(([key]) => `:${key}`.endsWith(wanted))?.[1]
        : all[wanted];
      return value && decode(value);
    });
  });
  parser.on('closeTag', (name) => {
    depth--;
    if (isOwn(name)) listener.close?.(nameOf(name));
  });
  parser.on('text', (text, decode) => listener.text?.(decodeWide(text, decode)));
  parser.on('cdata', (text) => listener.text?.(text));
  return parser;
}

/** Gives a function that takes a document's text, a piece at a time. */
export function xmlFeeder(source: TableSource, listener: XmlListener) {
  const parser = parserFor(source, listener);
  let held = '';
  return (piece: string, last: boolean): void => {
    // The parser loses its place if a piece ends inside a tag, so each piece ends before one.
    const text = held + piece;
    const end = last ? text.length : Math.max(0, text.lastIndexOf('<'));
    held = text.slice(end);
    if (held.length > INPUT_LIMITS.rowCharacters)
      throw badInput(source, 'a cell is over a million characters long');
    parser.write(text.slice(0, end));
    if (last) parser.end();
  };
}
