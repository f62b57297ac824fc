import type { ShownRecord } from '@pcfile/main/contract';
import { at, labelFor, quoted, sameValue, trimBlanks } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import type { FormState } from '../../input/form-state.ts';
import { withScreen } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { openDatabase, typeOfField } from '../../state/store.ts';
import { CheckedForms } from './checked-forms.ts';
import { saveChange } from './clash.ts';
import { runEntry } from './entry.ts';
import type { Entry } from './entry-form.tsx';
import { quotation, stopAt } from './stop-window.tsx';
import { storedValues } from './stops.ts';

/** One form, typed a second time, against the record that has its key. */
class SecondEntry {
  first?: ShownRecord;
  /** For each field in which the second typist's value was chosen, that value. */
  readonly corrected = new Map<number, string>();

  /** `automatic` are the fields that nobody types. */
  constructor(
    private readonly key: number,
    private readonly automatic: readonly number[],
  ) {}

  async #find(text: string): Promise<ShownRecord> {
    const field = at(openDatabase().definition.fields, this.key);
    const found = text ? await call('withKey', { field: this.key, text }) : [];
    const [record, other] = found;
    if (record && !other) return record;
    const why = other ? `${found.length} records have` : 'No record has';
    const message = text
      ? `${why} the ${labelFor(field)} ${quoted(text)}.`
      : `Type the ${labelFor(field)}, which finds the first entry.`;
    throw new Refusal({ message, field: this.key });
  }

  async #resolveDifference(
    state: FormState,
    show: () => void,
    index: number,
    first: string,
  ): Promise<boolean> {
    const field = at(openDatabase().definition.fields, index);
    const mine = trimBlanks(at(storedValues(state), index));
    if (this.corrected.get(index) === mine) return true;
    this.corrected.delete(index);
    if (sameValue(typeOfField(field), first, mine)) return true;
    const { current } = state;
    state.moveTo(index);
    show();
    const id = await stopAt({
      context: 'difference',
      title: `${labelFor(field)} differs`,
      lines: [...quotation('First', trimBlanks(first)), ...quotation('Yours', mine)],
      options: { back: 'Type it again', first: 'The first is right', second: 'Mine is right' },
      field: index,
    });
    if (id === 'back') return false;
    if (id === 'first') state.put(index, first);
    else this.corrected.set(index, mine);
    state.moveTo(current);
    return true;
  }

  /** Compares the fields up to `left`, once the key is among them. */
  async review(state: FormState, show: () => void, left = state.fields.length - 1): Promise<boolean> {
    if (left < this.key) return true;
    const text = trimBlanks(at(storedValues(state), this.key));
    const type = typeOfField(at(openDatabase().definition.fields, this.key));
    if (!this.first || !sameValue(type, at(this.first.values, this.key), text)) {
      const found = await this.#find(text);
      if (found.id !== this.first?.id) this.corrected.clear();
      this.first = found;
    }
    for (const [index, value] of this.first.values.slice(0, left + 1).entries())
      if (
        index !== this.key &&
        !this.automatic.includes(index) &&
        !(await this.#resolveDifference(state, show, index, value))
      )
        return false;
    return true;
  }
}

/** A second person types the same forms, without seeing what the first typed. */
export async function doubleEntry(): Promise<void> {
  const progress = await CheckedForms.resume();
  if (!progress) return;
  const { key } = progress;
  let finished = false;
  const prepare = async (): Promise<Entry> => {
    const form = await call('form', {});
    const automatic = [...form.calculated, ...(form.stamped ?? [])];
    const entry = new SecondEntry(key, automatic);
    const save: Entry['save'] = async (_values, shape, touched) => {
      const { first, corrected } = entry;
      finished = !touched;
      if (finished || !first) return;
      const values = first.values.map((value, i) => corrected.get(i) ?? value);
      if (corrected.size > 0) await saveChange(shape, first, values, automatic);
      say(await progress.finish(first, values, automatic, corrected.size));
    };
    // A carried value or a number would come from the first entry. Only the header's own defaults may show.
    const values = form.values.map((value, i) => (form.defaults?.includes(i) ? value : ''));
    return {
      form: { ...form, values, ranges: form.ranges.with(key, '') },
      blindMode: progress.heading,
      review: (state, show, left) =>
        state.touched ? entry.review(state, show, left) : Promise.resolve(true),
      save,
    };
  };
  await withScreen(async (stage) => {
    while ((await runEntry(stage, prepare)) && !finished);
  });
  say(progress.summary);
}
