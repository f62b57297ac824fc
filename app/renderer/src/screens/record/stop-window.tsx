import { at, cellCount, sliceCells, wrapText } from 'pcfile-core/pure';
import type { Context } from '../../commands/command.ts';
import { CONTEXTS, type CommandOf } from '../../commands/table.ts';
import { READER_WIDTH } from '../../dialogs/reader.tsx';
import { Lines, Text } from '../../grid/Text.tsx';
import { boxFor, Window } from '../../grid/Window.tsx';
import { nextAction } from '../../input/next-action.ts';
import { enqueue, stopPlaying } from '../../input/queue.ts';
import { TypeAheadGuard } from '../../input/type-ahead.ts';
import { withWindow } from '../../state/layers.ts';
import { beep } from '../../state/sound.ts';
import { keyOf, openDatabase } from '../../state/store.ts';
import { layoutOf } from './FormView.tsx';

type StopName =
  | 'refusedKeys'
  | 'whichReading'
  | 'lackingLetters'
  | 'failedCheck'
  | 'offThePath'
  | 'difference'
  | 'clash'
  | 'hasRelated';

/** Why typing stops at a field, for the user to settle. */
interface Stop<Name extends StopName> {
  context: Name;
  title: string;
  lines: string[];
  options: Partial<Record<CommandOf<Name>, string>>;
  field: number;
}

const MOST_ROWS = 3;

export function quotation(label: string, text: string): string[] {
  const lines = wrapText(text || '(blank)', READER_WIDTH - 10);
  const shown =
    lines.length > MOST_ROWS ? lines.slice(-MOST_ROWS).with(0, `...${lines.at(-MOST_ROWS)}`) : lines;
  return shown.map((line, i) => (i === 0 ? label : '').padEnd(7) + line);
}

/** No typing answers it, since that may be meant for the next field or record. */
export function stopAt<Name extends StopName>({ context, title, lines, options, field }: Stop<Name>) {
  const { commands }: Context = CONTEXTS[context];
  const offered = Object.entries<string | undefined>(options).flatMap(([id, words]) =>
    words && commands[id] ? [{ id, line: `${keyOf(commands[id]).padEnd(7)}${words}` }] : [],
  );
  const hidden = Object.keys(commands).filter((id) => !offered.some((option) => option.id === id));
  const width = Math.min(
    READER_WIDTH,
    Math.max(title.length + 4, ...[...lines, ...offered.map(({ line }) => line)].map(cellCount)),
  );
  const { row, cells } = at(layoutOf(openDatabase().definition).places, field);
  const height = lines.length + offered.length + 1;
  const below = boxFor(width, height, 'bottom');
  // The top of a form says which record it is, so that is covered only to keep the field in sight.
  const covers = row > 11 && row + Math.ceil(cells / READER_WIDTH) >= below.row;
  const box = covers ? boxFor(width, height, 'top') : below;
  return withWindow(async (stage) => {
    stage.show(
      <Window box={box} title={title} role="alertdialog" focused>
        <Lines {...box} lines={lines} />
        {offered.map(({ id, line }, i) => (
          <Text
            key={id}
            row={box.row + lines.length + 1 + i}
            column={box.column}
            text={sliceCells(line, 0, width)}
            className="accent"
            role="button"
            onClick={() => enqueue({ kind: 'command', id })}
          />
        ))}
      </Window>,
    );
    stopPlaying();
    beep();
    for (const guard = new TypeAheadGuard(); ; ) {
      const { id } = await nextAction(context, { hidden, guard });
      if (id) return id;
    }
  });
}
