import type { Form, ShownRecord } from '@pcfile/main/contract';
import type { Definition } from 'pcfile-core/pure';
import {
  at,
  cellCount,
  clockIn,
  currentDesign,
  type Design,
  fieldsProblem,
  trimPadding,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { CONTEXTS, type ContextName } from '../../commands/table.ts';
import { attempt, tell } from '../../dialogs/attempt.ts';
import { entryRules } from '../../editing/entry-rules.ts';
import { marksOf } from '../../editing/typed-number.ts';
import type { Position } from '../../grid/cells.ts';
import { Field } from '../../grid/Field.tsx';
import { type Entered, FormState } from '../../input/form-state.ts';
import { jumpTo } from '../../input/jump.ts';
import { warnOfLostTyping } from '../../input/lost-typing.ts';
import { nextAction } from '../../input/next-action.ts';
import { dropTypeAhead, manner, pushFront } from '../../input/queue.ts';
import type { Stage } from '../../state/layers.ts';
import { say } from '../../state/messages.ts';
import {
  currentPage,
  keyOf,
  openDatabase,
  screen,
  setScreen,
  typeOfField,
  yearPivot,
} from '../../state/store.ts';
import { approved, convertDatabase } from '../define/approve.ts';
import { upgradingIfNeeded } from '../define/upgrade.ts';
import { printLabel } from '../print/label.ts';
import { keepDraft } from './draft.ts';
import { FormView, layoutOf } from './FormView.tsx';
import { copyPrevious, moveByRow, pickValue } from './field-helpers.ts';
import { liveResults } from './live-results.ts';
import { inField } from './NoteView.tsx';
import { actOnNote } from './note-box.tsx';
import { settleFields, storedValues } from './stops.tsx';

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
  /** Throw a `Refusal` to go on editing. */
  save(values: string[], shape: string, touched: boolean): Promise<void>;
}

/** Typing that goes on in a new form, by field name. */
export class CarriedOver {
  constructor(
    readonly fields: ReadonlyMap<string, Entered>,
    /** Set when the database was widened or converted for this record, which is then saved at once. */
    readonly widened = false,
  ) {}
}

/** What saves a cell and then moves in the list. */
const MOVES_ON: Record<string, string> = { next: 'Tab', previous: 'Shift+Tab', down: 'Down', up: 'Up' };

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
  const { definition, profile } = openDatabase();
  const setting = {
    page: currentPage(),
    marks: marksOf(screen().locale),
    pivot: yearPivot(),
    now: new Date(),
  };
  const rules = definition.fields.map((field, i) =>
    entryRules(field, at(form.ranges, i), at(form.values, i), setting),
  );
  const state = new FormState(rules, form.values, { record: true, autoSkip: profile.autoSkip });
  const typed = rules.flatMap(({ name }, i) =>
    carried?.fields.has(name) ? [[i, carried.fields.get(name) as Entered] as const] : [],
  );
  state.set(new Map(typed));
  return state;
}

function carryOver(state: FormState, widened = false): CarriedOver {
  return new CarriedOver(
    new Map(state.fields.flatMap((field, i) => (state.changed(i) ? [[at(state.rules, i).name, field]] : []))),
    widened,
  );
}

function designWith(field: number, length: number): Design {
  const design = currentDesign(openDatabase().definition);
  return { ...design, fields: design.fields.with(field, { ...at(design.fields, field), length }) };
}

function canHold(field: number, length: number): boolean {
  const { fields } = openDatabase().definition;
  return (
    !typeOfField(at(fields, field)).form &&
    !fieldsProblem(designWith(field, length).fields, currentPage(), fields)
  );
}

/** Gives the whole of a heading that the screen had no room for. */
function tellOfField(definition: Definition, state: FormState): void {
  const { heading } = at(definition.fields, state.current);
  const shortened =
    heading &&
    state.justEntered &&
    !definition.picture.some((line) => line.includes(currentPage().adapt(heading).text));
  if (shortened && !screen().message) say(heading);
}

