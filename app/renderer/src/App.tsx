import { SCREEN_COLUMNS } from 'pcfile-core/pure';
import { type CSSProperties, useRef, useSyncExternalStore } from 'react';
import { AsideLine } from './grid/AsideLine.tsx';
import { CELL_HEIGHT, CELL_WIDTH, ROWS } from './grid/cells.ts';
import { Footer } from './grid/Footer.tsx';
import { useFocus } from './grid/focus.ts';
import { useScreen } from './state/store.ts';
import { themeFor } from './state/themes.ts';

function onResize(changed: () => void): () => void {
  addEventListener('resize', changed);
  return () => removeEventListener('resize', changed);
}

const scaleAcross = () => innerWidth / (SCREEN_COLUMNS * CELL_WIDTH);
const scaleDown = () => innerHeight / (ROWS * CELL_HEIGHT);

export function App() {
  const layers = useScreen((state) => state.layers);
  const busy = useScreen((state) => state.busy);
  const { theme, font } = useScreen((state) => state.appearance);
  const profile = useScreen((state) => state.database?.profile);
  const printout = useScreen((state) => state.printout);
  const across = useSyncExternalStore(onResize, scaleAcross);
  const down = useSyncExternalStore(onResize, scaleDown);
  const catcher = useRef<HTMLInputElement>(null);

  useFocus(catcher, busy);

  const colours = Object.entries(themeFor(theme, profile)).map(([name, colour]) => [`--${name}`, colour]);
  // A line thinner than a pixel would break up.
  const line = Math.max(2, 1.05 / Math.min(across, down) / devicePixelRatio);
  const style: CSSProperties = {
    ...Object.fromEntries(colours),
    '--line': line,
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
        <input ref={catcher} className="catcher" tabIndex={-1} aria-hidden={true} aria-label="PCFile" />
      </main>
      {printout}
    </>
  );
}
