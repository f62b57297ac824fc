import { screen } from '../state/store.ts';
import { INPUT } from './input-state.ts';
import { enqueue } from './queue.ts';

const { mouse } = INPUT;

/** A notch of a wheel is about 100 pixels, and three rows. A column is much wider. */
const PIXELS = { rows: 33, columns: 100 };
const PIXELS_BY_MODE = [1, PIXELS.rows, 20 * PIXELS.rows];

/** Adds up a touchpad's small steps, so that the view moves as far as the fingers did. */
export function onWheel({ deltaX, deltaY, deltaMode, shiftKey, ctrlKey }: WheelEvent): void {
  if (ctrlKey || screen().progress) return;
  const sideways = shiftKey || Math.abs(deltaX) > Math.abs(deltaY);
  const way = sideways ? 'columns' : 'rows';
  const total =
    mouse.carried[way] +
    ((sideways ? deltaX || deltaY : deltaY) * (PIXELS_BY_MODE[deltaMode] ?? 1)) / PIXELS[way];
  const whole = Math.trunc(total);
  mouse.carried[way] = total - whole;
  if (whole !== 0) enqueue({ kind: 'wheel', rows: 0, columns: 0, [way]: whole });
}
