import bidiFactory, { type Bidi } from 'bidi-js';
import { COLUMN_GAP, cellCount, charactersOf } from './cells.ts';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
const WORD = `[^ ${COLUMN_GAP}─-╬]+`;
const PHRASE = new RegExp(`[─-╬]+|${WORD}(?: ${WORD})*`, 'g');

let made: Bidi | undefined;

function bidi(): Bidi {
  // Its types describe an ES module, and its main file is CommonJS.
  made ??= (bidiFactory as unknown as () => Bidi)();
  return made;
}

export function hasRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** Words with one blank between them. Each is ordered and shaped alone, so that columns keep their places. */
export interface Phrase {
  text: string;
  /** Its first cell, from 0. */
  cell: number;
  /** Its own cells, and those that it may spread over before it touches the next. */
  room: number;
}

/** `cells` is how far the last phrase may reach. */
export function phrasesOf(line: string, cells = 0): Phrase[] {
  const phrases: Phrase[] = [];
  let [index, cell] = [0, 0];
  for (const { 0: text, index: start } of line.matchAll(PHRASE)) {
    cell += start - index;
    const before = phrases.at(-1);
    if (before) before.room = Math.max(before.room, cell - before.cell - 1);
    const room = cellCount(text);
    phrases.push({ text, cell, room });
    [index, cell] = [start + text.length, cell + room];
  }
  const last = phrases.at(-1);
  if (last) last.room = Math.max(last.room, cells - last.cell);
  return phrases;
}

interface OrderedCharacter {
  text: string;
  /** Its number in the phrase as that was typed. */
  index: number;
  rightToLeft: boolean;
}

/** A phrase's characters from left to right, by Unicode's rules. Its first letter gives its direction. */
export function inVisualOrder(phrase: string): OrderedCharacter[] {
  const characters = charactersOf(phrase);
  if (!hasRightToLeft(phrase)) return characters.map((text, index) => ({ text, index, rightToLeft: false }));
  // The library counts code units, so one stands for each character.
  const standIn = (one: string) => {
    if ((one.codePointAt(0) ?? 0) <= 0xffff) return one.charAt(0);
    return hasRightToLeft(one) ? 'א' : /^\p{L}/u.test(one) ? 'a' : '*';
  };
  const units = characters.map(standIn).join('');
  const embedding = bidi().getEmbeddingLevels(units);
  return bidi()
    .getReorderedIndices(units, embedding)
    .map((index) => ({
      text: characters[index] ?? '',
      index,
      rightToLeft: (embedding.levels[index] ?? 0) % 2 === 1,
    }));
}

/** A bracket faces the other way in right-to-left text. */
export function mirrored(character: string): string {
  return bidi().getMirroredCharacter(character) ?? character;
}

export interface ShownCharacter {
  text: string;
  /** Its first cell as the line was typed, and the one in which it is shown. */
  cell: number;
  shownAt: number;
  rightToLeft: boolean;
}

/** A line's characters as they were typed, each with its place on a grid. Only the first `cells` are reordered. */
export function shownCharacters(line: string, cells = Number.POSITIVE_INFINITY): ShownCharacter[] {
  let next = 0;
  const characters = charactersOf(line).map((text) => {
    const cell = next;
    next += cellCount(text);
    return { text, cell, shownAt: cell, rightToLeft: false };
  });
  const ordered = characters.flatMap(({ text, cell }) => (cell < cells ? text : [])).join('');
  for (const phrase of phrasesOf(ordered).filter(({ text }) => hasRightToLeft(text))) {
    const first = characters.findIndex(({ cell }) => cell >= phrase.cell);
    let shownAt = phrase.cell;
    for (const { text, index, rightToLeft } of inVisualOrder(phrase.text)) {
      Object.assign(characters[first + index] ?? {}, { shownAt, rightToLeft });
      shownAt += cellCount(text);
    }
  }
  return characters;
}
