import { counted, type Field, grouped, splitKeys, withHeadings } from 'pcfile-core/pure';
import { useSize } from '../state/size.ts';
import { useScreen } from '../state/store.ts';
import { clipped } from './cells.ts';
import { Text } from './Text.tsx';

function describeOrder(keys: string | undefined, fields: readonly Field[]): string {
  if (!keys) return 'Index order';
  const named = splitKeys(keys).map((key) => withHeadings(key, fields));
  return `By ${named.join(' ')}`;
}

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
    describeOrder(order || database.sortedBy, database.definition.fields),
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
