import type { CodePage } from '../format/code-page.ts';
import { viewer } from '../format/printable-run.ts';
import type { Row } from './value.ts';

/** Turns a record into bytes that compare as the key should. */
export interface SortKey {
  width: number;
  write(row: Row, target: Uint8Array, position: number): void;
  /** Completes the keys in `target`, once every record's is written. */
  settle?(target: Uint8Array): void;
}

const RANK_BYTES = 4;

/**
 * A key for text of any length. Its first `width` bytes are in the key itself. Where it goes on, the
 * rest is set aside, and `settle` adds its rank among the others.
 */
export function textKey(
  text: (row: Row) => string,
  width: number,
  page: CodePage,
  descending: boolean,
): SortKey {
  const write = page.sorter(descending);
  const blank = new Uint8Array(1);
  write(page.encode(' '), 0, 1, blank, 0);
  // What the page lacks can only come from a constant, a lookup or a note.
  const held = (key: string) =>
    page.has(key) ? key : [...key].map((one) => (page.has(one) ? one : '~')).join('');
  const rests: { position: number; bytes: Uint8Array }[] = [];
  const compare = (a: Uint8Array, b: Uint8Array) => {
    for (let i = 0; i < a.length || i < b.length; i++) {
      const difference = (a[i] ?? blank[0] ?? 0) - (b[i] ?? blank[0] ?? 0);
      if (difference !== 0) return descending ? -difference : difference;
    }
    return 0;
  };
  return {
    width: width + RANK_BYTES,
    write(row, target, position) {
      const bytes = page.encode(page.padded(held(text(row)), width));
      target.fill(descending ? 255 : 0, position + width, position + width + RANK_BYTES);
      if (bytes.length === width) return write(bytes, 0, width, target, position);
      const whole = new Uint8Array(bytes.length);
      write(bytes, 0, bytes.length, whole, 0);
      target.set(whole.subarray(0, width), position);
      rests.push({ position: position + width, bytes: whole.subarray(width) });
    },
    settle(target) {
      const view = viewer()(target);
      let rank = 0;
      let before: Uint8Array = blank;
      for (const { position, bytes } of rests.splice(0).sort((a, b) => compare(a.bytes, b.bytes))) {
        if (compare(before, bytes) !== 0) rank++;
        before = bytes;
        view.setInt32(position, descending ? ~rank : rank);
      }
    },
  };
}
