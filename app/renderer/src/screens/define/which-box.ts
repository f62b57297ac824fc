import type { Design, DesignedField } from '@pcfile/main/contract';
import { at, counted, LIMITS, labelFor, quoted, trimBlanks } from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import type { Line, Spot } from '../../editing/canvas.ts';
import type { Box } from '../../editing/painted-boxes.ts';
import { paintedScreen } from '../../editing/painted-screen.ts';

const SAMPLED = 200;

async function whatItHolds({ source = -1 }: DesignedField): Promise<string> {
  const { rows, total } = await call('rows', { selection: { kind: 'all' }, from: 0, count: SAMPLED });
  const values = [...new Set(rows.flatMap(({ values }) => trimBlanks(values[source] ?? '') || []))];
  if (values.length > 0)
    return `It holds ${values
      .slice(0, 3)
      .map((value) => quoted(value, 18))
      .join(', ')}.`;
  return total > rows.length
    ? `It is blank in the first ${counted(rows.length, 'record')}.`
    : 'It holds no data.';
}

/** Null removes the field, and undefined goes back. Going back comes first, so an Enter from habit does no harm. */
async function whichBox(field: DesignedField, boxes: readonly Box[]): Promise<Box | null | undefined> {
  const choices = [
    { line: 'Back to the painter', box: undefined },
    ...boxes.map((box) => ({
      line: `${box.label} [ ]  row ${box.row + LIMITS.firstRow}, column ${box.column + 1}`,
      box,
    })),
    { line: 'Remove the field and its data', box: null },
  ];
  const chosen = await pick(
    boxes.length > 0 ? `Which box is ${labelFor(field)}?` : `${labelFor(field)} has no box now`,
    choices.map(({ line }) => line),
    { details: [await whatItHolds(field)], placement: 'bottom' },
  );
  return choices[chosen ?? 0]?.box;
}

/** Reads the painted screen, and asks about each field whose box is not sure. Undefined if the user goes back. */
export async function settledScreen(lines: readonly Line[], before: Pick<Design, 'fields' | 'picture'>) {
  for (const answers = new Map<number, Spot | null>(); ; ) {
    const painted = paintedScreen(lines, before, answers);
    if (!('lost' in painted)) return painted;
    const box = await whichBox(at(before.fields, painted.lost), painted.boxes);
    if (box === undefined) return undefined;
    answers.set(painted.lost, box);
  }
}
