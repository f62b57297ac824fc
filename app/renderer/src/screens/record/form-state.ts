import { at, isNumeric, trimBlanks, trimPadding } from 'pcfile-core/pure';
import { applyToField, fieldAfter } from '../../dialogs/field-input.ts';
import type { FieldRules } from '../../editing/field.ts';
import type { Action } from '../../input/next-action.ts';
import { refuse } from '../../state/messages.ts';

interface Snapshot {
  values: string[];
  current: number;
  cursor: number;
}

/** What is typed in a form, and where the cursor is. */
export class FormState {
  values: string[];
  current = 0;
  cursor = 0;
  readonly #earlier: Snapshot[] = [];

  constructor(
    readonly rules: readonly FieldRules[],
    readonly initial: readonly string[],
    private readonly autoSkip = false,
  ) {
    this.values = [...initial];
    this.current = Math.max(
      0,
      rules.findIndex(({ locked }) => !locked),
    );
  }

  /** A stored number is right-aligned, but is edited from the left. */
  get text(): string {
    const value = at(this.values, this.current);
    return isNumeric(at(this.rules, this.current)) && value.trim() ? trimBlanks(value) : value;
  }

  get touched(): boolean {
    return this.values.some((value, i) => trimPadding(value) !== trimPadding(at(this.initial, i)));
  }

  moveTo(field: number, cell = 0): void {
    this.current = Math.min(field, this.values.length - 1);
    this.cursor = cell;
  }

  set(values: string[]): void {
    if (values.every((value, i) => value === this.values[i])) return;
    this.#earlier.push({ values: this.values, current: this.current, cursor: this.cursor });
    this.values = values;
  }

  offerAsUndo(values: string[]): void {
    this.#earlier.push({ values, current: this.current, cursor: 0 });
  }

  /** Moves, edits or undoes. */
  apply(action: Action): void {
    const target = fieldAfter(action, this.current, this.values.length);
    if (target !== undefined) {
      this.moveTo(target);
      if (action.kind === 'point') this.cursor = Math.min(action.cell, trimPadding(this.text).length);
    } else if (action.id === 'undoTyping') {
      const snapshot = this.#earlier.pop();
      if (snapshot) Object.assign(this, snapshot);
      else refuse('There is no typing to undo. To take back a saved record, press Esc and then Ctrl+Z.');
    } else this.#edit(action);
  }

  #edit(action: Action): void {
    const rules = at(this.rules, this.current);
    const { text, cursor } = applyToField({ text: this.text, cursor: this.cursor }, action, rules);
    if (text !== this.text) this.set(this.values.with(this.current, text));
    this.cursor = cursor;
    const full = action.kind === 'text' && cursor === rules.length;
    if (this.autoSkip && full && this.current < this.values.length - 1) this.moveTo(this.current + 1);
  }
}
