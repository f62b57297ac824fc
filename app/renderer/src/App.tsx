import { type CSSProperties, useMemo, useRef, useSyncExternalStore } from 'react';
import { AsideLine } from './grid/AsideLine.tsx';
import { CELL_HEIGHT, CELL_WIDTH } from './grid/cells.ts';
import { Footer } from './grid/Footer.tsx';
import { useFocus } from './grid/focus.ts';
import { useSize } from './state/size.ts';
import { useScreen } from './state/store.ts';
import { themeFor } from './state/themes.ts';

function onResize(changed: () => void): () => void {
  addEventListener('resize', changed);
  return () => removeEventListener('resize', changed);
}

export function App() {
  const layers = useScreen((state) => state.layers);
  const busy = useScreen((state) => state.busy);
  const { theme, font } = useScreen((state) => state.appearance);
  const profile = useScreen((state) => state.database?.profile);
  const printout = useScreen((state) => state.printout);
  const size = useSize();
  const [width, height] = [size.columns * CELL_WIDTH, size.rows * CELL_HEIGHT];
  const across = useSyncExternalStore(onResize, () => innerWidth) / width;
  const down = useSyncExternalStore(onResize, () => innerHeight) / height;
  const catcher = useRef<HTMLInputElement>(null);

  useFocus(catcher, busy);

  const colours = useMemo(
    () => Object.entries(themeFor(theme, profile)).map(([name, colour]) => [`--${name}`, colour]),
    [theme, profile],
  );
  // A line thinner than a pixel would break up.
  const line = Math.max(2, 1.05 / Math.min(across, down) / devicePixelRatio);
  const style: CSSProperties = {
    ...Object.fromEntries(colours),
    '--line': line,
    width,
    height,
    transform: `scale(${across}, ${down})`,
  };
  const shown = layers.slice(
    Math.max(
      0,
      layers.findLastIndex((layer) => layer.opaque),
    ),
  );
  return (
    <>
      {/* A click must not move the focus: it reaches the screens through the queue, like a key. */}
      <main
        className={`screen ${font}`}
        style={style}
        aria-busy={busy}
        onMouseDown={(event) => event.preventDefault()}
      >
        <Footer />
        {shown.map(({ id, view }, i) => (
          <div key={id} className={i === shown.length - 1 ? 'top' : 'covered'}>
            {view}
          </div>
        ))}
        <AsideLine />
        <input ref={catcher} className="catcher" tabIndex={-1} inert={true} aria-label="PCFile" />
      </main>
      {printout}
    </>
  );
}
