import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import PDFDocument from 'pdfkit';
import { cellCount, charactersOf } from '../cells.ts';
import type { Sink } from '../disk/io.ts';
import { withGlyphs } from '../format/code-page.ts';
import { counted } from '../text.ts';
import type { PaperPage } from './typesetting.ts';
import { CELL } from './typesetting.ts';

/** The part of PDFKit's current font that its types leave out. */
interface Typeface {
  hasGlyphForCodePoint(code: number): boolean;
}

const MOST_NAMED = 8;

function packagedFont(): string {
  return createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
}

/** Writes pages to `sink` as they come. The fonts are embedded. `finish` gives a warning if they lack a character. */
export function pdfWriter(sink: Sink, title: string, font = packagedFont()) {
  // The layout cache would keep every word of every record.
  const document = new PDFDocument({
    autoFirstPage: false,
    font,
    fontLayoutCache: false,
    info: { Title: title },
  });
  // The proportional font of the family has more letters, such as those of Vietnamese.
  const fonts = [font, join(dirname(font), 'DejaVuSans.ttf')].filter((path) => existsSync(path));
  const fontOf = new Map<string, string | undefined>();
  const has = (path: string, character: string) => {
    const { font: face } = (document.font(path) as unknown as { _font: { font: Typeface } })._font;
    return [...character].every((one) => face.hasGlyphForCodePoint(one.codePointAt(0) ?? 0));
  };
  const fontFor = (character: string) => {
    if (!fontOf.has(character))
      fontOf.set(
        character,
        fonts.find((path) => has(path, character)),
      );
    return fontOf.get(character);
  };
  /** Stretches in the fixed-width font are drawn whole. Any other character is put in its own cell. */
  const drawLine = (line: string, x: number, y: number, cell: number) => {
    let [run, start, next] = ['', 0, 0];
    const draw = (text: string, column: number, path = font) =>
      text && document.font(path).text(text, x + column * cell, y, { lineBreak: false, features: [] });
    for (const character of /^[ -~]*$/.test(line) ? [line] : charactersOf(line)) {
      const cells = cellCount(character);
      const own = character < '\x7f' && cells === character.length ? font : fontFor(character);
      if (own === font && cells === character.length) run += character;
      else {
        draw(run, start);
        draw(own ? character : '\ufffd', next, own);
        [run, start] = ['', next + cells];
      }
      next += cells;
    }
    draw(run, start);
  };
  const drain = () => {
    for (let chunk: Buffer | null = document.read(); chunk; chunk = document.read()) sink(chunk);
  };
  return {
    add({ width, height, blocks }: PaperPage): void {
      document.addPage({ size: [width, height], margin: 0 });
      for (const { x, y, size, lines } of blocks) {
        document.fontSize(size);
        lines.forEach((line, i) => {
          const indent = line.search(/[^ ]/);
          if (indent >= 0)
            drawLine(
              withGlyphs(line.slice(indent)),
              x + indent * size * CELL.width,
              y + i * size * CELL.height,
              size * CELL.width,
            );
        });
      }
      drain();
    },
    async finish(): Promise<string[]> {
      document.end();
      for await (const chunk of document) sink(chunk as Buffer);
      const lacking = [...fontOf].flatMap(([character, path]) => (path ? [] : [character]));
      const named = lacking.slice(0, MOST_NAMED).join(' ') + (lacking.length > MOST_NAMED ? ' ...' : '');
      const why = `The PDF's font lacks ${counted(lacking.length, 'character')} (${named}), so \ufffd stands there. Printing from the app uses the system's fonts.`;
      return lacking.length > 0 ? [why] : [];
    },
  };
}
