import type { ShownRecord } from '@pcfile/main/contract';
import { at, isMultiline, recordsOfView, trimPadding } from 'pcfile-core/pure';
import { call, peek } from '../../bridge/call.ts';
import { CONTEXTS } from '../../commands/table.ts';
import { attempt } from '../../dialogs/attempt.ts';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import { nextActionOrChange } from '../../input/next-action.ts';
import { pushFront } from '../../input/queue.ts';
import { withScreen } from '../../state/layers.ts';
import { refuse } from '../../state/messages.ts';
import { keyOf, nothingFound, openDatabase, screen, setFinding } from '../../state/store.ts';
import { changedMeanwhile } from '../list/aim.ts';
import { FormView } from '../record/FormView.tsx';
import { readNote } from '../record/read-note.ts';
import { MOST_IN_PANEL, RelatedPanel } from '../related/RelatedPanel.tsx';
import { addRelated, goToRelated } from '../related/visit.ts';
import { NoRecord, RECORD_GONE } from './no-record.ts';
import { findFrom, foundRecord, recordAction, type Shown } from './record-actions.ts';

const BACKWARDS = ['up', 'left', 'pageUp'];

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

/** The next record or the previous one, in the list's view or in the index. */
async function neighbourOf(
  record: ShownRecord,
  by: number,
  listed: boolean,
): Promise<ShownRecord | undefined> {
  const selection = recordsOfView(listed ? screen().view : nothingFound().view);
  const { rank } = await call('outline', { selection, summed: [], renewed: false, following: record });
  if (rank === undefined || rank + by < 0) return undefined;
  return (await call('rowsAt', { selection, ranks: [rank + by], calculated: [] }))[0];
}

/** One record on its form. From one that was `listed`, the next is the list's next. */
export function viewRecord(listed: boolean, lookElsewhere: () => Promise<void>): Promise<Shown> {
  return withScreen(async (stage) => {
    const noRecord = new NoRecord();
    /** The person's own command may have deleted the record. The one that has its place is then shown. */
    let released = false;
    for (let focus: Focus | undefined; ; ) {
      const held = await foundRecord();
      if (!held) return 'back';
      const { record, perhaps } = await call('record', held);
      if (!record && released) {
        setFinding({ place: held.place });
        continue;
      }
      released = false;
      if (!record) {
        const { definition } = openDatabase();
        const loss = perhaps ? 'Another program has changed or deleted that record.' : RECORD_GONE;
        stage.show(
          <FormView
            definition={definition}
            values={definition.fields.map(() => '')}
            mode="NO RECORD"
            readOnly
          />,
        );
        setFinding({ place: held.place, record: held });
        noRecord.hasKeyboard(loss);
        const { id } = (await noRecord.nextAction(loss)) ?? {};
        if (id === 'back') return id;
        if (id) setFinding({ place: held.place - Number(BACKWARDS.includes(id)) });
        continue;
      }
      const { place, values } = record;
      const { definition, links = [] } = openDatabase();
      const related =
        links.length > 0 &&
        (await peek('related', { slot: record.slot, id: record.id, most: MOST_IN_PANEL }));
      setFinding({ place, record });
      stage.show(
        <>
          <FormView {...{ definition, place, values }} {...focus} mode="VIEW" readOnly />
          {related && <RelatedPanel {...{ definition, related }} />}
        </>,
      );
      const action = noRecord.hasKeyboard(undefined)
        ? await noRecord.nextAction(undefined)
        : await nextActionOrChange('record', {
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
      const before = openDatabase();
      // It is the next turn of the loop that says so, and sets aside what follows.
      if (id !== 'back' && (await changedMeanwhile()) && !(await call('record', record)).record) {
        if (id === 'modify') pushFront({ kind: 'text', text: keyOf(CONTEXTS.record.commands.modify) });
        continue;
      }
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
        if (next) setFinding({ place: next.place, record: next });
        else refuse(`This is the ${id === 'up' ? 'first' : 'last'} record${listed ? ' of the list' : ''}.`);
      } else if (id === 'findNext') await attempt(() => findFrom(place + 1));
      else if (id === 'matches') return 'matches';
      else if (id === 'pageDown' || id === 'pageUp') return listed ? 'list' : 'all';
      else {
        const view = await attempt(() => recordAction(id, record));
        released = id !== 'modify' && openDatabase() !== before && !screen().message?.alert;
        if (view && view !== 'record') return view;
      }
    }
  });
}
