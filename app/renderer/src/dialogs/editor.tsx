import { SCREEN_COLUMNS } from 'pcfile-core/pure';
import type { MouseEvent } from 'react';
import {
  type Canvas,
  type CanvasRules,
  type Line,
  linesAsText,
  markedArea,
  type Spot,
  textOf,
} from '../editing/canvas.ts';
import { editedCanvas, typedOnCanvas } from '../editing/canvas-edits.ts';
import { Cursor } from '../grid/Cursor.tsx';
import { cellUnder, clipped, placeAt, scrolledTo } from '../grid/cells.ts';
import { useControl } from '../grid/Field.tsx';
import { Heading } from '../grid/Heading.tsx';
import { Lines, Text } from '../grid/Text.tsx';
import { Window } from '../grid/Window.tsx';
import { nextAction } from '../input/next-action.ts';
import { enqueue } from '../input/queue.ts';
import { withScreen } from '../state/layers.ts';
import { refuse, say } from '../state/messages.ts';
import { onThisKeyboard, screen } from '../state/store.ts';
import { attempt } from './attempt.ts';
import { confirm } from './confirm.tsx';

const TOP = 3;
const HEIGHT = 20;
const UNDO_STEPS = 1_000;

interface Editing<Result> {
  context: 'painter' | 'freeForm' | 'reportEditor' | 'letterEditor';
  subject: string;
  lines: readonly Line[];
  rules: CanvasRules;
  /** The number that the readout gives the first line. */
  firstRow?: number;
  start?: Spot;
  /** The text that puts in a field. */
  field(): Promise<string | undefined>;
  /** What the text comes to for a real record, shown beside it. */
  sample?(lines: readonly Line[]): Promise<string[]>;
  /** `point` shows where a problem is. Undefined goes on editing. */
  accept(lines: readonly Line[], point: (spot: Spot, message: string) => void): Promise<Result | undefined>;
}

function EditorView({
  editing,
  canvas,
  corner,
  inserting,
}: {
  editing: Editing<unknown>;
  canvas: Canvas;
  corner: Spot;
  inserting: boolean;
}) {
  const inView = canvas.lines
    .slice(corner.row, corner.row + HEIGHT)
    .map((line) => textOf(line.slice(corner.column, corner.column + SCREEN_COLUMNS)));
  const { top, left, height, width } = markedArea(canvas);
  const from = Math.max(0, left - corner.column);
  const until = Math.min(SCREEN_COLUMNS, left + width - corner.column);
  const marked = Array.from({ length: canvas.mark ? HEIGHT : 0 }, (_, i) =>
    corner.row + i >= top && corner.row + i < top + height
      ? (inView[i] ?? '').padEnd(until).slice(from, until)
      : '',
  );
  const report = (how: 'click' | 'drag') => (event: MouseEvent) => {
    const { row, column } = cellUnder(event);
    if (event.buttons === 1)
      enqueue({ kind: 'point', target: corner.row + row - TOP, cell: corner.column + column - 1, how });
  };
  const modes = [
    canvas.mark && 'MARK',
    canvas.pen && (canvas.pen === 1 ? 'LINE ─' : 'LINE ═'),
    inserting ? 'INSERT' : 'OVERTYPE',
  ];
  const readout = `Row ${canvas.row + (editing.firstRow ?? 1)} Column ${canvas.column + 1}  ${modes.filter(Boolean).join('  ')}`;
  const line = textOf(canvas.lines[canvas.row]);
  const control = useControl(line, canvas.column);
  return (
    <>
      <Heading subject={editing.subject} mode={readout} />
      <Lines row={TOP} column={1} lines={inView} />
      <Lines row={TOP} column={from + 1} lines={marked} className="chosen" />
      {canvas.lines.length === 0 && !canvas.pen && canvas.row === 0 && (
        <Text
          row={12}
          column={22}
          text={onThisKeyboard('Type here. Alt+H explains how it works.')}
          className="accent"
        />
      )}
      <Cursor
        row={TOP + canvas.row - corner.row}
        column={1 + canvas.column - corner.column}
        inserting={inserting}
      />
      <input
        className="field"
        style={placeAt({ row: TOP, column: 1 }, SCREEN_COLUMNS, HEIGHT)}
        aria-label={editing.subject}
        ref={control}
        data-value={line}
        data-focus=""
        onMouseDown={report('click')}
        onMouseMove={report('drag')}
      />
    </>
  );
}

