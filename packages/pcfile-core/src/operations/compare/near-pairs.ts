import { PcFileError } from '../../errors.ts';
import { labelFor } from '../../format/fields.ts';
import type { KeyMatch, RecordKey } from '../../records/query/by-key.ts';
import { at, quoted } from '../../text.ts';
import { NEAR_KEYS_ADVICE } from '../import/remedies/keys.ts';
import { LISTED_PROBLEMS } from '../import/report.ts';
import { describeNearMatch } from '../import/update/near-keys.ts';
import type { Side } from './compared-rows.ts';

/** Pairs each row that has no record with the one whose key it nearly has. Without an `answer`, it asks. */
export function pairNearKeys<Own>(
  matches: readonly KeyMatch<Own, Side>[],
  key: RecordKey,
  sideOf: (own: Own) => Side,
  answer?: 'same' | 'new',
): void {
  const unpaired = matches.filter((match) => match.key !== undefined && match.own.length === 0);
  if (answer === 'new' || unpaired.length === 0) return;
  const byNearKey = new Map<string, KeyMatch<Own, Side>[]>();
  for (const match of matches) {
    if (match.own.length > 0) byNearKey.get(match.near)?.push(match) ?? byNearKey.set(match.near, [match]);
  }
  const inWords = ({ values }: Side) =>
    key.fields.map((field) => `${labelFor(field)} ${quoted(at(values, field.index))}`).join(', ');
  const doubts: string[] = [];
  for (const match of unpaired) {
    const [near, ...more] = byNearKey.get(match.near) ?? [];
    if (!near) continue;
    if (answer) {
      // Several records that a row could mean are reported as a repeated key.
      near.own.push(...more.flatMap(({ own }) => own.splice(0)));
      near.other.push(...[match, ...more].flatMap(({ other }) => other.splice(0)));
    } else if (doubts.length < LISTED_PROBLEMS) {
      const [row, record] = [at(match.other, 0), sideOf(at(near.own, 0))];
      doubts.push(
        describeNearMatch({
          row: row.number,
          key: inWords(row),
          place: record.number,
          storedKey: inWords(record),
        }),
      );
    }
  }
  if (doubts.length > 0)
    throw new PcFileError('bad-value', ['Nothing was compared.', ...doubts, NEAR_KEYS_ADVICE].join('\n'));
}
