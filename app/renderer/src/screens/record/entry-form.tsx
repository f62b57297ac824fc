// The window's side of entering records: it feeds the machine of editing/entry, and draws its state.
import { at } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import type { Input } from '../../commands/input.ts';
import { keyCommands } from '../../commands/key-commands.ts';
import { CONTEXTS } from '../../commands/table.ts';
import type { Key } from '../../editing/entry/events.ts';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { heldLine } from '../../editing/entry/holding.ts';
import { hiddenCommands, placeOf } from '../../editing/entry/keys.ts';
import { type Answers, Runner } from '../../editing/entry/runner.ts';
import type { Job, OpenForm, Question, State, TypedField } from '../../editing/entry/state.ts';
import { storedValues } from '../../editing/entry/values.ts';
import { THIS_WINDOW } from '../../input/form-state.ts';
import { nextKey, type Place } from '../../input/next-action.ts';
import { arrivalOf, keyMode, stopPlaying } from '../../input/queue.ts';
import { caughtCount, takeCaughtSince } from '../../input/type-ahead.ts';
import { type Stage, withScreen, withWindow } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import { keyOf, openDatabase, screen, setScreen, userKeyboard } from '../../state/store.ts';
import { DraftKeeper } from './draft.ts';
import { type Cell, CellView, EntryView, OpenNote } from './EntryView.tsx';
import { carryOut } from './entry-host.ts';
import { LiveResults } from './live-results.ts';
import { StopWindow, unofferedIn } from './stop-window.tsx';

export interface Entry {
  job: Job;
  answers: Answers;
  /** From a draft. */
  typed?: readonly TypedField[];
  /** Where a cell of the list is edited. */
  cell?: Cell;
  /** The heading's word for a new record's form. */
  mode?(): string;
}

function keyFor(input: Input, played = false): Key {
  const at = arrivalOf(input) || performance.now();
  return { kind: 'key', input: input as Key['input'], at, mode: { ...keyMode() }, played };
}

/** Says that a field is calculated, or gives the whole of a heading that the screen had no room for. */
function tellOfField({ sheet, editor }: OpenForm): void {
  if (!editor.justEntered || screen().message) return;
  const { definition, form, setting } = sheet;
  const { name, heading } = at(definition.fields, editor.current);
  if (form.calculated.includes(editor.current)) say(`${heading || name} is calculated, and needs no typing.`);
  else if (heading && !definition.picture.some((line) => line.includes(setting.page.adapt(heading).text)))
    say(heading);
}

class EntryWindow {
  readonly #path = openDatabase().path;
  /** The same for each form that Ctrl+Z can bring cancelled typing back to. */
  readonly #form: string;
  readonly #runner: Runner;
  readonly #draft: DraftKeeper;
  readonly #live = new LiveResults(
    () => (this.#closed ? undefined : this.#runner.state.form),
    () => this.#draw(),
  );
  #closed = false;
  #caughtBefore = 0;
  #overlaid = false;
  #shownStop?: Question;

  /** `above` is for a note's box or a stop. */
  constructor(
    private readonly entry: Entry,
    private readonly stage: Stage,
    private readonly above: Stage,
  ) {
    const { job, answers, typed, cell } = entry;
    const { appearance, held, cancelled } = screen();
    this.#form = [this.#path, openDatabase().shape, job.record?.id, job.key].join();
    this.#runner = new Runner(
      job,
      {
        commandOf: keyCommands(userKeyboard().mac),
        asksToSave: appearance.asksToSave,
        windows: THIS_WINDOW.windows,
      },
      {
        answers,
        signal: carryOut,
        now: () => performance.now(),
        refusal: (error) => this.#refusal(error),
        waiting: () => {
          this.#caughtBefore = caughtCount();
          this.#draw();
        },
      },
      {
        typed,
        held: held?.[this.#path],
        undoable: cancelled?.form === this.#form && !cell ? cancelled.fields : undefined,
        ownMode: THIS_WINDOW.ownMode(),
      },
    );
    if (cancelled) setScreen({ cancelled: undefined });
    this.#draft = new DraftKeeper(() => this.#runner.state, typed !== undefined);
  }

