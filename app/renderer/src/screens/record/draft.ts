import type { ArgumentsOf } from '@pcfile/main/contract';
import { at } from 'pcfile-core/pure';
import { peek } from '../../bridge/call.ts';
import type { State } from '../../editing/entry/state.ts';

/** So that fast typing costs one write for several keys. */
const DELAY_MS = 150;

type Draft = ArgumentsOf<'keepDraft'>['draft'];

function draftOf({ form, held, job, ended }: State): Draft {
  const open = !ended && job.kind !== 'second' ? form : undefined;
  const isTyped = open && (open.editor.touched || held.some(({ aim }) => aim.here));
  // A second entry's form is not kept, so what is aimed at it must open it again.
  const kept = open ? held : held.map((run) => ({ ...run, aim: { ...run.aim, here: false } }));
  const runs = kept.length > 0 ? (kept as NonNullable<Draft>['held']) : undefined;
  if (!isTyped) return runs && { fields: [], held: runs };
  const { editor, sheet } = open;
  const fields = editor.fields.map(({ text, refused, byHand }, i) => ({
    name: at(editor.rules, i).shortName ?? '',
    text,
    refused: [...refused],
    byHand,
    changed: editor.changed(i),
  }));
  const { seen } = sheet;
  return { fields, seen: seen && { slot: seen.slot, id: seen.id, values: seen.values }, held: runs };
}

/** Keeps on the disk what is typed in a form, and what is set aside. */
export class DraftKeeper {
  #timer?: ReturnType<typeof setTimeout>;
  #written?: State;
  #onDisk: boolean;

  /** `resumed` is set if the typing comes from a draft, which is still on the disk. */
  constructor(
    private readonly current: () => State,
    resumed: boolean,
  ) {
    this.#onDisk = resumed;
    addEventListener('beforeunload', this.#write);
  }

  readonly #write = () => {
    clearTimeout(this.#timer);
    [this.#timer, this.#written] = [undefined, this.current()];
    const draft = draftOf(this.#written);
    if (draft || this.#onDisk) void peek('keepDraft', { draft });
    this.#onDisk = draft !== undefined;
  };

  update(): void {
    const { form, held } = this.current();
    const written = this.#written;
    // After a save, the draft must at once hold what is still set aside, and nothing of that record.
    if (written?.form?.sheet !== form?.sheet) this.#write();
    else if (written?.form?.editor.fields !== form?.editor.fields || written?.held !== held)
      this.#timer ??= setTimeout(this.#write, DELAY_MS);
  }

  end(): void {
    removeEventListener('beforeunload', this.#write);
    this.#write();
  }
}
