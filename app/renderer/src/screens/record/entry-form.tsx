import type { Form, ShownRecord } from '@pcfile/main/contract';
import { at, cellCount, clockIn, type Definition, labelFor, trimPadding } from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { CONTEXTS, type ContextName } from '../../commands/table.ts';
import { attempt, tell } from '../../dialogs/attempt.ts';
import { interrupt } from '../../dialogs/confirm.tsx';
import { entryRules } from '../../editing/entry-rules.ts';
import { marksOf } from '../../editing/typed-number.ts';
import type { Position } from '../../grid/cells.ts';
import { Field } from '../../grid/Field.tsx';
import { Origin } from '../../grid/Origin.tsx';
import { type Entered, FormState } from '../../input/form-state.ts';
import { jumpTo } from '../../input/jump.ts';
import { warnOfLostTyping } from '../../input/lost-typing.ts';
import { nextAction } from '../../input/next-action.ts';
import { keyMode, pushFront } from '../../input/queue.ts';
import { dropAside, guardRefusal, replayAside } from '../../input/type-ahead.ts';
import type { Stage } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import {
  currentPage,
  keyOf,
  openDatabase,
  screen,
  setScreen,
  typeOfField,
  yearPivot,
} from '../../state/store.ts';
import { printLabel } from '../print/label.ts';
import { keepDraft } from './draft.ts';
import { FormView, layoutOf } from './FormView.tsx';
import { copyPrevious, moveByRow, pickValue } from './field-helpers.ts';
import { FormPath, stopFor } from './form-path.ts';
import { liveResults } from './live-results.ts';
import { type CarriedOver, carryOver, makeFit } from './make-fit.ts';
import { movesOn } from './move-on.ts';
import { inField } from './NoteView.tsx';
import { actOnNote } from './note-box.tsx';
import { checkValue, storedValues } from './stops.ts';

/** The field to begin in. With a `cell`, only that field is edited, there and not on the form. */
export interface Start {
  field: number;
  cell?: Position & { cells: number };
}

export interface Entry {
  form: Form;
  /** The record that is being modified; undefined for a new one. */
  seen?: ShownRecord;
  start?: Start;
  /** The heading's word for a form that neither adds nor modifies. It keeps no draft, and offers no stored values. */
  blindMode?: string;
  /** Has a say once the field `left` has passed its checks, or without it before the save. False stays. */
  review?(state: FormState, show: () => void, left?: number): Promise<boolean>;
  /** Throw a `Refusal` to go on editing. */
  save(values: string[], shape: string, touched: boolean): Promise<void>;
}

/** What saves a cell and then moves in the list. */
const MOVES_ON: Record<string, string> = { next: 'Tab', previous: 'Shift+Tab', down: 'Down', up: 'Up' };

const FORWARD = ['accept', 'enter', 'next', 'down'];
const ELSEWHERE = ['previous', 'up', 'firstField', 'lastField'];

const WHERE_SAVES_END: readonly ContextName[] = [
  'entry',
  'cell',
  'record',
  'browse',
  'duplicates',
  'find',
  'master',
];

/** What was typed in the form that was cancelled last. */
let cancelled: { key: string; fields: readonly Entered[] } | undefined;

function stateFor({ form }: Entry, carried?: CarriedOver): FormState {
  const { definition } = openDatabase();
  const setting = {
    page: currentPage(),
    marks: marksOf(screen().locale),
    pivot: yearPivot(),
    now: new Date(),
  };
  const rules = definition.fields.map((field, i) =>
    entryRules(field, at(form.ranges, i), at(form.values, i), setting),
  );
  const state = new FormState(rules, form.values, { record: true });
  const typed = definition.fields.flatMap(({ name }, i) =>
    carried?.fields.has(name) ? [[i, carried.fields.get(name) as Entered] as const] : [],
  );
  state.set(new Map(typed));
  return state;
}

