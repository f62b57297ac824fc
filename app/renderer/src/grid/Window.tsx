import { cellCount, overlay, sliceCells } from 'pcfile-core/pure';
import type { ReactNode } from 'react';
import { shownSize } from '../state/size.ts';
import { FOOTER_ROWS, type Position, placeAt } from './cells.ts';
import { Lines, Text } from './Text.tsx';

/** The cells inside a window's frame and its blank margin. */
export interface Box extends Position {
  width: number;
  height: number;
}

export type Placement = 'middle' | 'low' | 'top' | 'bottom';

export function boxFor(
  width: number,
  height: number,
  placement: Placement = 'middle',
  screen = shownSize(),
): Box {
  const middle = Math.max(3, ((screen.rows + 1) >> 1) - ((height + 1) >> 1));
  const bottom = screen.rows - FOOTER_ROWS - height;
  const rows: Record<Placement, number> = { middle, low: Math.min(10, bottom - 1), top: 4, bottom };
  const column = (screen.columns >> 1) + 1 - ((width + 1) >> 1);
  return { row: Math.max(2, rows[placement]), column, width, height };
}

interface WindowProps {
  box: Box;
  title: string;
  /** For a window without a title. */
  name?: string;
  role?: 'dialog' | 'alertdialog' | 'group';
  /** Set when nothing inside takes the focus. */
  focused?: boolean;
  /** Shown in the bottom of the frame. */
  footnote?: string;
  children: ReactNode;
}

export function Window({
  box,
  title,
  name = title,
  role = 'dialog',
  focused,
  footnote = '',
  children,
}: WindowProps) {
  const { width, height } = box;
  const corner = { row: box.row - 1, column: box.column - 2 };
  const rule = '═'.repeat(width + 2);
  const heading = ` ${sliceCells(title, 0, width - 2)} `;
  const bottom = overlay(`╚${rule}╝`, width + 1 - footnote.length, footnote);
  const frame = [`╔${rule}╗`, ...new Array<string>(height).fill(`║${' '.repeat(width + 2)}║`), bottom];
  const attributes = { role, 'aria-label': name, tabIndex: -1, 'data-focus': focused ? '' : undefined };
  return (
    <div className="window">
      <div className="area solid shadow" style={placeAt(corner, width + 4, height + 2)} />
      <div
        className="area"
        style={placeAt({ row: 1, column: 1 }, corner.column + width + 3, corner.row + height + 1)}
        {...attributes}
      >
        <div aria-hidden="true">
          <Lines {...corner} lines={frame} />
          {title && (
            <Text
              row={corner.row}
              column={box.column + ((width - cellCount(heading)) >> 1)}
              text={heading}
              className="solid"
            />
          )}
        </div>
        {children}
      </div>
    </div>
  );
}
