import type { CodePage } from '../../../format/code-page.ts';
import { BLANK } from '../../../format/record.ts';
import { type ColumnTarget, RowEncoder } from '../row-encoder.ts';
import { Tally } from '../tally.ts';
import type { RowMatcher } from './row-matcher.ts';

/** Reads only the key of each row that is set aside, so that its record does not count as absent. */
export function keySparer(
  matcher: RowMatcher,
  targets: readonly ColumnTarget[],
  page: CodePage,
  recordLength: number,
) {
  const keys = targets
    .filter(({ field }) => matcher.keys.includes(field))
    .map((target) => ({ ...target, observe: undefined }));
  const encoder = new RowEncoder(keys, page, new Tally(), { width: targets.length, plainLetters: true });
  const bytes = new Uint8Array(recordLength);
  return (cells: readonly string[], row: number): void => {
    encoder.encode(cells, row, bytes.fill(BLANK), 0);
    matcher.claims.spare({ bytes, start: 0 });
  };
}