/** True once the record is saved. */
async function saveForm(state: FormState, entry: Entry, shape: string, show: () => void): Promise<boolean> {
  const settled = await settleFields(state, show, canHold);
  if (settled === 'mend') return false;
  if (settled === 'convert') {
    if (await convertDatabase()) throw carryOver(state, true);
    return false;
  }
  if (settled !== 'settled') {
    const widened = await upgradingIfNeeded(
      designWith(settled.field, currentPage().size(settled.text)),
      async (design) =>
        (await approved(design)) && call('restructure', { shape, design, allowLoss: false }).then(() => true),
    );
    if (!widened) return false;
    state.put(settled.field, settled.text);
    throw carryOver(state, true);
  }
  await entry.save(storedValues(state).map(trimPadding), shape, state.touched);
  warnOfLostTyping(state, WHERE_SAVES_END);
  return true;
}

async function refused(error: Refusal, state: FormState, shape: string): Promise<void> {
  // Keys meant for the next record would overwrite this one.
  const dropped = dropTypeAhead();
  const message = dropped ? `${error.message} Typed after it, and set aside: ${dropped}` : error.message;
  await tell(new Refusal({ ...error.failure, message }));
  if (openDatabase().shape !== shape) throw carryOver(state);
  if (error.failure.field !== undefined) state.moveTo(error.failure.field);
}

/** One record's form, until it is saved (true) or cancelled (false). It throws `CarriedOver` if the fields change. */
export async function fillForm(stage: Stage, entry: Entry, carried?: CarriedOver): Promise<boolean> {
  const { form, seen, start } = entry;
  const cell = start?.cell;
  const { path, definition, shape } = openDatabase();
  const state = stateFor(entry, carried);
  const key = [path, shape, seen?.slot].join();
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
        <Field {...cell} {...shown} name={field.name} target={state.current} length={length} />,
      );
    }
    const values = storedValues(state).map((value, i) =>
      form.calculated.includes(i) ? (live.values[i] ?? value) : value,
    );
    const look = seen ? { mode: 'MODIFY', place: seen.place, highlighted: form.prefilled } : { mode: 'ADD' };
    stage.show(
      <FormView
        {...{ definition, cursor, anchor, ...look }}
        values={values.with(state.current, text)}
        current={state.current}
        meant={values[state.current]}
      />,
    );
  };
  const live = liveResults(state, form, seen?.slot, show);
  const draft = keepDraft(state, seen);
  const save = () =>
    saveForm(state, entry, shape, show).catch(async (error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
      return refused(error, state, shape).then(() => false);
    });
  const typedOn = () => {
    stage.setUnsaved(state.touched);
    draft.update();
  };
  try {
    if (carried?.widened && (await save())) return true;
    for (;;) {
      show();
      typedOn();
      void live.update();
      const place = { ...at(layoutOf(definition).places, state.current), ...cell };
      tellOfField(definition, state);
      const clock = () => clockIn(typeOfField(at(definition.fields, state.current)), new Date());
      const locked = at(state.rules, state.current).locked !== undefined;
      const hidden = [
        ...(clock() && !locked ? [] : ['today']),
        ...(locked ? ['choices'] : []),
        ...(at(state.rules, state.current).multiline ? ['choices'] : ['note']),
        ...(cell ? ['copyRecord', 'firstField', 'lastField'] : []),
      ];
      const action = await nextAction(cell ? 'cell' : 'entry', {
        record: { values: storedValues(state), slot: seen?.slot },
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
      if (await actOnNote(state, action, at(definition.fields, state.current), place.cells, typedOn))
        continue;
      const onward = cell && MOVES_ON[id ?? ''];
      if (state.accepts(action) || onward || (cell && id === 'enter')) {
        if ((cell && !state.changed(start.field)) || (await save())) {
          if (onward) pushFront({ kind: 'key', key: onward });
          return true;
        }
      } else if (id === 'label') await attempt(() => printLabel(storedValues(state)));
      else if (id === 'anywhere') jumpTo({ command: 'master.anywhere' });
      else if (id === 'choices') await attempt(() => pickValue(state, shape, place.row));
      else if (id === 'today') state.put(state.current, clock() ?? '');
      else if (id === 'copyRecord' || id === 'copyField') copyPrevious(state, form, id === 'copyRecord');
      else if (!((id === 'up' || id === 'down') && moveByRow(state, place, id === 'up' ? -1 : 1)))
        state.apply(action);
      if (manner().set === 'classic') warnOfLostTyping(state, ['entry']);
    }
  } finally {
    live.stopped = true;
    draft.end();
    stage.setUnsaved(false);
  }
}
