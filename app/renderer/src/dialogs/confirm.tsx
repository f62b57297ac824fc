import { SCREEN_COLUMNS } from 'pcfile-core/pure';
import { MOVES } from '../commands/command.ts';
import { keysIn } from '../commands/lookup.ts';
import { CONTEXTS } from '../commands/table.ts';
import { placeAt, ROWS } from '../grid/cells.ts';
import { Text } from '../grid/Text.tsx';
import { nextAction } from '../input/next-action.ts';
import { holdingTypeAhead, manner } from '../input/queue.ts';
import { mayBeStray } from '../input/stray-text.ts';
import { withWindow } from '../state/layers.ts';
import { screen, userKeyboard } from '../state/store.ts';
import { READER_WIDTH, scrolling, wrapped } from './reader.tsx';

type Asking = 'confirm' | 'approve';

function answersIn(context: Asking): string {
  const { yes } = CONTEXTS[context].commands;
  const [key = ''] = keysIn(yes, { ...userKeyboard(), set: manner().set });
  return key === 'Y' ? 'Y or N' : `${key} for yes, Esc for no`;
}

/** A short question goes between the picture and the key line, and hides neither. */
function askBelow(context: Asking, question: string): Promise<boolean> {
  const text = ` ${question} ${answersIn(context)} `;
  const column = 41 - ((text.length + 1) >> 1);
  return withWindow(async (stage) => {
    stage.show(
      <div
        className="window area"
        style={placeAt({ row: 1, column: 1 }, SCREEN_COLUMNS, ROWS - 1)}
        role="alertdialog"
        aria-label={question}
        tabIndex={-1}
        data-focus=""
      >
        <Text row={ROWS - 1} column={column} text={text} className="solid" />
      </div>,
    );
    for (;;) {
      const { id } = await nextAction(context, { hidden: Object.keys(MOVES) });
      if (id === 'yes' || id === 'no') return id === 'yes';
    }
  });
}

async function askYesOrNo(context: Asking, question: string, details: readonly string[]): Promise<boolean> {
  const answers = answersIn(context);
  const title = `${question} ${answers}`;
  if (details.length === 0 && title.length <= READER_WIDTH) return askBelow(context, question);
  const fits = title.length <= READER_WIDTH - 4;
  return (
    (await scrolling(context, fits ? title : answers, wrapped(fits ? details : [question, ...details]), [
      'yes',
      'no',
    ])) === 'yes'
  );
}

/** A question that, with the Standard keys, no letter and no Enter can answer with yes. */
export function approve(question: string, details: readonly string[] = []): Promise<boolean> {
  return askYesOrNo('approve', question, details);
}

export function confirm(question: string, details: readonly string[] = []): Promise<boolean> {
  return askYesOrNo(mayBeStray() ? 'approve' : 'confirm', question, details);
}

export function askRetry(problem: string): Promise<boolean> {
  const safe = screen().unsaved > 0 ? 'What you typed is still here.' : 'Nothing has been changed.';
  const lines = wrapped([problem, '', `${safe} Retry, or Cancel?`]);
  return holdingTypeAhead(
    async () => (await scrolling('retry', 'Disk trouble', lines, ['yes', 'no'])) === 'yes',
  );
}
