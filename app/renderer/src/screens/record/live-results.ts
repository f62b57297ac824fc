import { at } from 'pcfile-core/pure';
import { peek } from '../../bridge/call.ts';
import type { Entered } from '../../editing/editor.ts';
import type { Sheet } from '../../editing/entry/events.ts';
import type { OpenForm } from '../../editing/entry/state.ts';
import { storedValues, typedOver } from '../../editing/entry/values.ts';
import { refuse } from '../../state/messages.ts';

/** Asks for the calculated fields in the background, one request at a time, so that typing never waits. */
export class LiveResults {
  #known?: { sheet: Sheet; values: string[] };
  #asked?: readonly Entered[];
  #asking = false;

  /** `current` gives the form, for as long as one is open. */
  constructor(
    private readonly current: () => OpenForm | undefined,
    private readonly changed: () => void,
  ) {}

  of({ sheet }: OpenForm): readonly string[] {
    return this.#known?.sheet === sheet ? this.#known.values : [];
  }

  async update(): Promise<void> {
    const open = this.current();
    if (!open || this.#asking || this.#asked === open.editor.fields) return;
    const { sheet, editor } = open;
    const { seen, form, setting } = sheet;
    const calculates = form.calculated.length > 0 && (seen || editor.touched);
    if (!calculates && form.following.length === 0) return;
    [this.#asked, this.#asking] = [editor.fields, true];
    // A number or a date can be longer than its field until it is finished.
    const values = storedValues(editor).map((value, i) =>
      setting.page.size(value) > at(editor.rules, i).length || !setting.page.has(value) ? '' : value,
    );
    const preview = await peek('preview', {
      values,
      typed: typedOver(editor),
      record: seen && { slot: seen.slot, id: seen.id },
    });
    this.#asking = false;
    this.#known = { sheet, values: preview?.values ?? [] };
    if (preview?.problem && this.#asked === this.current()?.editor.fields) refuse(preview.problem);
    if (this.current()?.sheet === sheet) this.changed();
    void this.update();
  }
}
