import { getManyValues, isMany, none } from 'stream-chain/defs.js';
import { type JsoncToken, jsoncParser } from 'stream-json/core/jsonc/parser.js';
import type { Job } from '../../job.ts';
import { badInput, checkNesting, INPUT_LIMITS, type TableSource } from '../table/table.ts';
import type { TextFile } from '../table/text-file.ts';

export type Token = JsoncToken;

export const opens = ({ name }: Token) => name === 'startObject' || name === 'startArray';
export const closes = ({ name }: Token) => name === 'endObject' || name === 'endArray';

export const recordTooLong = (source: TableSource) =>
  badInput(source, 'a record is over a million characters long');

export interface TokenVisitor {
  /** `depth` counts the brackets that are open around the token. */
  visit(token: Token, depth: number): void;
  /** The number of the record that is being read, for a message. */
  row?(): number;
  enough?(): boolean;
}

/** The parser for JSON with comments is used because it also takes a comma after the last record. */
function newParser() {
  return jsoncParser({
    jsonStreaming: true,
    streamValues: false,
    streamWhitespace: false,
    streamComments: false,
    packComments: false,
    maxDepth: Infinity,
    maxPackedLength: INPUT_LIMITS.rowCharacters,
  });
}

/** The parser drops all that it has found in a text with a fault, so it is given one record at a time. */
const UP_TO_A_CLOSING_BRACKET = /[^\]}]*[\]}]|[^\]}]+/g;

/** Goes through a file's tokens without holding it. A number keeps the text that it was written in. */
export function eachToken(
  source: TableSource,
  file: TextFile,
  job: Job,
  visitor: TokenVisitor,
): Promise<void> {
  const parse = newParser();
  let depth = 0;
  let empty = true;

  const tokensOf = (text: string | typeof none): Token[] => {
    try {
      // The parser takes `none` for the end of the text, though its types do not say so.
      const found = parse(text as string);
      return isMany(found) ? getManyValues<Token>(found) : [];
    } catch (error) {
      if (error instanceof RangeError) throw recordTooLong(source);
      if (text === none) throw badInput(source, 'the JSON is cut short');
      const row = visitor.row?.();
      throw badInput(source, row ? 'this record is not valid JSON' : 'it is not valid JSON', row);
    }
  };
  const feed = (text: string | typeof none) => {
    for (const token of tokensOf(text)) {
      empty = false;
      if (closes(token)) depth--;
      visitor.visit(token, depth);
      if (opens(token)) checkNesting(source, ++depth);
    }
  };

  return file.read((piece, last) => {
    for (const text of piece.match(UP_TO_A_CLOSING_BRACKET) ?? []) {
      // Records that were copied out of a list keep their commas, but have no brackets around them.
      feed(depth === 0 ? text.replace(/^\s*,/, '') : text);
      if (visitor.enough?.()) return true;
    }
    if (last) feed(none);
    if (last && empty) throw badInput(source, 'it is empty');
    return false;
  }, job);
}
