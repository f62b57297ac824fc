import type { ShownRecord } from '@pcfile/main/contract';
import { ALL_RECORDS, at, isNote, trimPadding } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { pushFront } from '../../input/queue.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { FormView, layoutOf } from '../record/FormView.tsx';
import { readNote } from '../record/note-box.tsx';
import { BROWSE_LINES } from './BrowseView.tsx';
import { findFrom, recordAction, type View } from './record-actions.ts';
import { finding } from './searching.ts';

type Focus = { current: number; cursor: number };

/** Shows more of a field that hides some of its text, and then goes on to the next. */
function turned(focus: Focus | undefined, values: string[]): Focus {
  const { places } = layoutOf(openDatabase().definition);
  if (!focus) return { current: 0, cursor: 0 };
  const { cells } = at(places, focus.current);
  const seen = Math.max(cells, focus.cursor + 1);
  const note = isNote(at(openDatabase().definition.fields, focus.current));
  const length = note ? 0 : trimPadding(at(values, focus.current)).length;
  if (seen < length) return { ...focus, cursor: Math.min(length, seen + cells) - 1 };
  return { current: (focus.current + 1) % values.length, cursor: 0 };
}

/** The record that was `shown`, wherever it is now, unless the user has asked for another place or it is gone. */
async function recordAtPlace(shown?: ShownRecord): Promise<ShownRecord | undefined> {
  const same = shown?.place === finding.place && (await call('record', shown)).record;
  return (
    same ||
    (await call('rows', { selection: ALL_RECORDS, from: Math.max(0, finding.place - 1), count: 1 })).rows[0]
  );
}

/** One record on its form. */
export function viewRecord(): Promise<View> {
  return withScreen(async (stage) => {
    let shown: ShownRecord | undefined;
    for (let focus: Focus | undefined; ; ) {
      const record = await recordAtPlace(shown);
      if (!record) return 'back';
      const { place, values } = record;
      const { definition, count } = openDatabase();
      [shown, finding.place] = [record, place];
      stage.show(<FormView {...{ definition, place, values }} {...focus} mode="VIEW" readOnly />);
      const action = await nextActionOrChange('record', {
        record,
        hidden: [
          ...(finding.search ? [] : ['findNext', 'matches']),
          ...(definition.fields.some((field, i) => isNote(field) && values[i]) ? [] : ['note']),
        ],
      });
      if (!action) continue;
      const { id } = action;
      // A click on a field is meant to edit it; what is typed next must not run as commands.
      if (action.kind === 'point' && action.how === 'drag') continue;
      if (action.kind === 'point' && !openDatabase().readOnlyReason) {
        pushFront(action);
        await attempt(() => recordAction('modify', record));
      } else if (action.kind === 'point') focus = { current: action.target, cursor: 0 };
      else if (id === 'note') await readNote(definition.fields, values, focus?.current);
      else if (id === 'turn') focus = turned(focus, values);
      else if (id === 'down' || id === 'up') {
        if (place === (id === 'up' ? 1 : count))
          refuse(`This is the ${id === 'up' ? 'first' : 'last'} record.`);
        else finding.place += id === 'up' ? -1 : 1;
      } else if (id === 'findNext') await attempt(() => findFrom(place + 1));
      else if (id === 'matches') return 'matches';
      else if (id === 'pageDown' || id === 'pageUp') {
        if (id === 'pageUp') finding.place = Math.max(1, place - BROWSE_LINES + 1);
        return 'all';
      } else {
        const view = await attempt(() => recordAction(id, record));
        if (view && view !== 'record') return view;
      }
    }
  });
}
