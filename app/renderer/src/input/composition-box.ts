import { cellCount } from 'pcfile-core/pure';
import { shownSize } from '../state/size.ts';

const ROOM_FOR_CARET = 4;

function widthOf(text: string, control: HTMLElement): number {
  const pen = new OffscreenCanvas(1, 1).getContext('2d');
  if (!pen) return control.scrollWidth;
  const { fontSize, fontFamily } = getComputedStyle(control);
  pen.font = `${fontSize} ${fontFamily}`;
  return pen.measureText(text).width;
}

/**
 * Shows the control, as a box at our cursor that holds only what is being composed. The input method
 * puts its own window by that text, and marks its clauses in it.
 */
export function openBox(control: HTMLInputElement): void {
  const before = control.value.slice(0, control.selectionStart ?? 0);
  control.style.setProperty('--before', `${widthOf(before, control)}px`);
  control.toggleAttribute('data-composing', true);
  fitBox(control, '');
}

export function fitBox(control: HTMLInputElement, composed: string): void {
  const { offsetLeft, offsetTop } = document.querySelector<HTMLElement>('.top .cursor') ?? control;
  const room = control.closest('.screen')?.clientWidth ?? innerWidth;
  // A font that is still loading measures too narrow.
  const needed = Math.max(widthOf(composed, control), (cellCount(composed) * room) / shownSize().columns);
  const width = Math.min(room, needed + ROOM_FOR_CARET);
  const left = Math.min(offsetLeft, room - width);
  control.style.setProperty('--width', `${width}px`);
  control.style.setProperty('--shift', `${left - control.offsetLeft}px ${offsetTop - control.offsetTop}px`);
  control.scrollLeft = 0;
}

export function closeBox(control: HTMLInputElement): void {
  control.removeAttribute('data-composing');
}
