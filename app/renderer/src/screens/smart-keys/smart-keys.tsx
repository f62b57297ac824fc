import { at, SMART_KEYS } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { CONTEXTS } from '../../commands/table.ts';
import { ask } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { moved } from '../../grid/cells.ts';
import { Heading } from '../../grid/Heading.tsx';
import { List } from '../../grid/List.tsx';
import { Jump } from '../../input/jump.ts';
import { nextAction } from '../../input/next-action.ts';
import { playSmartKey } from '../../input/queue.ts';
import { withScreen } from '../../state/layers.ts';
import { openDatabase, smartKeyName } from '../../state/store.ts';
import { recordInto, smartKeyLines } from './recording.ts';

const BOX = { row: 3, column: 1, width: 80, height: 20 };

function editKey(number: number): Promise<boolean | undefined> {
  const { title, keys } = at(openDatabase().smartKeys, number);
  return ask({
    title: smartKeyName(number),
    questions: {
      title: { label: 'Title', value: title, length: 20 },
      keys: { label: 'Keys', value: keys, help: CONTEXTS.smartKeys.about },
    },
    submit: (typed) => call('saveSmartKey', { number, ...typed }).then(() => true),
  });
}

export function smartKeyMenu(): Promise<void> {
  return withScreen(async (stage) => {
    for (let current = 0; ; ) {
      stage.show(
        <>
          <Heading mode="SMART KEYS" />
          <List
            box={BOX}
            name="Smart keys"
            lines={smartKeyLines().map((line) => ` ${line}`)}
            current={current}
          />
        </>,
      );
      const { smartKeys, inImage } = openDatabase();
      const hidden = [
        ...(at(smartKeys, current).keys ? [] : ['choose', 'clear']),
        ...(inImage ? ['record', 'edit', 'clear'] : []),
      ];
      const action = await nextAction('smartKeys', { hidden });
      const { id } = action;
      if (id === 'back') return;
      if (id === 'choose' || id === 'record') {
        (id === 'choose' ? playSmartKey : recordInto)(current);
        throw new Jump({ command: 'master.' });
      }
      if (id === 'edit') await editKey(current);
      if (id === 'clear' && (await confirm(`Empty ${smartKeyName(current)}?`))) {
        await attempt(() => call('saveSmartKey', { number: current, title: '', keys: '' }));
      }
      current = action.kind === 'point' ? action.target : moved(id, current, SMART_KEYS.length, BOX.height);
    }
  });
}
