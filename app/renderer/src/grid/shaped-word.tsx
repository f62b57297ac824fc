import { cellCount } from 'pcfile-core/pure';
import { type ReactNode, useSyncExternalStore } from 'react';

/** A word in a script of South or South-East Asia, whose letters change shape and place together. */
export const SHAPED_WORD = /((?:[\u0900-\u109f\u1780-\u17ff][\u200c\u200d]?)+)/;

/** The screen's own fonts cannot shape these scripts, so they stand in only where the system has none. */
const [SYSTEM_FONT, OWN_FONT] = ['26px / 32px sans-serif', '32px / 32px UnifontEX'];
const IN_NO_FONT = '\u0984';
const CELL_WIDTH = 16;
const MOST_STRETCH = 1.3;

let ruler: CanvasRenderingContext2D | null | undefined;

function onFontLoaded(changed: () => void): () => void {
  document.fonts.addEventListener('loadingdone', changed);
  return () => document.fonts.removeEventListener('loadingdone', changed);
}

/** Draws the word whole, across the cells that its letters count for. */
export function shapedWord(word: string, key: number): ReactNode {
  return <ShapedWord key={key} word={word} />;
}

function ShapedWord({ word }: { word: string }) {
  // Our own font is loaded when it is first needed, and only then measures right.
  useSyncExternalStore(onFontLoaded, () => document.fonts.check(OWN_FONT));
  ruler ??= document.createElement('canvas').getContext('2d');
  const measure = (text: string, font: string) => {
    if (ruler) ruler.font = font;
    return ruler?.measureText(text).width;
  };
  const boxes = measure(IN_NO_FONT.repeat(word.length), SYSTEM_FONT);
  const font = measure(word, SYSTEM_FONT) === boxes ? OWN_FONT : SYSTEM_FONT;
  const width = cellCount(word) * CELL_WIDTH;
  const scale = Math.min(MOST_STRETCH, width / (measure(word, font) || width));
  return (
    <span className="shaped" style={{ width, font, transform: `scaleX(${scale})` }}>
      {word}
    </span>
  );
}