  #refusal(error: unknown) {
    if (!(error instanceof Refusal)) throw error;
    // A smart key's later keys were meant for a screen that has not come.
    if (error.failure.code === 'cancelled' || !this.#runner.state.goal) stopPlaying();
    const shape = this.#runner.state.form?.sheet.shape;
    const caught = shape ? takeCaughtSince(this.#caughtBefore).map((input) => keyFor(input)) : [];
    return {
      kind: 'refused' as const,
      failure: error.failure,
      reshaped: shape !== openDatabase().shape,
      caught,
    };
  }

  #showHeld({ held }: State): void {
    const all = screen().held;
    if (held !== all?.[this.#path]) setScreen({ held: { ...all, [this.#path]: held } });
  }

  #draw(): void {
    const { state } = this.#runner;
    const { form, stop } = state;
    if (!form) return;
    const { cell, mode } = this.entry;
    this.#showHeld(state);
    // A key that is held changes nothing else.
    if (stop?.question && stop.question === this.#shownStop) return;
    this.#shownStop = stop?.question;
    this.stage.setUnsaved(form.editor.touched);
    this.stage.show(
      cell ? (
        <CellView form={form} cell={cell} />
      ) : (
        <EntryView form={form} mode={mode?.() ?? 'ADD'} results={this.#live.of(form)} />
      ),
    );
    const note = form.box && <OpenNote form={form} />;
    const overlay = stop?.question ? <StopWindow {...stop.question} /> : note;
    if (overlay) this.above.show(overlay);
    else if (this.#overlaid) this.above.hide();
    this.#overlaid = Boolean(overlay);
  }

  #place(state: State, form: OpenForm): Place {
    const { editor, sheet } = form;
    const question = state.stop?.question;
    return {
      get record() {
        return { ...sheet.seen, values: storedValues(editor) };
      },
      row: this.entry.cell?.row ?? at(layoutOf(sheet.definition).places, editor.current).row,
      hidden: question ? unofferedIn(question) : hiddenCommands(state, form),
    };
  }

  async #feed(key: Key): Promise<void> {
    const [ownMode, remembered] = [THIS_WINDOW.ownMode(), THIS_WINDOW.remembered()];
    const { state } = this.#runner;
    const same = ownMode.set === state.ownMode.set && ownMode.inserting === state.ownMode.inserting;
    if (
      !same ||
      remembered.text !== state.remembered.text ||
      remembered.isNumber !== state.remembered.isNumber
    )
      await this.#runner.feed({ kind: 'settings', ownMode, remembered });
    await this.#runner.feed(key);
  }

  #tellOfCancelling({ form, job, held }: State): void {
    const { undoTyping, replay } = CONTEXTS.entry.commands;
    const again = `${job.record ? 'modify it' : 'add'} again and press`;
    if (form?.editor.touched && !this.entry.cell) {
      setScreen({ cancelled: { form: this.#form, fields: form.editor.fields }, justChanged: false });
      say(`Not saved. To get the typing back, ${again} ${keyOf(heldLine(held) ? replay : undoTyping)}.`);
    } else if (form && heldLine(held)) say(`To go on with what is set aside, ${again} ${keyOf(replay)}.`);
  }

  async run(): Promise<void> {
    const runner = this.#runner;
    try {
      await runner.start();
      for (let { state } = runner; state.form && !state.ended; { state } = runner) {
        this.#draw();
        this.#draft.update();
        void this.#live.update();
        if (!state.stop) tellOfField(state.form);
        const next = await nextKey(placeOf(state), this.#place(state, state.form));
        await this.#feed(keyFor(next.input, next.played));
      }
      if (runner.state.ended === 'cancelled') this.#tellOfCancelling(runner.state);
    } finally {
      this.#closed = true;
      runner.leave();
      this.#showHeld(runner.state);
      this.#draft.end();
    }
  }
}

/** Runs a job's forms, until the last is saved or cancelled. */
export function runEntry(entry: Entry): Promise<void> {
  return (entry.cell ? withWindow : withScreen)((stage) =>
    withWindow((above) => new EntryWindow(entry, stage, above).run()),
  );
}
