import { at, cellCount, sliceCells } from 'pcfile-core/pure';
import type { Context } from '../../commands/command.ts';
import { CONTEXTS, type CommandOf } from '../../commands/table.ts';
import { layoutOf } from '../../editing/entry/field-keys.ts';
import type { Question, StopName } from '../../editing/entry/state.ts';
import { STOP_WIDTH } from '../../editing/entry/wording.ts';
import { Lines, Text } from '../../grid/Text.tsx';
import { boxFor, Window } from '../../grid/Window.tsx';
import { nextAction } from '../../input/next-action.ts';
import { enqueue, stopPlaying } from '../../input/queue.ts';
import { TypeAheadGuard } from '../../input/type-ahead.ts';
import { withWindow } from '../../state/layers.ts';
import { beep } from '../../state/sound.ts';
import { keyOf, openDatabase } from '../../state/store.ts';

type Name = StopName | 'clash' | 'hasRelated';
type Shown = Omit<Question, 'context'> & { context: Name };

export function unofferedIn({ context, options }: Shown): string[] {
  return Object.keys(CONTEXTS[context].commands).filter((id) => !options[id]);
}

export function StopWindow({ context, title, lines, options, field }: Shown) {
  const { commands }: Context = CONTEXTS[context];
  const offered = Object.entries(options).flatMap(([id, option]) =>
    option && commands[id] ? [{ id, line: `${keyOf(commands[id]).padEnd(7)}${option.words}` }] : [],
  );
  const width = Math.min(
    STOP_WIDTH,
    Math.max(title.length + 4, ...[...lines, ...offered.map(({ line }) => line)].map(cellCount)),
  );
  const { places } = layoutOf(openDatabase().definition);
  const { row, cells } = places[field] ?? at(places, 0);
  const height = lines.length + offered.length + 1;
  const below = boxFor(width, height, 'bottom');
  // The top of a form says which record it is, so that is covered only to keep the field in sight.
  const covers = row > 11 && row + Math.ceil(cells / STOP_WIDTH) >= below.row;
  const box = covers ? boxFor(width, height, 'top') : below;
  return (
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
    </Window>
  );
}

/** Asks outside the machine. No typing answers it, since that may be meant for the next field or record. */
export function askAt(question: Shown): Promise<string> {
  return withWindow(async (stage) => {
    stage.show(<StopWindow {...question} />);
    stopPlaying();
    beep();
    for (const guard = new TypeAheadGuard(); ; ) {
      const { id } = await nextAction(question.context, { hidden: unofferedIn(question), guard });
      if (id) return id;
    }
  });
}

/** The same, for options that are only words. */
export async function stopAt<Of extends Name>(
  stop: Omit<Shown, 'options'> & { context: Of; options: Partial<Record<CommandOf<Of>, string>> },
): Promise<CommandOf<Of>> {
  const options = Object.entries<string | undefined>(stop.options).map(([id, words]) => [
    id,
    words && { words },
  ]);
  return (await askAt({ ...stop, options: Object.fromEntries(options) })) as CommandOf<Of>;
}
