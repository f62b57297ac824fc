import type { ReactNode } from 'react';
import { placeAt } from './cells.ts';

/** Moves what is laid out for 80 columns to the right, on a wider screen. */
export function Origin({ shift, children, inert }: { shift: number; children: ReactNode; inert?: boolean }) {
  return (
    <div
      className="area"
      style={placeAt({ row: 1, column: shift + 1 }, 1, 1)}
      data-shift={shift}
      inert={inert}
    >
      {children}
    </div>
  );
}
