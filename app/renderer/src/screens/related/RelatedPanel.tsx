import type { ValueOf } from '@pcfile/main/contract';
import {
  at,
  cellCount,
  counted,
  type Definition,
  fit,
  isNumeric,
  LIMITS,
  labelFor,
  SCREEN_COLUMNS,
} from 'pcfile-core/pure';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { clipped } from '../../grid/cells.ts';
import { Text } from '../../grid/Text.tsx';

export type Related = ValueOf<'related'>;
export type RelatedLink = Related['links'][number];

const LAST_ROW = 22;
const WIDEST_COLUMN = 24;
export const MOST_IN_PANEL = LAST_ROW - LIMITS.firstRow;

/** The headings, and a line for each record. The key is left out, since all have the same. */
export function relatedLines({ fields, keyField, records }: RelatedLink): [string, ...string[]] {
  const columns = [...fields.entries()]
    .filter(([i]) => i !== keyField || fields.length === 1)
    .map(([i, field]) => {
      const cells = [
        labelFor(field),
        ...records.map(({ values }) => at(values, i).trim().replace(/\s+/g, ' ')),
      ];
      const width = Math.min(WIDEST_COLUMN, Math.max(...cells.map(cellCount)));
      return cells.map((cell) => fit(clipped(isNumeric(field) ? cell.padStart(width) : cell, width), width));
    });
  const line = (row: number) => columns.map((cells) => at(cells, row)).join('  ');
  return [line(0), ...records.map((_, i) => line(i + 1))];
}

const titleOf = ({ name, total }: RelatedLink) =>
  `${name}: ${total === 0 ? 'no related record' : counted(total, 'related record')}`;

/** A record's related ones, in the rows that its form leaves free. With too few, they are only counted. */
export function RelatedPanel({
  definition,
  related: { links, problems },
}: {
  definition: Definition;
  related: Related;
}) {
  const used = Math.max(
    ...layoutOf(definition).pictures.map((lines) => lines.findLastIndex((line) => line.trim())),
  );
  const lowest = Math.max(LIMITS.firstRow + used, ...layoutOf(definition).places.map(({ row }) => row));
  const share = Math.floor((LAST_ROW - lowest - problems.length) / Math.max(1, links.length));
  const lines =
    share < 3
      ? [{ text: [...links.map(titleOf), ...problems].join('   '), className: 'accent' }]
      : [
          ...links.flatMap((link) => {
            const [heading, ...rows] = relatedLines(link);
            const shown = rows.slice(0, share - 2);
            const more = link.total > shown.length ? `, of which these are the first` : '';
            return [
              { text: titleOf(link) + more, className: 'accent' },
              ...(rows.length > 0 ? [{ text: ` ${heading}`, className: '' }] : []),
              ...shown.map((row) => ({ text: ` ${row}`, className: 'data' })),
            ];
          }),
          ...problems.map((text) => ({ text, className: 'alert' })),
        ];
  const first = lowest < LAST_ROW ? Math.min(lowest + 2, LAST_ROW + 1 - lines.length) : LIMITS.firstRow - 1;
  return [...lines.entries()].map(([i, { text, className }]) => (
    <Text key={i} row={first + i} column={2} text={clipped(text, SCREEN_COLUMNS - 2)} className={className} />
  ));
}
