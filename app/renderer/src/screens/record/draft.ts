import type { SeenRecord } from '@pcfile/main/contract';
import { at } from 'pcfile-core/pure';
import { peek } from '../../bridge/call.ts';
import type { Entered, FormState } from '../../input/form-state.ts';

/** So that fast typing costs one write for several keys. */
const DELAY_MS = 150;

/** Keeps what is typed in a form on the disk, until the form is saved or cancelled. */
export function keepDraft(state: FormState, seen?: SeenRecord) {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let written: readonly Entered[] | undefined;
  const write = () => {
    clearTimeout(timer);
    timer = undefined;
    if (written === state.fields || (!written && !state.touched)) return;
    written = state.fields;
    const fields = state.fields.map(({ text, refused, byHand }, i) => ({
      name: at(state.rules, i).shortName ?? '',
      text,
      refused: [...refused],
      byHand,
      changed: state.changed(i),
    }));
    void peek('keepDraft', {
      draft: state.touched
        ? { fields, seen: seen && { slot: seen.slot, id: seen.id, values: seen.values } }
        : undefined,
    });
  };
  addEventListener('beforeunload', write);
  return {
    update() {
      if (written !== state.fields) timer ??= setTimeout(write, DELAY_MS);
    },
    end() {
      clearTimeout(timer);
      removeEventListener('beforeunload', write);
      if (written) void peek('keepDraft', {});
    },
  };
}
