import type { Form, RecordRef } from '@pcfile/main/contract';
import { at } from 'pcfile-core/pure';
import { peek } from '../../bridge/call.ts';
import type { Entered, FormState } from '../../input/form-state.ts';
import { refuse } from '../../state/messages.ts';
import { currentPage } from '../../state/store.ts';
import { storedValues } from './stops.ts';

/** Asks for the calculated fields in the background, one request at a time, so that typing never waits. */
export function liveResults(state: FormState, form: Form, seen: RecordRef | undefined, changed: () => void) {
  const live = { values: [] as string[], stopped: form.calculated.length === 0 };
  let asked: readonly Entered[] | undefined;
  let asking = false;
  const update = async () => {
    if (live.stopped || asking || asked === state.fields || (!seen && !state.touched)) return;
    [asked, asking] = [state.fields, true];
    // A number or a date can be longer than its field until it is finished.
    const values = storedValues(state).map((value, i) =>
      currentPage().size(value) > at(state.rules, i).length || !currentPage().has(value) ? '' : value,
    );
    const preview = await peek('preview', { values, record: seen && { slot: seen.slot, id: seen.id } });
    asking = false;
    if (live.stopped) return;
    live.values = preview?.values ?? [];
    if (preview?.problem && asked === state.fields) refuse(preview.problem);
    changed();
    void update();
  };
  return Object.assign(live, { update });
}
