import { isNumeric, labelFor } from 'pcfile-core/pure';
import { attempt } from '../../dialogs/attempt.ts';
import { misfitOf, pointAt } from '../../editing/entry/fit.ts';
import { FormState } from '../../input/form-state.ts';
import { nextAction } from '../../input/next-action.ts';
import { keyMode } from '../../input/queue.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse, say } from '../../state/messages.ts';
import { currentPage, openDatabase, typeOfField } from '../../state/store.ts';
import { convertDatabase } from '../define/approve.ts';
import { FormView } from './FormView.tsx';
import { askAt } from './stop-window.tsx';

const ROOM_FOR_WORDS = 24;

const LOOKS = {
  searchForm: {
    mode: 'SEARCH',
    prompt: 'Type what to look for: MIT begins with, ~MIT contains, ?MITT sounds like.',
  },
  globalForm: {
    mode: 'NEW VALUES',
    prompt: 'Type the new values. One blank empties a field; the others stay as they are.',
  },
};

/** Stops at each field that would store something other than what was typed. */
async function isStorable(state: FormState, show: () => void): Promise<boolean> {
  for (let field = 0; field < state.fields.length; ) {
    const room = { page: currentPage(), classic: keyMode().set === 'classic', canHold: () => false };
    const misfit = misfitOf(state, field, room);
    if (typeof misfit === 'string') {
      refuse(misfit);
      return false;
    }
    if (misfit) {
      pointAt(state, misfit);
      show();
      const remedy = misfit.options[await askAt(misfit)]?.remedy;
      if (!remedy || (remedy.refit && !(await attempt(convertDatabase)))) return false;
      for (const [index, text] of remedy.put ?? []) state.put(index, text);
    } else field++;
  }
  return true;
}

/** The entry form filled with stars, where only what is typed counts. Undefined if the user cancels. */
export function patternForm<Result>(
  context: keyof typeof LOOKS,
  submit: (values: string[]) => Promise<Result | undefined>,
) {
  const { definition } = openDatabase();
  // A search needs room for the ~ or ? before a whole value.
  const spare = context === 'searchForm' ? 1 : 0;
  const rules = definition.fields.map((field) => {
    const { kind, stated } = typeOfField(field);
    // A value may be written in another way than it is stored.
    const room = stated && kind !== 'text' ? ROOM_FOR_WORDS : spare;
    return { name: labelFor(field), length: field.length + room, numeric: isNumeric(field) };
  });
  const state = new FormState(
    rules,
    rules.map(() => ''),
    { record: true },
  );
  const { mode, prompt } = LOOKS[context];
  say(prompt);
  return withScreen(async (stage) => {
    const show = () => {
      const { cursor, anchor } = state.field();
      stage.show(
        <FormView
          {...{ definition, mode, cursor, anchor }}
          values={state.values}
          current={state.current}
          filler="*"
        />,
      );
    };
    for (;;) {
      show();
      const action = await nextAction(context);
      if (action.id === 'cancel') return undefined;
      if (!state.accepts(action)) state.apply(action);
      else {
        if (context === 'globalForm' && !(await isStorable(state, show))) continue;
        const result = await attempt(() => submit(state.values));
        if (result !== undefined) return result;
      }
    }
  });
}