function pointed(canvas: Canvas, spot: Spot, dragging: boolean): Canvas {
  if (!dragging) return { ...canvas, ...spot, mark: undefined };
  if (spot.row === canvas.row && spot.column === canvas.column) return canvas;
  return { ...canvas, ...spot, mark: canvas.mark ?? { row: canvas.row, column: canvas.column } };
}

/** The full-screen editor, for entry screens, reports, letters and labels. Undefined if the user cancels. */
export function edit<Result>(editing: Editing<Result>): Promise<Result | undefined> {
  const { rules } = editing;
  const original = linesAsText(editing.lines).join('\n');
  const earlier: Canvas[] = [];
  const later: Canvas[] = [];
  let canvas: Canvas = { lines: editing.lines, row: 0, column: 0, ...editing.start };
  let corner: Spot = { row: 0, column: 0 };
  let inserting = rules.flowing ?? false;
  const become = ({ refusal, ...next }: Canvas) => {
    if (refusal) refuse(refusal);
    if (next.lines !== canvas.lines) later.length = 0;
    if (next.lines !== canvas.lines && earlier.push(canvas) > UNDO_STEPS) earlier.shift();
    if (next.block !== canvas.block) say('Go to its new top left corner, and press Ctrl+W.');
    canvas = next;
  };
  const replay = (from: Canvas[], to: Canvas[]) => {
    const next = from.pop();
    if (next) to.push(canvas);
    canvas = next ?? canvas;
  };
  const point = ({ row, column }: Spot, message: string) => {
    canvas = { ...canvas, row, column, mark: undefined };
    refuse(message);
  };
  return withScreen(async (stage) => {
    for (;;) {
      corner = {
        row: scrolledTo(canvas.row, corner.row, HEIGHT),
        column: scrolledTo(canvas.column, corner.column, SCREEN_COLUMNS),
      };
      const sample = await editing.sample?.(canvas.lines);
      const box = { row: canvas.row - corner.row > 9 ? 4 : 14, column: 33, width: 44, height: 7 };
      stage.show(
        <>
          <EditorView editing={editing} canvas={canvas} corner={corner} inserting={inserting} />
          {sample && (
            <Window box={box} title="As it prints" role="group">
              <Lines {...box} lines={sample.slice(0, box.height).map((line) => clipped(line, box.width))} />
            </Window>
          )}
        </>,
      );
      const changed = earlier.length > 0 && linesAsText(canvas.lines).join('\n') !== original;
      stage.setUnsaved(changed);
      const wasInserting = screen().inserting;
      const action = await nextAction(editing.context, { row: TOP + canvas.row - corner.row });
      // The palette's switch is the user's own, which this editor's mode follows.
      if (screen().inserting !== wasInserting) inserting = !inserting;
      if (action.kind === 'point')
        canvas = pointed(
          canvas,
          { row: Math.min(rules.height - 1, action.target), column: action.cell },
          action.how === 'drag',
        );
      else if (action.kind !== 'command') become(typedOnCanvas(canvas, action.text, rules, inserting));
      else if (action.id === 'insert') inserting = !inserting;
      else if (action.id === 'undoTyping') replay(earlier, later);
      else if (action.id === 'redoTyping') replay(later, earlier);
      else if (action.id === 'field')
        become(
          typedOnCanvas({ ...canvas, mark: undefined }, (await editing.field()) ?? '', rules, inserting),
        );
      else if (action.id === 'accept') {
        const result = await attempt(() => editing.accept(canvas.lines, point));
        if (result !== undefined) return result;
      } else if (action.id !== 'cancel') become(editedCanvas(canvas, action.id, rules));
      else if (canvas.mark || canvas.pen) canvas = { ...canvas, mark: undefined, pen: undefined };
      else if (!changed || (await confirm('Leave, and lose these changes?'))) return undefined;
    }
  });
}
