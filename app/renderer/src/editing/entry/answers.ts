import type { ArgumentsOf, CallName, RecordRef, ShownRecord, ValueOf } from '@pcfile/main/contract';
import type { Sheet } from './events.ts';
import type { Answers } from './runner.ts';

type Call = <Name extends CallName>(name: Name, args: ArgumentsOf<Name>) => Promise<ValueOf<Name>>;

interface Records {
  /** The open database, as it is after the latest call. */
  describe(): Omit<Sheet, 'form' | 'seen'>;
  /** It throws if the record is gone. */
  find(record: RecordRef): Promise<ShownRecord>;
  /** Gives the record that has the values now. `automatic` are the fields that nobody types. */
  change(
    shape: string,
    seen: ShownRecord,
    values: string[],
    automatic: number[],
  ): Promise<RecordRef | undefined>;
  added?(place: number): void;
}

/** The answers that come from the database. */
export function databaseAnswers(
  call: Call,
  records: Records,
): Pick<Answers, 'open' | 'judge' | 'find' | 'save'> {
  return {
    async open({ record }) {
      const seen = record && (await records.find(record));
      const form = await call('form', { record: seen });
      return { form, seen, ...records.describe() };
    },
    judge: ({ shape, record, left, values, typed }) => call('judge', { shape, record, left, values, typed }),
    find: ({ field, text }) => call('withKey', { field, text }),
    async save({ sheet: { form, seen, shape }, values, typed, first, wanted }) {
      const stored = first ?? seen;
      if (stored) return records.change(shape, stored, values, [...form.calculated, ...(form.stamped ?? [])]);
      const place = await call('add', { shape, values, typed, offered: form.values });
      records.added?.(place);
      return wanted ? call('lastAdded', {}) : undefined;
    },
  };
}
