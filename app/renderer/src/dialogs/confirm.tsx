import { MOVES } from '../commands/command.ts';
import { keysIn } from '../commands/lookup.ts';
import { CONTEXTS } from '../commands/table.ts';
import { placeAt } from '../grid/cells.ts';
import { Text } from '../grid/Text.tsx';
import { nextAction } from '../input/next-action.ts';
import { keyMode, stopPlaying } from '../input/queue.ts';
import { mayBeStray } from '../input/stray-text.ts';
import { dropAside, replayAside, TypeAheadGuard } from '../input/type-ahead.ts';
import { withWindow } from '../state/layers.ts';
import { shownSize } from '../state/size.ts';
import { beep } from '../state/sound.ts';
import { screen, userKeyboard } from '../state/store.ts';
import { READER_WIDTH, scrolling, wrapped } from './reader.tsx';

type Asking = 'confirm' | 'approve';

function answersIn(context: Asking): string {
  const { yes } = CONTEXTS[context].commands;
  const [key = ''] = keysIn(yes, { ...userKeyboard(), set: keyMode().set });
  return key === 'Y' ? 'Y or N' : `${key} for yes, Esc for no`;
}

/** A short question goes between the picture and the key line, and hides neither. */
function askBelow(context: Asking, question: string, guard?: TypeAheadGuard): Promise<boolean> {
  const text = ` ${question} ${answersIn(context)} `;
  const { columns, rows } = shownSize();
  const column = (columns >> 1) + 1 - ((text.length + 1) >> 1);
  return withWindow(async (stage) => {
    stage.show(
      <div
        className="window area"
        style={placeAt({ row: 1, column: 1 }, columns, rows - 1)}
        role="alertdialog"
        aria-label={question}
        tabIndex={-1}
        data-focus=""
      >
        <Text row={rows - 1} column={column} text={text} className="solid" />
      </div>,
    );
    for (;;) {
      const { id } = await nextAction(context, { hidden: Object.keys(MOVES), guard });
      if (id === 'yes' || id === 'no') return id === 'yes';
    }
  });
}

async function askYesOrNo(
  context: Asking,
  question: string,
  details: readonly string[],
  guard?: TypeAheadGuard,
): Promise<boolean> {
  const answers = answersIn(context);
  const title = `${question} ${answers}`;
  if (details.length === 0 && title.length <= READER_WIDTH) return askBelow(context, question, guard);
  const fits = title.length <= READER_WIDTH - 4;
  const lines = wrapped(fits ? details : [question, ...details]);
  return (await scrolling(context, fits ? title : answers, lines, ['yes', 'no'], guard)) === 'yes';
}

/** With the Classic keys, as in PC-File, the answer to a question that one has asked for can be typed ahead. */
async function expected(context: Asking, question: string, details: readonly string[]): Promise<boolean> {
  const guard = keyMode().set === 'standard' ? new TypeAheadGuard(true) : undefined;
  const yes = await askYesOrNo(context, question, details, guard);
  // Outside a form, letters are commands, which nobody will want replayed.
  if (guard?.caught && screen().unsaved === 0) dropAside();
  return yes;
}

/** A question that broke into something else. After a yes, that goes on with what was typed meanwhile. */
async function unexpected(ask: (guard: TypeAheadGuard) => Promise<boolean>): Promise<boolean> {
  const guard = new TypeAheadGuard();
  beep();
  const yes = await ask(guard);
  if (!yes) stopPlaying();
  if (yes && guard.caught) replayAside();
  return yes;
}

export function interrupt(question: string, details: readonly string[] = []): Promise<boolean> {
  return unexpected((guard) => askYesOrNo('approve', question, details, guard));
}

/** A question that, with the Standard keys, no letter and no Enter can answer with yes. */
export function approve(question: string, details: readonly string[] = []): Promise<boolean> {
  return expected('approve', question, details);
}

export function confirm(question: string, details: readonly string[] = []): Promise<boolean> {
  return expected(mayBeStray() ? 'approve' : 'confirm', question, details);
}

export function askRetry(problem: string): Promise<boolean> {
  const safe = screen().unsaved > 0 ? 'What you typed is still here.' : 'Nothing has been changed.';
  const lines = wrapped([problem, '', `${safe} Retry, or Cancel?`]);
  return unexpected(
    async (guard) => (await scrolling('retry', 'Disk trouble', lines, ['yes', 'no'], guard)) === 'yes',
  );
}
