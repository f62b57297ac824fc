import { counted, grouped } from 'pcfile-core/pure';
import { useSize } from '../state/size.ts';
import { useScreen } from '../state/store.ts';
import { clipped } from './cells.ts';
import { Text } from './Text.tsx';

/** Rows 1 and 2: the database, the record, the order and the mode. `subject` takes the place of the first three. */
export function Heading({
  mode,
  place,
  subject,
  order,
  rule = true,
}: {
  mode: string;
  place?: number;
  subject?: string;
  /** A view's sort keys, in place of the index's. */
  order?: string;
  rule?: boolean;
}) {
  const database = useScreen((state) => state.database);
  const { columns } = useSize();
  const recording = useScreen((state) => state.recording);
  const facts = database && [
    database.name,
    place ? `Record ${grouped(place)} of ${grouped(database.count)}` : counted(database.count, 'record'),
    order || database.sortedBy ? `By ${order || database.sortedBy}` : 'Index order',
  ];
  const right = [recording && 'REC', database?.readOnlyReason && 'READ-ONLY', mode]
    .filter(Boolean)
    .join('  ');
  const left = clipped(subject ?? facts?.join('  ·  ') ?? 'PCFile Desktop', columns - right.length - 2);
  return (
    <>
      <Text row={1} column={1} text={left} role="heading" aria-level={1} />
      <Text row={1} column={columns + 1 - right.length} text={right} className="accent" />
      {rule && <Text row={2} column={1} text={'═'.repeat(columns)} aria-hidden="true" />}
    </>
  );
}
