import { Text } from '../grid/Text.tsx';
import { boxFor, Window } from '../grid/Window.tsx';
import { nextAction } from '../input/next-action.ts';
import { holdingTypeAhead } from '../input/queue.ts';
import { withWindow } from '../state/layers.ts';
import { screen } from '../state/store.ts';
import { READER_WIDTH, scrolling, wrapped } from './reader.tsx';

/** A short question goes under the picture, where it hides no data. */
function confirmBelow(question: string): Promise<boolean> {
  const box = boxFor(question.length + 8, 1, 'below');
  return withWindow(async (stage) => {
    stage.show(
      <Window box={box} title="" name={question} role="alertdialog" focused>
        <Text row={box.row} column={box.column} text={`${question} Y or N`} />
      </Window>,
    );
    for (;;) {
      const { id } = await nextAction('confirm');
      if (id === 'yes' || id === 'no') return id === 'yes';
    }
  });
}

export async function confirm(question: string, details: readonly string[] = []): Promise<boolean> {
  if (details.length === 0 && question.length <= READER_WIDTH - 8) return confirmBelow(question);
  const title = question.length <= READER_WIDTH - 12 ? `${question} Y or N` : 'Y or N';
  const lines = wrapped(title === 'Y or N' ? [question, ...details] : details);
  return (await scrolling('confirm', title, lines, ['yes', 'no'])) === 'yes';
}

export function askRetry(problem: string): Promise<boolean> {
  const safe = screen().unsaved > 0 ? 'What you typed is still here.' : 'Nothing has been changed.';
  const lines = wrapped([problem, '', `${safe} Retry, or Cancel?`]);
  return holdingTypeAhead(
    async () => (await scrolling('retry', 'Disk trouble', lines, ['yes', 'no'])) === 'yes',
  );
}
