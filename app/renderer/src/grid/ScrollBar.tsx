import type { MouseEvent } from 'react';
import { enqueue } from '../input/queue.ts';
import type { Position } from './cells.ts';
import { placeAt } from './cells.ts';
import { Lines } from './Text.tsx';

interface ScrollBarProps extends Position {
  /** The lines in view, the first of them, and how many there are in all. */
  height: number;
  first: number;
  total: number;
}

/** A click or a drag reports the line to show first. */
export function ScrollBar({ row, column, height, first, total }: ScrollBarProps) {
  const last = total - height;
  if (last <= 0) return null;
  const size = Math.max(1, Math.round((height * height) / total));
  const top = Math.round((Math.min(first, last) / last) * (height - size));
  const report = ({ buttons, clientY, currentTarget }: MouseEvent) => {
    const box = currentTarget.getBoundingClientRect();
    const share = (((clientY - box.top) / box.height) * height - size / 2) / Math.max(1, height - size);
    if (buttons === 1)
      enqueue({
        kind: 'point',
        target: Math.round(Math.max(0, Math.min(1, share)) * last),
        cell: 0,
        how: 'bar',
      });
  };
  return (
    <>
      <div aria-hidden="true">
        <Lines
          {...{ row, column }}
          lines={Array.from({ length: height }, (_, i) => (i >= top && i < top + size ? '█' : '░'))}
        />
      </div>
      <div
        className="area scroll-bar"
        aria-hidden="true"
        style={placeAt({ row, column }, 1, height)}
        onMouseDown={report}
        onMouseMove={report}
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      />
    </>
  );
}
