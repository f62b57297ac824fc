import type { ShownRecord } from '@pcfile/main/contract';
import { at, counted, grouped, labelFor, sameValue } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import { clipped } from '../../grid/cells.ts';
import { openDatabase, typeOfField } from '../../state/store.ts';

const MOST_LISTED = 10_000;

/** How far double entry has come. A form is named only by its `key` field, since the rest must stay hidden. */
export class CheckedForms {
  #corrections = 0;

  private constructor(
    readonly key: number,
    private left: number,
    private next?: string,
  ) {}

  /** Asks for the key and, where work has begun, for the form to go on with. Undefined if the user goes back. */
  static async resume(): Promise<CheckedForms | undefined> {
    const { fields } = openDatabase().definition;
    const earlier = await call('unchecked', { field: 0, most: 0 });
    const used = fields.findIndex(({ name }) => name === earlier.key);
    const start = used >= 0 ? used : fields.findIndex(({ checks }) => checks?.noRepeats);
    const key = await pick('Which field tells the forms apart?', fields.map(labelFor), { start });
    if (key === undefined) return undefined;
    const begun = earlier.left < openDatabase().count;
    const { left, forms } = await call('unchecked', { field: key, most: begun ? MOST_LISTED : 1 });
    if (!begun || left === 0) return new CheckedForms(key, left, forms[0]);
    const chosen = await pick(
      `${grouped(left)} of ${counted(openDatabase().count, 'form')} ${left === 1 ? 'is' : 'are'} unchecked`,
      forms.map((form) => form || '(blank)'),
      { details: [`Go on with which ${labelFor(at(fields, key))}?`] },
    );
    return chosen === undefined ? undefined : new CheckedForms(key, left, forms[chosen]);
  }

  get heading(): string {
    return `SECOND ENTRY: ${grouped(this.left)} left${this.next ? `, next ${clipped(this.next, 12)}` : ''}`;
  }

  get summary(): string {
    const { count } = openDatabase();
    return `${grouped(Math.max(0, count - this.left))} of ${counted(count, 'record')} checked, with ${counted(this.#corrections, 'correction')}.`;
  }

  /** Marks a record as checked if it holds what both typists agreed on, and says how that went. */
  async finish(
    first: ShownRecord,
    agreed: readonly string[],
    automatic: readonly number[],
    corrections: number,
  ): Promise<string> {
    const { fields } = openDatabase().definition;
    const { record } = await call('record', first);
    const holds = record?.values.every(
      (value, i) => automatic.includes(i) || sameValue(typeOfField(at(fields, i)), value, at(agreed, i)),
    );
    if (record && holds) await call('markChecked', { seen: record, key: at(fields, this.key).name });
    const { left, forms } = await call('unchecked', { field: this.key, most: 1 });
    [this.left, this.next] = [left, forms[0]];
    this.#corrections += corrections;
    if (!record || !holds) return 'Someone else changed that record meanwhile, so it is still unchecked.';
    return `Record ${grouped(record.place)} ${corrections > 0 ? 'is corrected' : 'agrees'}. ${this.summary}`;
  }
}
