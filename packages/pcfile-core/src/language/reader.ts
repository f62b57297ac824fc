import { PcFileError } from '../errors.ts';
import { quoted } from '../text.ts';
import type { Spelling } from './spellings.ts';

/** Goes through an expression's text, and says where it is wrong. */
export class Reader {
  protected next = 0;

  constructor(
    protected readonly text: string,
    protected spelling: Spelling,
  ) {}

  protected fail(message: string, position = this.next): never {
    throw new PcFileError('bad-expression', message, { position });
  }

  protected skipBlanks(): number {
    while (/\s/.test(this.text.charAt(this.next))) this.next++;
    return this.next;
  }

  protected take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.skipBlanks();
    const match = pattern.exec(this.text);
    if (match) this.next = pattern.lastIndex;
    return match;
  }

  /** The same, for what only a formula has. */
  protected takeModern(pattern: RegExp): RegExpExecArray | null {
    return this.spelling.modern ? this.take(pattern) : null;
  }

  protected unexpected(wanted: string): never {
    const rest = this.text.slice(this.skipBlanks());
    if (!rest) this.fail(`The ${this.spelling.name} ends where ${wanted} should follow.`);
    const fix = this.spelling.fixes.find(([start]) => start.test(rest))?.[1] ?? '';
    this.fail(`Found ${quoted(rest, 12)} where ${wanted} should be. ${fix}`.trim());
  }

  /** The text up to one of `closers`, after the mark that opens it. With `doubling`, a mark written twice is itself. */
  protected enclosed(closers: string, doubling = false): string {
    const start = this.next - 1;
    for (let inner = ''; this.next < this.text.length; ) {
      const character = this.text.charAt(this.next++);
      // Between letters, a curly quote is an apostrophe.
      const apostrophe = /^\p{L}’\p{L}/u.test(this.text.slice(this.next - 2, this.next + 1));
      if (closers.includes(character) && !apostrophe) {
        if (!doubling || this.text[this.next] !== character) return inner.normalize('NFC');
        this.next++;
      }
      inner += character;
    }
    return this.fail(`This ${this.text[start]} is never closed. Add another after the text.`, start);
  }
}
