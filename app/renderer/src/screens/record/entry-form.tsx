import type { Form } from '@pcfile/main/contract';
import { at, trimPadding } from 'pcfile-core/pure';
import { peek, Refusal } from '../../bridge/call.ts';
import { attempt, tell } from '../../dialogs/attempt.ts';
import { isAccepting } from '../../dialogs/field-input.ts';
import { entryRules } from '../../editing/entry-rules.ts';
import { nextAction } from '../../input/next-action.ts';
import { dropTypeAhead } from '../../input/queue.ts';
import type { Stage } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { currentPage, openDatabase, setScreen } from '../../state/store.ts';
import { printLabel } from '../print/label.ts';
import { FormView, layoutOf } from './FormView.tsx';
import { FormState } from './form-state.ts';

export interface Entry {
  form: Form;
  mode: 'ADD' | 'MODIFY';
  slot?: number;
  place?: number;
  /** Throw a `Refusal` to go on editing. */
  save(values: string[], shape: string, touched: boolean): Promise<void>;
}

/** What was typed in the form that was cancelled last. */
let cancelled: { key: string; values: string[] } | undefined;

/** Asks for the calculated fields in the background, one request at a time, so that typing never waits. */
function liveResults(state: FormState, { form, slot }: Entry, changed: () => void) {
  const live = { values: [] as string[], stopped: form.calculated.length === 0 };
  let asked: string[] | undefined;
  let asking = false;
  const update = async () => {
    if (live.stopped || asking || asked === state.values || (slot === undefined && !state.touched)) return;
    [asked, asking] = [state.values, true];
    const preview = await peek('preview', { values: asked, slot });
    asking = false;
    if (live.stopped) return;
    live.values = preview?.values ?? [];
    if (preview?.problem && asked === state.values) refuse(preview.problem);
    changed();
    void update();
  };
  return Object.assign(live, { update });
}

function copyPrevious(state: FormState, { previous, unique }: Form, wholeRecord: boolean): void {
  const copies = (i: number) =>
    (wholeRecord ? !unique.includes(i) : i === state.current) && !at(state.rules, i).locked;
  if (previous) state.set(state.values.map((value, i) => (copies(i) ? at(previous, i) : value)));
  else refuse('There is no previous record to copy.');
}

/** One record's form, until it is saved (true) or cancelled (false). `typed` carries over what was typed before. */
export async function fillForm(stage: Stage, entry: Entry, typed?: Map<string, string>): Promise<boolean> {
  const { form, mode, slot, place } = entry;
  const { path, definition, shape, profile } = openDatabase();
  const page = currentPage();
  const state = new FormState(
    definition.fields.map((field, i) => entryRules(field, at(form.ranges, i), page)),
    form.values,
    profile.autoSkip,
  );
  if (typed) state.set(definition.fields.map(({ name }, i) => typed.get(name) ?? at(form.values, i)));
  const key = [path, shape, slot].join();
  if (cancelled?.key === key) state.offerAsUndo(cancelled.values);
  cancelled = undefined;
  const show = () => {
    const values = state.values.map((value, i) => {
      const result = form.calculated.includes(i) ? live.values[i] : undefined;
      return i === state.current ? state.text : (result ?? value);
    });
    const highlighted = mode === 'MODIFY' ? form.prefilled : undefined;
    stage.show(
      <FormView
        {...{ definition, mode, place, values, highlighted }}
        current={state.current}
        cursor={state.cursor}
      />,
    );
  };
  const live = liveResults(state, entry, show);
  try {
    for (;;) {
      show();
      stage.setUnsaved(state.touched);
      void live.update();
      const record = { values: state.values, slot };
      const action = await nextAction('entry', {
        record,
        row: at(layoutOf(definition).places, state.current).row,
      });
      if (action.id === 'cancel') {
        if (!state.touched) return false;
        cancelled = { key, values: state.values };
        setScreen({ justChanged: false });
        say(
          `Not saved. To get the typing back, ${mode === 'ADD' ? 'add' : 'modify it'} again and press Ctrl+Z.`,
        );
        return false;
      }
      if (action.id === 'label') await attempt(() => printLabel(state.values));
      else if (action.id === 'copyRecord' || action.id === 'copyField')
        copyPrevious(state, form, action.id === 'copyRecord');
      else if (!isAccepting(action, state.current, state.values.length)) state.apply(action);
      else {
        try {
          await entry.save(state.values.map(trimPadding), shape, state.touched);
          return true;
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          // Keys meant for the next record would overwrite this one.
          const dropped = dropTypeAhead();
          await tell(
            dropped
              ? new Refusal({
                  ...error.failure,
                  message: `${error.message} Typed after it, and set aside: ${dropped}`,
                })
              : error,
          );
          if (openDatabase().shape !== shape)
            throw new FieldsChanged(definition.fields.map(({ name }, i) => [name, at(state.values, i)]));
          if (error.failure.field !== undefined) state.moveTo(error.failure.field);
        }
      }
    }
  } finally {
    live.stopped = true;
    stage.setUnsaved(false);
  }
}

/** Another program changed the definition under a form. The typed values go to a new one, by name. */
export class FieldsChanged extends Map<string, string> {}