/** Says that a field is calculated, or gives the whole of a heading that the screen had no room for. */
function tellOfField(definition: Definition, state: FormState, form: Form): void {
  const { name, heading } = at(definition.fields, state.current);
  if (state.justEntered && form.calculated.includes(state.current) && !screen().message)
    say(`${heading || name} is calculated, and needs no typing.`);
  const shortened =
    heading &&
    state.justEntered &&
    !definition.picture.some((line) => line.includes(currentPage().adapt(heading).text));
  if (shortened && !screen().message) say(heading);
}

/** One record's form, until it is saved (true) or cancelled (false). It throws `CarriedOver` if the fields change. */
export async function fillForm(stage: Stage, entry: Entry, carried?: CarriedOver): Promise<boolean> {
  const { form, seen, start, blindMode } = entry;
  const cell = start?.cell;
  const { path: header, definition, shape } = openDatabase();
  const state = stateFor(entry, carried);
  const key = [header, shape, seen?.id, blindMode].join();
  if (start) state.moveTo(start.field);
  if (cancelled?.key === key && !cell) state.offerAsUndo(cancelled.fields);
  cancelled = undefined;
  const show = () => {
    // A check may have stopped the save at another field, which the message names.
    if (cell && state.current !== start.field) state.moveTo(start.field);
    const { text, cursor, anchor } = state.field();
    const field = at(definition.fields, state.current);
    if (cell) {
      const shown = inField(field, { text, cursor, anchor }, cell.cells);
      const length = Math.max(field.length, cellCount(shown.text));
      return stage.show(
        <Origin shift={cell.column - 2}>
          <Field
            {...cell}
            {...shown}
            column={2}
            name={labelFor(field)}
            target={state.current}
            length={length}
          />
        </Origin>,
      );
    }
    const values = storedValues(state).map((value, i) =>
      form.calculated.includes(i) ? (live.values[i] ?? value) : value,
    );
    const look = seen
      ? { mode: 'MODIFY', place: seen.place, highlighted: form.prefilled }
      : { mode: blindMode ?? 'ADD' };
    stage.show(
      <FormView
        {...{ definition, cursor, anchor, ...look }}
        values={values.with(state.current, text)}
        current={state.current}
        meant={values[state.current]}
        skipped={(index) => path.isSkipped(index)}
      />,
    );
  };
  const live = liveResults(state, form, seen, show);
  const draft = blindMode ? undefined : keepDraft(state, seen);
  const path = new FormPath(
    state,
    {
      shape,
      stored: seen && { slot: seen.slot, id: seen.id },
      calculated: form.calculated,
      unchecked: Boolean(blindMode),
    },
    show,
  );
  const unlessRefused = (step: () => Promise<boolean>) =>
    step().catch(async (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      if (error.failure.code === 'cancelled') await tell(error).then(guardRefusal);
      else await stopFor(state, show, error.failure);
      if (openDatabase().shape !== shape) throw carryOver(state);
      return false;
    });
  const save = () =>
    unlessRefused(async () => {
      const storing = state.touched || seen !== undefined;
      if (!(await makeFit(state, shape, show))) return false;
      if (storing && !((await (entry.review?.(state, show) ?? true)) && (await path.maySave()))) return false;
      await entry.save(storedValues(state).map(trimPadding), shape, state.touched);
      warnOfLostTyping(state, WHERE_SAVES_END);
      return true;
    });
  const mayLeave = (id: string) =>
    unlessRefused(
      async () =>
        (await checkValue(state, state.current)) &&
        (await path.mayLeave(state.touched && id !== 'down')) &&
        (entry.review?.(state, show, state.current) ?? true),
    );
  /** The step that was stopped, which what is set aside was meant to follow. */
  let stopped: { id: string; field: number } | undefined;
  /** Leaves the field forwards, or accepts the form. True once the record is saved. */
  const goOn = async (id: string): Promise<boolean> => {
    stopped = { id, field: state.current };
    if (id === 'accept') return save();
    if (!(await mayLeave(id))) return false;
    const standard = keyMode().set === 'standard';
    const ends = id === 'enter' || (id === 'next' && standard && !seen && state.touched);
    if (!ends || state.neighbour(1) !== undefined) {
      stopped = undefined;
      return !state.apply({ kind: 'command', id: 'next' });
    }
    const asks = standard && state.touched && screen().appearance.asksToSave;
    return (!asks || (await interrupt('Save this record?'))) && save();
  };
  const typedOn = () => {
    stage.setUnsaved(state.touched);
    draft?.update();
  };
  try {
    await attempt(() => path.begin());
    if (path.isSkipped(state.current) && !start) state.apply({ kind: 'command', id: 'firstField' });
    if (carried?.widened && (await save())) return true;
    for (;;) {
      show();
      typedOn();
      void live.update();
      const place = { ...at(layoutOf(definition).places, state.current), ...cell };
      tellOfField(definition, state, form);
      const clock = () => clockIn(typeOfField(at(definition.fields, state.current)), new Date());
      const locked = at(state.rules, state.current).locked !== undefined;
      const hidden = [
        ...(clock() && !locked ? [] : ['today']),
        ...(locked ? ['choices'] : []),
        ...(at(state.rules, state.current).multiline ? ['choices'] : ['note']),
        ...(cell ? ['copyRecord', 'firstField', 'lastField'] : []),
        ...(screen().aside ? (seen ? ['replay'] : []) : ['replay', 'dropAside']),
        ...(blindMode
          ? ['copyRecord', 'copyField', ...(at(state.rules, state.current).type?.choices ? [] : ['choices'])]
          : []),
      ];
      const action = await nextAction(cell ? 'cell' : 'entry', {
        record: { ...seen, values: storedValues(state) },
        row: place.row,
        hidden,
      });
      const { id } = action;
      if (id === 'cancel') {
        if (!state.touched || cell) return false;
        cancelled = { key, fields: state.fields };
        setScreen({ justChanged: false });
        say(
          `Not saved. To get the typing back, ${seen ? 'modify it' : 'add'} again and press ${keyOf(CONTEXTS.entry.commands.undoTyping)}.`,
        );
        return false;
      }
      const field = at(definition.fields, state.current);
      if (await actOnNote(state, action, { field, cells: place.cells, inCell: Boolean(cell) }, typedOn))
        continue;
      const onward = cell && MOVES_ON[id === 'enter' && keyMode().set === 'standard' ? 'down' : (id ?? '')];
      if ((id === 'up' || id === 'down') && !cell && moveByRow(state, place, id === 'up' ? -1 : 1)) continue;
      if (cell && (onward || id === 'accept' || id === 'enter')) {
        if (!state.changed(start.field) || (await save())) {
          if (onward) pushFront({ kind: 'key', key: onward });
          return true;
        }
      } else if (id && FORWARD.includes(id)) {
        if (await goOn(id)) return true;
      } else if (id === 'replay') {
        replayAside();
        if (stopped) state.moveTo(stopped.field);
        if (stopped && (await goOn(stopped.id))) return true;
      } else if (id === 'dropAside') dropAside();
      else if (id === 'label') await attempt(() => printLabel(storedValues(state)));
      else if (id === 'anywhere') jumpTo({ command: 'master.anywhere' });
      else if (id === 'choices') await attempt(() => pickValue(state, shape, place.row));
      else if (id === 'today') state.put(state.current, clock() ?? '');
      else if (id === 'copyRecord' || id === 'copyField') copyPrevious(state, form, id === 'copyRecord');
      else if (action.kind === 'point' || (id && ELSEWHERE.includes(id))) {
        await attempt(() => path.refresh());
        const passedOver =
          action.kind === 'point' &&
          action.target !== state.current &&
          path.isSkipped(action.target) &&
          definition.fields[action.target];
        if (passedOver) refuse(`${labelFor(passedOver)} is skipped when ${passedOver.checks?.skipIf}.`);
        else state.apply(action);
      } else {
        const before = state.field();
        state.apply(action);
        const typed =
          action.kind === 'text' &&
          (state.field().cursor !== before.cursor || before.anchor !== undefined) &&
          state.field().anchor === undefined;
        if (typed && !cell && movesOn(state) && (await goOn('next'))) return true;
      }
      if (keyMode().set === 'classic') warnOfLostTyping(state, ['entry']);
    }
  } finally {
    live.stopped = true;
    draft?.end();
    stage.setUnsaved(false);
  }
}
