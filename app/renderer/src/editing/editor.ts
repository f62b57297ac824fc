import { at, trimBlanks, trimPadding } from 'pcfile-core/pure';
import type { EntryRules } from './entry-rules.ts';
import {
  allSelected,
  capacityOf,
  edited,
  type FieldState,
  fits,
  leadingBlanks,
  selectionOf,
  typed,
} from './field.ts';
import { afterDeleting, afterTyping, type RefusedKeys, withoutLastKey, withRefused } from './refused-keys.ts';
import { boxEdited, extendedTo, wordSelected } from './text-box.ts';

/** How keys are meant. A smart key has its own, so that it plays as it was recorded. */
export interface KeyMode {
  set: 'standard' | 'classic';
  inserting: boolean;
}

/** A command, or else something typed or pointed at. */
export type Edit =
  | { kind: 'command'; id: string }
  | { kind: 'text'; text: string; decimal?: boolean; id?: undefined }
  | { kind: 'paste'; text: string; whole?: boolean; id?: undefined }
  | { kind: 'point'; target: number; cell: number; how: string; lead?: number; id?: undefined };

export interface Remembered {
  text: string;
  isNumber: boolean;
}

/** All that an editor knows of the world, and does to it. */
export interface Surroundings {
  /** Of the key in hand, which may be a smart key's. */
  keyMode(): KeyMode;
  /** What the person has chosen. */
  ownMode(): KeyMode;
  /** Ctrl+Right stops at the starts of words. */
  windows: boolean;
  remembered(): Remembered;
  remember(remembered: Remembered): void;
  toggleInsert(): void;
  say(text: string): void;
  refuse(text: string): void;
}

/** One field's text, and what is known of how it got there. */
export interface Entered {
  text: string;
  refused: readonly RefusedKeys[];
  /** Typed with the Standard keys, so a number or a date in it is still to be read. */
  byHand?: boolean;
}

interface Snapshot {
  fields: readonly Entered[];
  current: number;
  /** Undefined while the field has only just been entered. */
  caret?: Omit<FieldState, 'text'>;
}

interface Options {
  /** The fields of a record, which the Classic keys enter at the first cell and overtype. Other inputs select and insert. */
  record?: boolean;
}

/** The latest first. Copies of an editor share it. */
type Trail = { snapshot: Snapshot; earlier: Trail } | undefined;

const MOVES = /^(enter|next|down|previous|up|firstField|lastField)$/;

export function entered(text: string): Entered {
  return { text, refused: [] };
}

/** What is typed in one or more one-line inputs. Every input of the app edits through this. */
export class Editor {
  #now: Snapshot;
  #past: Trail;
  #future: Trail;
  /** The last edit, while the next can join it as one undo step. The rules are a Chromium text box's. */
  #run?: string;
  /** Says which fields the cursor does not stop in. */
  passesOver = (_field: number) => false;

