import {
  describeUpdatedRecord,
  type FieldChange,
  type LeftOut,
  type UpdatedRecord,
  type UpdateOptions,
} from 'pcfile-core/pure';

/** A line of an update's preview: a record, or one of its fields. */
export interface UpdateLine {
  record: UpdatedRecord;
  field?: FieldChange;
  title: string;
  /** What leaving this line out comes to. Undefined where nothing would be written. */
  choice?: LeftOut;
}

/** A new record takes one line. Only a changed one's own fields can be left out singly. */
export function updateLines(
  changes: readonly UpdatedRecord[],
  absent: UpdateOptions['absent'],
): UpdateLine[] {
  return changes.flatMap((record): UpdateLine[] => {
    const title = describeUpdatedRecord(record, absent);
    if (record.kind === 'new') return [{ record, title, choice: { row: record.row } }];
    const writes = absent === 'delete' || record.fields.length > 0;
    const whole =
      record.kind === 'changed' ? { row: record.row } : writes ? { slot: record.slot } : undefined;
    const fields = record.fields.map((field) => ({
      ...{ record, field, title },
      choice:
        record.kind === 'changed' && !field.follows ? { row: record.row, field: field.field } : undefined,
    }));
    return [{ record, title, choice: whole }, ...fields];
  });
}

/** The changes that the user has left out. */
export class LeftOutChanges {
  readonly #chosen = new Map<string, LeftOut>();

  get all(): LeftOut[] {
    return [...this.#chosen.values()];
  }

  #has(choice: LeftOut): boolean {
    return this.#chosen.has(JSON.stringify(choice));
  }

  /** A field goes with its record, and a record with the last of its own fields. */
  covers({ record, field }: UpdateLine): boolean {
    if (record.kind === 'absent') return this.#has({ slot: record.slot });
    const { row, fields, kind } = record;
    if (kind === 'new') return this.#has({ row });
    const own = field && !field.follows ? [field] : fields.filter(({ follows }) => !follows);
    return own.every((one) => this.#has({ row, field: one.field }));
  }

  toggle(line: UpdateLine): void {
    const { record, field, choice } = line;
    if (!choice) return;
    const leaves = !this.covers(line);
    const fields =
      record.kind === 'changed' &&
      record.fields.filter(({ follows }) => !follows).map((one) => ({ row: record.row, field: one.field }));
    for (const one of (!field && fields) || [choice]) {
      if (leaves) this.#chosen.set(JSON.stringify(one), one);
      else this.#chosen.delete(JSON.stringify(one));
    }
  }
}
