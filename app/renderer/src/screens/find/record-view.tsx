import type { ShownRecord } from '@pcfile/main/contract';
import { ALL_RECORDS, at, isMultiline, recordsOfView, trimPadding } from 'pcfile-core/pure';
import { call, peek } from '../../bridge/call.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { pushFront } from '../../input/queue.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse } from '../../state/messages.ts';
import { nothingFound, openDatabase, screen, setFinding } from '../../state/store.ts';
import { FormView, layoutOf } from '../record/FormView.tsx';
import { readNote } from '../record/note-box.tsx';
import { MOST_IN_PANEL, RelatedPanel } from '../related/RelatedPanel.tsx';
import { addRelated, goToRelated } from '../related/visit.ts';
import { findFrom, recordAction, type Shown } from './record-actions.ts';

type Focus = { current: number; cursor: number };

/** Shows more of a field that hides some of its text, and then goes on to the next. */
function turned(focus: Focus | undefined, values: string[]): Focus {
  const { places } = layoutOf(openDatabase().definition);
  if (!focus) return { current: 0, cursor: 0 };
  const { cells } = at(places, focus.current);
  const seen = Math.max(cells, focus.cursor + 1);
  const note = isMultiline(at(openDatabase().definition.fields, focus.current));
  const length = note ? 0 : trimPadding(at(values, focus.current)).length;
  if (seen < length) return { ...focus, cursor: Math.min(length, seen + cells) - 1 };
  return { current: (focus.current + 1) % values.length, cursor: 0 };
}

/** The record that was `shown`, wherever it is now, unless the user has asked for another place or it is gone. */
async function recordAtPlace(shown?: ShownRecord): Promise<ShownRecord | undefined> {
  const same = shown?.place === screen().finding.place && (await call('record', shown)).record;
  return (
    same ||
    (await call('rows', { selection: ALL_RECORDS, from: Math.max(0, screen().finding.place - 1), count: 1 }))
      .rows[0]
  );
}

/** The place of the next record or the previous one, in the list's view or in the index. */
async function neighbourOf(record: ShownRecord, by: number, listed: boolean): Promise<number | undefined> {
  const selection = recordsOfView(listed ? screen().view : nothingFound().view);
  const { rank } = await call('outline', { selection, summed: [], renewed: false, following: record });
  if (rank === undefined || rank + by < 0) return undefined;
  return (await call('rowsAt', { selection, ranks: [rank + by], calculated: [] }))[0]?.place;
}

/** One record on its form. From one that was `listed`, the next is the list's next. */
export function viewRecord(listed: boolean, lookElsewhere: () => Promise<void>): Promise<Shown> {
  return withScreen(async (stage) => {
    let shown: ShownRecord | undefined;
    for (let focus: Focus | undefined; ; ) {
      const record = await recordAtPlace(shown);
      if (!record) return 'back';
      const { place, values } = record;
      const { definition, links = [] } = openDatabase();
      const related =
        links.length > 0 &&
        (await peek('related', { slot: record.slot, id: record.id, most: MOST_IN_PANEL }));
      shown = record;
      setFinding({ place });
      stage.show(
        <>
          <FormView {...{ definition, place, values }} {...focus} mode="VIEW" readOnly />
          {related && <RelatedPanel {...{ definition, related }} />}
        </>,
      );
      const action = await nextActionOrChange('record', {
        record,
        hidden: [
          ...(links.length > 0 ? [] : ['related']),
          ...(links.some(({ hasKey }) => hasKey) ? [] : ['addRelated']),
          ...(screen().finding.search ? [] : ['findNext', 'matches']),
          ...(definition.fields.some((field, i) => isMultiline(field) && values[i]) ? [] : ['note']),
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
      else if (id === 'related') await attempt(() => goToRelated(record, lookElsewhere));
      else if (id === 'addRelated') await attempt(() => addRelated(record));
      else if (id === 'turn') focus = turned(focus, values);
      else if (id === 'down' || id === 'up') {
        const next = await attempt(() => neighbourOf(record, id === 'up' ? -1 : 1, listed));
        if (next) setFinding({ place: next });
        else refuse(`This is the ${id === 'up' ? 'first' : 'last'} record${listed ? ' of the list' : ''}.`);
      } else if (id === 'findNext') await attempt(() => findFrom(place + 1));
      else if (id === 'matches') return 'matches';
      else if (id === 'pageDown' || id === 'pageUp') return listed ? 'list' : 'all';
      else {
        const view = await attempt(() => recordAction(id, record));
        if (view === 'record') shown = undefined;
        else if (view) return view;
      }
    }
  });
}
