import type { ReactNode } from 'react';
import { type Size, screen, setScreen } from './store.ts';

export interface Stage {
  show(view: ReactNode, size?: Size): void;
  /** Shows nothing, until the next `show`. */
  hide(): void;
  /** While set, closing the window or jumping elsewhere asks first. */
  setUnsaved(unsaved: boolean): void;
}

let layerCount = 0;

async function withLayer<T>(opaque: boolean, run: (stage: Stage) => Promise<T>): Promise<T> {
  const id = layerCount++;
  let counted = false;
  const stage: Stage = {
    show(view, size) {
      const below = screen().layers.filter((layer) => layer.id < id);
      const above = screen().layers.filter((layer) => layer.id > id);
      setScreen({ layers: [...below, { id, opaque, view, size }, ...above] });
    },
    hide() {
      setScreen({ layers: screen().layers.filter((layer) => layer.id !== id) });
    },
    setUnsaved(unsaved) {
      if (unsaved !== counted) setScreen({ unsaved: screen().unsaved + (unsaved ? 1 : -1) });
      counted = unsaved;
    },
  };
  try {
    return await run(stage);
  } finally {
    stage.setUnsaved(false);
    stage.hide();
  }
}

/** Runs a whole screen, which is shown until `run` ends. */
export function withScreen<T>(run: (stage: Stage) => Promise<T>): Promise<T> {
  return withLayer(true, run);
}

/** Runs a window over the current screen. */
export function withWindow<T>(run: (stage: Stage) => Promise<T>): Promise<T> {
  return withLayer(false, run);
}