  constructor(
    readonly rules: readonly EntryRules[],
    readonly initial: readonly string[],
    private readonly options: Options,
    private readonly world: Surroundings,
    now?: Snapshot,
  ) {
    this.#now = now ?? {
      fields: initial.map(entered),
      current: Math.max(
        0,
        rules.findIndex(({ locked }) => !locked),
      ),
    };
  }

  /** An editor that goes on from here, and leaves this one as it is. */
  copy(world: Surroundings): Editor {
    const copy = new Editor(this.rules, this.initial, this.options, world, this.#now);
    [copy.#past, copy.#future, copy.#run] = [this.#past, this.#future, this.#run];
    copy.passesOver = this.passesOver;
    return copy;
  }

  get fields(): readonly Entered[] {
    return this.#now.fields;
  }

  get values(): string[] {
    return this.fields.map(({ text }) => text);
  }

  get current(): number {
    return this.#now.current;
  }

  /** Nothing has been done in the current field since it was entered. */
  get justEntered(): boolean {
    return this.#now.caret === undefined;
  }

  get touched(): boolean {
    return this.fields.some((_, i) => this.changed(i));
  }

  /** Whether a field with a default formula has been typed in or blanked, and so is the person's. */
  typedOver(index: number): boolean {
    const { text, byHand } = at(this.fields, index);
    const edited = byHand !== undefined || text !== at(this.initial, index);
    return edited && Boolean(at(this.rules, index).follows);
  }

  changed(index: number): boolean {
    const { text, refused } = at(this.fields, index);
    const typedInVain = refused.length > 0 && this.world.ownMode().set === 'standard';
    const initial = at(this.initial, index);
    return (
      typedInVain || this.typedOver(index) || (text !== initial && trimPadding(text) !== trimPadding(initial))
    );
  }

  /** The current field as a key set sees it. A stored number is right-aligned, but is edited from the left. */
  field(set = this.world.ownMode().set): FieldState {
    const { text: held, byHand } = at(this.fields, this.current);
    const realigned =
      this.options.record && !byHand && Boolean(at(this.rules, this.current).numeric) && held.trim();
    const text = realigned ? trimBlanks(held) : held;
    if (this.#now.caret) return { text, ...this.#now.caret };
    return set === 'classic' && this.options.record ? { text, cursor: 0 } : allSelected(text);
  }

  inserting(given = this.world.ownMode()): boolean {
    return given.inserting || (given.set === 'classic' && !this.options.record);
  }

  /** Without a cell, the field is entered afresh. */
  moveTo(field: number, cursor?: number): void {
    const current = Math.min(field, this.fields.length - 1);
    this.#now = { fields: this.fields, current, caret: cursor === undefined ? undefined : { cursor } };
    this.#run = undefined;
  }

  /** Puts other text in some fields, as one undo step. */
  set(changes: ReadonlyMap<number, Entered>): void {
    const fields = this.fields.map((field, i) => changes.get(i) ?? field);
    if (JSON.stringify(fields) === JSON.stringify(this.fields)) return;
    const afresh =
      changes.has(this.current) && !(this.world.keyMode().set === 'classic' && this.options.record);
    this.#become({ ...this.#now, fields, caret: afresh ? undefined : this.#now.caret });
  }

  put(index: number, text: string): void {
    this.set(new Map([[index, entered(text)]]));
  }

  /** Writes over a stretch of the current field, as one undo step, and leaves the cursor after it. */
  replace(from: number, to: number, written: string): void {
    const { text: old } = this.field();
    const text = old.slice(0, from) + written + old.slice(to);
    const rules = this.#rules();
    if (fits(text, rules)) this.#store({ text, cursor: from + written.length }, []);
    else this.world.refuse(`${rules.name} is full: it holds ${capacityOf(rules)}.`);
  }

  offerAsUndo(fields: readonly Entered[]): void {
    this.#past = { snapshot: { fields, current: this.current }, earlier: this.#past };
  }

  accepts({ id }: Edit): boolean {
    return id === 'accept' || (id === 'enter' && this.current === this.fields.length - 1);
  }

  /** Moves, edits or undoes. False for an action that is none of those. */
  apply(action: Edit): boolean {
    if (action.kind === 'point') this.#point(action);
    else if (action.kind === 'text')
      this.#type(action.decimal ? (this.#rules().decimal ?? action.text) : action.text, 'typing');
    else if (action.kind === 'paste') {
      if (action.whole) this.#place(allSelected(this.field().text));
      const line = action.text.replace(/[\r\n]+$/, '').replace(/\r\n?|[\n\t]/g, ' ');
      this.#type(this.#rules().multiline ? action.text : line);
    } else return this.#move(action.id) || this.#command(action.id) || this.#edit(action.id);
    return true;
  }

  #rules(): EntryRules {
    const rules = at(this.rules, this.current);
    return this.world.keyMode().set === 'standard' ? { ...rules, ...rules.lenient } : rules;
  }

  #become(next: Snapshot, run?: string): void {
    const joins =
      this.#run && (run === 'typing' || run === 'delete' || (run === 'backspace' && this.#run === run));
    if (!joins || this.world.keyMode().set === 'classic')
      this.#past = { snapshot: this.#now, earlier: this.#past };
    [this.#now, this.#future, this.#run] = [next, undefined, run];
  }

  #place({ cursor, anchor }: FieldState): void {
    const was = this.field(this.world.keyMode().set);
    if (cursor !== was.cursor || anchor !== was.anchor) this.#run = undefined;
    this.#now = { ...this.#now, caret: { cursor, anchor } };
  }

  #store({ text, cursor }: FieldState, refused: readonly RefusedKeys[], run?: string): void {
    const fields = this.fields.with(this.current, {
      text,
      refused,
      byHand: this.world.keyMode().set === 'standard',
    });
    this.#become({ fields, current: this.current, caret: { cursor } }, run);
  }

  #setRefused(refused: readonly RefusedKeys[]): void {
    this.#now = {
      ...this.#now,
      fields: this.fields.with(this.current, { ...at(this.fields, this.current), refused }),
    };
  }

  #type(text: string, run?: string): void {
    const [rules, before] = [this.#rules(), this.field(this.world.keyMode().set)];
    const { refused } = at(this.fields, this.current);
    const after = typed(before, text, rules, this.inserting(this.world.keyMode()));
    if (after.refusal) {
      this.#setRefused(withRefused(refused, before, text));
      this.world.refuse(after.refusal);
      return;
    }
    if (text === '') return;
    this.#store(after, afterTyping(refused, before, after), run);
    const own = at(this.rules, this.current);
    if (!own.stored && !fits(trimPadding(after.text), own))
      this.world.refuse(`${own.name} is full: it holds ${capacityOf(own)}.`);
  }

  #edit(id: string): boolean {
    const [rules, before] = [this.#rules(), this.field(this.world.keyMode().set)];
    const classic = this.world.keyMode().set === 'classic';
    const { refused } = at(this.fields, this.current);
    const fewer = id === 'backspace' && !classic && this.options.record && withoutLastKey(refused, before);
    if (fewer) {
      this.#setRefused(fewer);
      return true;
    }
    const after = classic ? edited(before, id, rules) : boxEdited(before, id, rules, this.world.windows);
    if (!after) return false;
    const deletes = /^(backspace|delete|blank|cut)/.test(id);
    if (after.refusal) this.world.refuse(after.refusal);
    // A default is shown in its field, though the text is empty, and deleting blanks it.
    const blanksDefault = deletes && rules.follows && before.text === '' && !this.typedOver(this.current);
    if (after.text !== before.text || blanksDefault)
      this.#store(
        after,
        classic ? [] : afterDeleting(refused, before, after),
        id === 'backspace' || id === 'delete' || (deletes && before.anchor === undefined) ? id : undefined,
      );
    else if (!after.refusal)
      this.#place(
        classic && !this.options.record
          ? { ...after, cursor: Math.min(after.cursor, after.text.length) }
          : after,
      );
    if (id === 'selectAll' && refused.length > 0) this.markRefusedSeen();
    if (id === 'end' || id === 'selectEnd') this.#run = undefined;
    // With nothing to delete, the attempt itself shows that the refusal was noticed.
    if (deletes && (after.refusal || before.text === '')) this.#setRefused([]);
    return true;
  }

  /** The nearest field after `from`, or before it, that the cursor stops in. */
  neighbour(step: 1 | -1, from = this.current): number | undefined {
    let field = from + step;
    while (this.fields[field] && this.passesOver(field)) field += step;
    return this.fields[field] ? field : undefined;
  }

  /** The person has been shown the keys that this field refused, or has selected the text that they belong to. */
  markRefusedSeen(): void {
    this.#setRefused(at(this.fields, this.current).refused.map((keys) => ({ ...keys, seen: true })));
  }

  #move(id: string): boolean {
    if (!MOVES.test(id)) return false;
    const [first = 0, last = 0] = [this.neighbour(1, -1), this.neighbour(-1, this.fields.length)];
    const [next = first, previous = last] = [this.neighbour(1), this.neighbour(-1)];
    const targets: Record<string, number> = {
      ...{ enter: next, next, down: next },
      ...{ previous, up: previous },
      ...{ firstField: first, lastField: last },
    };
    const target = targets[id];
    if (target !== undefined) this.moveTo(target);
    return target !== undefined;
  }

  #point({ target, cell: shown, how, lead }: Extract<Edit, { kind: 'point' }>): void {
    if (target !== this.current && target >= 0) this.moveTo(target, 0);
    const state = this.field();
    const { text } = state;
    const cell = Math.max(0, shown - (lead === undefined ? 0 : lead - leadingBlanks(text)));
    const cursor = Math.min(cell, trimPadding(text).length);
    if (this.world.keyMode().set === 'classic') {
      if (how !== 'drag') this.#place({ text, cursor: how === 'triple' ? 0 : cursor });
    } else if (how === 'triple') this.#place(allSelected(text));
    else if (how === 'double') this.#place(wordSelected(text, cell));
    else this.#place(how === 'drag' ? extendedTo(state, cursor) : { text, cursor });
  }

  #command(id: string): boolean {
    if (id === 'insert') this.world.toggleInsert();
    else if (id === 'write') {
      const { text, isNumber } = this.world.remembered();
      this.#type(isNumber ? text.replace('.', this.#rules().decimal ?? '.') : text);
    } else if (id === 'remember') {
      const state = this.field(this.world.keyMode().set);
      const [from, to] = selectionOf(state);
      const storedNumber =
        !at(this.fields, this.current).byHand && Boolean(at(this.rules, this.current).numeric);
      const text = trimPadding(state.text.slice(from, to > from ? to : undefined));
      this.world.remember({ text, isNumber: storedNumber });
      this.world.say('Remembered. Ctrl+W writes it.');
    } else if (id === 'undoTyping') this.#retrace('undo');
    else if (id === 'redoTyping') this.#retrace('redo');
    else return false;
    return true;
  }

  #retrace(verb: 'undo' | 'redo'): void {
    const [from, to] = verb === 'undo' ? [this.#past, this.#future] : [this.#future, this.#past];
    if (from) {
      const longer = { snapshot: this.#now, earlier: to };
      [this.#past, this.#future] = verb === 'undo' ? [from.earlier, longer] : [longer, from.earlier];
      [this.#now, this.#run] = [from.snapshot, undefined];
    } else {
      const saved =
        verb === 'undo' && this.options.record ? ' To take back a saved record, press Esc first.' : '';
      this.world.refuse(`There is no typing to ${verb}.${saved}`);
    }
  }
}
