import { type RefObject, useLayoutEffect, useRef } from 'react';
import { accentIsWaiting } from '../input/dead-key.ts';
import { lastKeyMoved } from '../input/listeners.ts';

/** Long enough for a screen reader to be told of two moves of the focus, not one. */
const STOPOVER_MS = 60;

/**
 * Keeps the focus on what the top screen marks with `data-focus`. Dead keys and input methods need a
 * text control, so between screens the hidden `catcher` has it.
 */
export function useFocus(catcher: RefObject<HTMLInputElement | null>, busy: boolean): void {
  const stopoverEnd = useRef(0);
  useLayoutEffect(() => {
    const focus = (target: HTMLElement | null) => {
      if (!target || document.activeElement === target || document.querySelector('[data-composing]')) return;
      if (accentIsWaiting()) return;
      // Not `aria-hidden`, which Chromium disregards for good once its element has had the focus.
      catcher.current?.removeAttribute('inert');
      target.focus({ preventScroll: true });
      catcher.current?.toggleAttribute('inert', document.activeElement !== catcher.current);
    };
    // Orca says nothing of the first place that the focus goes to from an element that is gone.
    if (document.activeElement === document.body) stopoverEnd.current = performance.now() + STOPOVER_MS;
    const wanted = document.querySelector<HTMLElement>('.top [data-focus]');
    if (wanted?.matches('input')) return focus(wanted);
    // A move in a list leads to no other screen, and a screen reader would announce the list anew.
    if (!wanted || (busy && !lastKeyMoved())) return focus(catcher.current);
    const wait = stopoverEnd.current - performance.now();
    if (wait <= 0) return focus(wanted);
    focus(catcher.current);
    const timer = setTimeout(focus, wait, wanted);
    return () => clearTimeout(timer);
  });
}
