import { counted, grouped } from '../../../text.ts';

/** One change that is not to be made: all of a row, one field of it, or what would happen to an absent record. */
export type LeftOut = { row: number; field?: number } | { slot: number };

export interface UpdateOptions {
  /** The key's fields. */
  match: string[];
  /** Passes over the rows of the other kind. */
  only?: 'update' | 'add';
  /** By default a blank cell leaves the stored value as it is. */
  blankClears?: boolean;
  /** For the records whose key the file lacks. By default they are kept. */
  absent?: 'keep' | 'delete' | { field: string; value: string };
  leftOut?: LeftOut[];
  /** A dry run lists the changes from this one on. */
  listFrom?: number;
  /** From a dry run. The update is refused if its changes are no longer those. */
  previewSum?: number;
}

export interface FieldChange {
  field: number;
  from: string;
  to: string;
  /** The file did not give this value: it is a calculation or a stamp that the other changes set off. */
  follows?: boolean;
}

export type UpdatedRecord = { key: string; fields: FieldChange[] } & (
  | { kind: 'new'; row: number }
  | { kind: 'changed'; row: number; place: number }
  | { kind: 'absent'; slot: number; place: number; values: string[] }
);

/** What an update by key would do, or did. */
export interface UpdateReport {
  added: number;
  changed: number;
  unchanged: number;
  /** Records whose key the file lacks. */
  absent: number;
  /** How many of the absent records are marked, and how many deleted. */
  marked: number;
  deleted: number;
  /** Rows that `only` or `leftOut` took out. */
  passedOver: number;
  /** Stored values that a blank cell left as they were. */
  blanksKept: number;
  /** The rows of each key that several rows have. */
  repeatedRows: number[][];
  /** Of a dry run: one page of the changes, and the number of all of them. */
  changes: UpdatedRecord[];
  listable: number;
  previewSum?: number;
}

export function describeUpdate(report: UpdateReport): string {
  const { added, changed, unchanged, absent, marked, deleted, passedOver } = report;
  const fate = deleted ? `${grouped(deleted)} deleted` : marked ? `${grouped(marked)} marked` : 'kept';
  return [
    `${grouped(added)} new`,
    `${grouped(changed)} changed`,
    `${grouped(unchanged)} unchanged`,
    `${grouped(absent)} absent${absent ? ` (${fate})` : ''}`,
    ...(passedOver ? [`${counted(passedOver, 'row')} passed over`] : []),
  ].join(', ');
}

/** The line above a record's old and new values. */
export function describeUpdatedRecord(
  change: UpdatedRecord,
  absent: UpdateOptions['absent'] = 'keep',
): string {
  if (change.kind === 'new') return `New: ${change.key} (row ${change.row})`;
  const record = `record ${grouped(change.place)}`;
  if (change.kind === 'changed') return `Changed: ${change.key} (${record}, row ${change.row})`;
  const fate = absent === 'delete' ? 'to be deleted' : change.fields.length > 0 ? 'to be marked' : 'kept';
  return `Absent, ${fate}: ${change.key} (${record})`;
}
