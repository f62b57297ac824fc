import { at, type Field, trimBlanks } from 'pcfile-core/pure';
import type { Editor, Surroundings } from '../editor.ts';
import type { Effect, Request } from './events.ts';
import type { OpenForm, State } from './state.ts';

/** Whether someone gave the field its value, as a default or a calculation does not. */
export function isAnswered({ sheet, editor }: OpenForm, field: number): boolean {
  const given = (sheet.seen !== undefined || editor.changed(field)) && !sheet.form.calculated.includes(field);
  return given && trimBlanks(at(editor.fields, field).text) !== '';
}

/** One that still holds an answer can be entered, to clear it. */
export function isSkipped(form: OpenForm, field: number): boolean {
  return form.skipped.includes(field) && !isAnswered(form, field);
}

/** One step at work: its own copy of the state, which it may change, and the effects so far. */
export class Turn implements Surroundings {
  readonly state: State;
  readonly effects: Effect[] = [];
  readonly windows: boolean;

  constructor(before: State) {
    this.state = { ...before };
    this.windows = before.setup.windows ?? false;
    if (before.form) this.open({ ...before.form, editor: before.form.editor.copy(this) });
  }

  open(form: OpenForm): void {
    form.editor.passesOver = (field) => isSkipped(form, field);
    this.state.form = form;
  }

  get form(): OpenForm {
    if (!this.state.form) throw new Error('No form is open.');
    return this.state.form;
  }

  get editor(): Editor {
    return this.form.editor;
  }

  get fields(): readonly Field[] {
    return this.form.sheet.definition.fields;
  }

  get standard(): boolean {
    return this.state.mode.set === 'standard';
  }

  /** Nothing more happens until the answer comes. */
  ask(request: Request): false {
    this.state.awaiting = request;
    this.effects.push(request);
    return false;
  }

  keyMode() {
    return this.state.mode;
  }

  ownMode() {
    return this.state.ownMode;
  }

  remembered() {
    return this.state.remembered;
  }

  remember(remembered: State['remembered']): void {
    this.state.remembered = remembered;
    this.effects.push({ kind: 'remember', remembered });
  }

  toggleInsert(): void {
    this.effects.push({ kind: 'toggleInsert' });
  }

  say(text: string): void {
    this.effects.push({ kind: 'say', text });
  }

  refuse(text: string): void {
    this.effects.push({ kind: 'refuse', text });
  }
}
