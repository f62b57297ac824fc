import type { RecordRef, ValueOf } from '@pcfile/main/contract';
import { at, labelFor, quoted, trimBlanks } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { wrapped } from '../../dialogs/reader.tsx';
import { entered, type FormState } from '../../input/form-state.ts';
import { keyMode } from '../../input/queue.ts';
import { guardRefusal } from '../../input/type-ahead.ts';
import { refuse } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { stopAt } from './stop-window.tsx';
import { storedValues } from './stops.ts';

type Breach = ValueOf<'judge'>['breaches'][number];

const LISTED = 8;

/** Says why a field or the save was refused. True if the person accepts a warning. */
export async function stopFor(
  state: FormState,
  show: () => void,
  breach: Pick<Breach, 'message' | 'warning'> & { field?: number },
): Promise<boolean> {
  const { message, warning, field = state.current } = breach;
  if (breach.field !== undefined) state.moveTo(field);
  show();
  refuse(message);
  if (keyMode().set === 'classic' && !warning) {
    guardRefusal();
    return false;
  }
  const id = await stopAt({
    context: 'failedCheck',
    title: warning ? 'Is that right?' : 'Not saved yet',
    lines: wrapped([message]).slice(0, LISTED),
    options: { back: 'Mend it', keep: warning ? 'Yes, it is right' : undefined },
    field,
  });
  return id === 'keep';
}

/** The way through one record's form: which fields are skipped, and what each check says. */
export class FormPath {
  #skipped: number[] = [];
  /** Those that the stored record skipped already. */
  #skippedAtFirst: number[] = [];
  #judged?: readonly unknown[];
  readonly #accepted = new Set<string>();
  readonly #fields = openDatabase().definition.fields;
  readonly #skips = this.#fields.some(({ checks }) => checks?.skipIf);
  readonly #ruled = this.#fields.some(({ checks }) => checks);

  constructor(
    private readonly state: FormState,
    private readonly record: {
      shape: string;
      /** Absent for a new record. */
      stored?: RecordRef;
      calculated: readonly number[];
      unchecked?: boolean;
    },
    private readonly show: () => void,
  ) {
    state.passesOver = (field) => this.isSkipped(field);
  }

  /** Whether someone gave the field its value, as a default or a calculation does not. */
  #answered(field: number): boolean {
    const { stored, calculated } = this.record;
    const given = (stored !== undefined || this.state.changed(field)) && !calculated.includes(field);
    return given && trimBlanks(at(this.state.values, field)) !== '';
  }

  /** One that still holds an answer can be entered, to clear it. */
  isSkipped(field: number): boolean {
    return this.#skipped.includes(field) && !this.#answered(field);
  }

  async #judge(left?: number): Promise<Breach[]> {
    if (!this.#ruled) return [];
    const { shape, stored } = this.record;
    const { skipped, breaches } = await call('judge', {
      shape,
      record: stored,
      left,
      values: storedValues(this.state),
    });
    [this.#skipped, this.#judged] = [skipped, this.state.fields];
    return breaches.filter(({ rule }) => rule !== 'skip' && !this.record.unchecked);
  }

  /** Before a move that no check holds up. */
  async refresh(): Promise<void> {
    if (this.#skips && this.#judged !== this.state.fields) await this.#judge(this.state.current);
  }

  async begin(): Promise<void> {
    await this.refresh();
    if (this.record.stored !== undefined && !this.state.touched) this.#skippedAtFirst = this.#skipped;
  }

  async #passes(breaches: Breach[]): Promise<boolean> {
    const { current } = this.state;
    for (const breach of breaches) {
      const key = `${breach.message} ${this.state.values[breach.field]}`;
      if (this.#accepted.has(key)) continue;
      if (!(await stopFor(this.state, this.show, breach))) return false;
      this.#accepted.add(key);
      this.state.moveTo(current);
    }
    return true;
  }

  async #clearsSkipped(): Promise<boolean> {
    const { state } = this;
    const stale = this.#skipped.filter(
      (field) => this.#answered(field) && (state.changed(field) || !this.#skippedAtFirst.includes(field)),
    );
    if (stale.length === 0) return true;
    const lines = stale.map(
      (field) => `${labelFor(at(this.#fields, field))}: ${quoted(trimBlanks(at(state.values, field)))}`,
    );
    const id = await stopAt({
      context: 'offThePath',
      title: 'These answers are now skipped',
      lines:
        lines.length > LISTED
          ? [...lines.slice(0, LISTED - 1), `... and ${lines.length - LISTED + 1} more`]
          : lines,
      options: { back: 'Go back', clear: 'Clear them' },
      field: state.current,
    });
    if (id === 'clear') state.set(new Map(stale.map((field) => [field, entered('')])));
    return id === 'clear';
  }

  /** Whether the cursor may go on from its field. `answering` is false for a mere look through the form. */
  async mayLeave(answering: boolean): Promise<boolean> {
    const breaches = await this.#judge(this.state.current);
    const due = breaches.filter(
      ({ rule }) => keyMode().set === 'standard' && (answering || rule !== 'required'),
    );
    return (await this.#passes(due)) && this.#clearsSkipped();
  }

  async maySave(): Promise<boolean> {
    const breaches = await this.#judge();
    return (await this.#clearsSkipped()) && this.#passes(breaches);
  }
}
