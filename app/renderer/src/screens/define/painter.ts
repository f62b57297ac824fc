import type { Design, DesignedField } from '@pcfile/main/contract';
import {
  type Field,
  fieldsProblem,
  LIMITS,
  respelled,
  SCREEN_COLUMNS,
  screenProblem,
  wordingOf,
} from 'pcfile-core/pure';
import { ask, wholeNumber } from '../../dialogs/ask.tsx';
import { edit } from '../../dialogs/editor.tsx';
import { isUnchanged, paintedLines, problemSpot } from '../../editing/painted-screen.ts';
import type { Alphabet } from './alphabet.ts';
import { settledScreen } from './which-box.ts';

type Screen = Pick<Design, 'fields' | 'picture'>;

function askField(): Promise<string | undefined> {
  return ask({
    title: 'New field',
    placement: 'bottom',
    questions: { name: { label: 'Name', length: 60 }, width: wholeNumber('Cells shown', 10) },
    submit: ({ name, width }) =>
      `${name.trim()} [${' '.repeat(Math.max(1, Math.min(LIMITS.shownCells, Number(width))))}]`,
  });
}

/** The screen painter. `submit` gets `before` itself if nothing was changed. */
export function paint<Result>(
  subject: string,
  before: Screen,
  old: readonly Field[],
  alphabet: Alphabet,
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
      if (before.fields.length > 0 && isUnchanged(lines, start)) return submit(before);
      const painted = await settledScreen(lines, before);
      if (!painted) return undefined;
      if ('message' in painted) return void point(painted, painted.message);
      const isNew = (field: DesignedField) => field.source === undefined;
      const written = painted.fields.flatMap((field) => (isNew(field) ? wordingOf(field) : field.rule));
      const respell = await alphabet.admit([...written, ...painted.picture]);
      if (!respell) return undefined;
      const screen = {
        fields: painted.fields.map((field) =>
          isNew(field) ? respelled(field, respell) : { ...field, rule: respell(field.rule) },
        ),
        picture: painted.picture.map(respell),
      };
      const fault = fieldsProblem(screen.fields, alphabet.page, old) ?? screenProblem(screen, alphabet.page);
      if (!fault) return submit(screen);
      return void point(problemSpot(screen, fault), fault.message);
    },
  });
}
