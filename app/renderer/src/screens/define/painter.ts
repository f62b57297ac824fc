import type { Design } from '@pcfile/main/contract';
import {
  type CodePage,
  type Field,
  fieldsProblem,
  LIMITS,
  SCREEN_COLUMNS,
  screenProblem,
} from 'pcfile-core/pure';
import { ask, wholeNumber } from '../../dialogs/ask.tsx';
import { edit } from '../../dialogs/editor.tsx';
import { linesAsText } from '../../editing/canvas.ts';
import { paintedLines, paintedScreen, problemSpot } from '../../editing/painted-screen.ts';

type Screen = Pick<Design, 'fields' | 'picture'>;

function askField(): Promise<string | undefined> {
  return ask({
    title: 'New field',
    placement: 'bottom',
    questions: { name: { label: 'Name', length: LIMITS.nameBytes }, width: wholeNumber('Cells shown', 10) },
    submit: ({ name, width }) =>
      `${name.trim()} [${' '.repeat(Math.max(1, Math.min(LIMITS.shownCells, Number(width))))}]`,
  });
}

/** The screen painter. `submit` gets `before` itself if nothing was changed. */
export function paint<Result>(
  subject: string,
  before: Screen,
  old: readonly Field[],
  page: CodePage,
  submit: (screen: Screen) => Promise<Result | undefined>,
) {
  const start = paintedLines(before);
  return edit({
    context: 'painter',
    subject,
    lines: start,
    rules: { width: SCREEN_COLUMNS, height: LIMITS.pictureLines },
    firstRow: LIMITS.firstRow,
    field: askField,
    async accept(lines, point) {
      if (before.fields.length > 0 && linesAsText(lines).join('\n') === linesAsText(start).join('\n'))
        return submit(before);
      const screen = paintedScreen(lines, before);
      const fault =
        'message' in screen
          ? undefined
          : (fieldsProblem(screen.fields, page, old) ?? screenProblem(screen, page));
      const problem = 'message' in screen ? screen : fault && problemSpot(screen, fault);
      if (problem) point(problem, problem.message);
      return problem || 'message' in screen ? undefined : submit(screen);
    },
  });
}
