import { cellCount, isPlain } from '../cells.ts';
import { PcFileError } from '../errors.ts';
import { fit, trimPadding } from '../text.ts';
import { PAPERS, type PageSink, type ReportOptions } from './options.ts';

/** In points. `stepX` and `stepY` run from one label's corner to the next one's. */
export interface LabelSheet {
  paper: ReportOptions['paper'];
  across: number;
  down: number;
  width: number;
  height: number;
  left: number;
  top: number;
  stepX: number;
  stepY: number;
}

const INCH = 72;
const MM = INCH / 25.4;

export const LABEL_SHEETS: Record<string, LabelSheet & { title: string }> = {
  '5160': {
    title: 'Avery 5160: 3 by 10 on Letter',
    ...{ paper: 'letter', across: 3, down: 10, width: 2.625 * INCH, height: INCH },
    ...{ left: 0.1875 * INCH, top: 0.5 * INCH, stepX: 2.75 * INCH, stepY: INCH },
  },
  L7160: {
    title: 'Avery L7160: 3 by 7 on A4',
    ...{ paper: 'a4', across: 3, down: 7, width: 63.5 * MM, height: 38.1 * MM },
    ...{ left: 7.25 * MM, top: 15.15 * MM, stepX: 66 * MM, stepY: 38.1 * MM },
  },
};

export const CUSTOM_SHEET = 'across,down,width,height,left,top,gap across,gap down';

/** A known sheet, or a custom one as the numbers of `CUSTOM_SHEET` in millimetres. */
export function labelSheet({ sheet, paper }: Pick<ReportOptions, 'sheet' | 'paper'>): LabelSheet {
  const known = Object.entries(LABEL_SHEETS).find(([name]) => name === sheet.toUpperCase());
  if (known) return known[1];
  const numbers = sheet.split(',').map(Number);
  const [across = 0, down = 0] = numbers;
  const [width = 0, height = 0, left = 0, top = 0, gapX = 0, gapY = 0] = numbers
    .slice(2)
    .map((mm) => mm * MM);
  const counts = [across, down].every((count) => Number.isInteger(count) && count > 0);
  if (!counts || numbers.length > 8 || !numbers.every((n) => n >= 0) || Math.min(width, height) < 5 * MM) {
    const names = Object.keys(LABEL_SHEETS).join(', ');
    throw new PcFileError('bad-value', `A label sheet is ${names}, or in millimetres: ${CUSTOM_SHEET}.`);
  }
  const [stepX, stepY] = [width + gapX, height + gapY];
  if (
    left + across * stepX - gapX > PAPERS[paper][0] + 1 ||
    top + down * stepY - gapY > PAPERS[paper][1] + 1
  ) {
    throw new PcFileError('bad-value', 'Those labels do not fit on the paper.');
  }
  return { paper, across, down, width, height, left, top, stepX, stepY };
}

/** Takes a sheet at a time: each label's lines, in reading order. An unused label has none. */
export type SheetSink = (labels: string[][]) => void;

/** Turns the report engine's pages, one a record, into sheets of labels. */
export function sheetFiller(sheet: LabelSheet, { copies, firstLabel }: ReportOptions, take: SheetSink) {
  const perSheet = sheet.across * sheet.down;
  if (firstLabel > perSheet) throw new PcFileError('bad-value', `This sheet has labels 1 to ${perSheet}.`);
  const labels: string[][] = Array.from({ length: firstLabel - 1 }, () => []);
  let lines: string[] = [];
  const sink: PageSink = {
    line: (text) => text && lines.push(text.trim()),
    endPage() {
      for (let copy = 0; copy < copies; copy++) if (labels.push(lines) === perSheet) take(labels.splice(0));
      lines = [];
    },
  };
  return { sink, finish: () => labels.some((label) => label.length > 0) && take(labels) };
}

/** A sheet as text, at ten characters and six lines to the inch, or wider and taller if a label needs it. */
export function sheetAsText(sheet: LabelSheet, sink: PageSink): SheetSink {
  return (labels) => {
    const width = Math.max(
      Math.floor(sheet.stepX / 7.2),
      ...labels.flat().map((line) => cellCount(line) + (sink.drawn && !isPlain(line) ? 2 : 1)),
    );
    for (let first = 0; first < labels.length; first += sheet.across) {
      const row = labels.slice(first, first + sheet.across);
      const height = Math.max(Math.round(sheet.stepY / 12), ...row.map((label) => label.length + 1));
      for (let i = 0; i < height; i++)
        sink.line(trimPadding(row.map((label) => fit(label[i] ?? '', width)).join('')));
    }
    sink.endPage();
  };
}
