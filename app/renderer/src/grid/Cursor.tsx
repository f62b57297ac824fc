import { useEffect, useRef } from 'react';
import { useScreen } from '../state/store.ts';
import { type Position, placeAt } from './cells.ts';

const REST_MS = 500;

/** Inserting is a tall cursor with the Classic keys, and with the Standard ones a bar, which can stand `past` its cell. */
export function Cursor({ inserting, past, ...position }: Position & { inserting?: boolean; past?: boolean }) {
  const usual = useScreen((state) => state.inserting);
  const classic = useScreen((state) => state.appearance.keys === 'classic');
  const shape = classic ? 'tall' : past ? 'bar past' : 'bar';
  const element = useRef<HTMLSpanElement>(null);
  // It blinks only at rest, since a running animation makes every key dearer to draw.
  useEffect(() => {
    element.current?.removeAttribute('data-resting');
    const timer = setTimeout(() => element.current?.setAttribute('data-resting', ''), REST_MS);
    return () => clearTimeout(timer);
  });
  return (
    <span
      ref={element}
      className={(inserting ?? usual) ? `cursor ${shape}` : 'cursor'}
      style={placeAt(position)}
    />
  );
}
