import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import PDFDocument from 'pdfkit';
import { isPlain } from '../../cells.ts';
import type { Sink } from '../../disk/io.ts';
import { withGlyphs } from '../../format/code-page.ts';
import { phrasesOf } from '../../right-to-left.ts';
import { at, counted } from '../../text.ts';
import { CELL, type PaperPage } from '../typesetting.ts';
import { EmbeddedFont } from './embedded-font.ts';
import { Shaper } from './shaper.ts';
import { covers, type Face, facesIn, fontFinder, fontFolders } from './system-fonts.ts';

const MOST_NAMED = 8;
const NEEDS_SHAPING = -1;

function packagedFont(): string {
  return createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
}

const rounded = (points: number) => Math.round(points * 1000) / 1000;

/** Gives a line's glyphs as hex digits, if the font has one for each cell. */
function cellEncoder(font: EmbeddedFont): (line: string) => string | undefined {
  const codes = new Int32Array(0x10000);
  let bytes = Buffer.alloc(0);
  const learn = (unit: number) => {
    const simple = isPlain(String.fromCharCode(unit)) && font.face.hasGlyphForCodePoint(unit);
    codes[unit] = (simple && font.include(font.face.glyphForCodePoint(unit), [unit])) || NEEDS_SHAPING;
    return at(codes, unit);
  };
  return (line) => {
    if (bytes.length < 2 * line.length) bytes = Buffer.alloc(4 * line.length);
    for (let i = 0; i < line.length; i++) {
      const unit = line.charCodeAt(i);
      const code = codes[unit] || learn(unit);
      if (code === NEEDS_SHAPING) return undefined;
      bytes[2 * i] = code >> 8;
      bytes[2 * i + 1] = code;
    }
    return bytes.toString('hex', 0, 2 * line.length);
  };
}

/** The proportional font of the family has more letters, such as those of Hebrew. The system's come after it. */
function fallbacks(font: string, folders: readonly string[]) {
  const [wider, installed] = [join(dirname(font), 'DejaVuSans.ttf'), fontFinder(folders)];
  let packaged: Face[] | undefined;
  return (codes: number[]) => {
    packaged ??= existsSync(wider) ? facesIn(wider) : [];
    return packaged.find((face) => covers(face, codes)) ?? installed(codes);
  };
}

/** Writes pages to `sink` as they come. The fonts are embedded. `finish` gives a warning if none has some character. */
export function pdfWriter(sink: Sink, title: string, font = packagedFont(), folders = fontFolders()) {
  const face = at(facesIn(font), 0);
  const document = new PDFDocument({
    autoFirstPage: false,
    font: face as unknown as string,
    info: { Title: title },
  });
  const main = new EmbeddedFont(document, face);
  const encode = cellEncoder(main);
  const shaper = new Shaper(document, main, fallbacks(font, folders));
  const ascent = face.ascent / face.unitsPerEm;

  /** Each phrase starts in its own cell, and is narrowed if it would reach the next. */
  const shapedLine = (line: string, x: number, y: number, size: number, cells?: number) => {
    let drawing = '';
    for (const { text, cell, room } of phrasesOf(line, cells)) {
      const runs = shaper.shape(text);
      const across = size * Math.min(1, (room * CELL.width) / runs.reduce((sum, run) => sum + run.width, 0));
      let pen = x + cell * size * CELL.width;
      for (const run of runs) {
        drawing += `${run.font.select(1)}${rounded(across)} 0 0 ${-size} ${rounded(pen)} ${y} Tm ${run.drawing}`;
        pen += run.width * across;
      }
    }
    return `${drawing}${main.select(1)}\n`;
  };
  return {
    add({ width, height, blocks }: PaperPage): void {
      document.addPage({ size: [width, height], margin: 0 });
      let content = `BT ${main.select(1)}\n`;
      for (const { x, y, size: exact, lines, cells } of blocks) {
        const size = rounded(exact);
        const start = `${size} 0 0 ${-size} ${rounded(x)} `;
        lines.forEach((typed, i) => {
          if (typed === '') return;
          const [line, baseline] = [withGlyphs(typed), rounded(y + (ascent + i * CELL.height) * exact)];
          const glyphs = encode(line);
          content += glyphs
            ? `${start}${baseline} Tm<${glyphs}>Tj\n`
            : shapedLine(line, x, baseline, size, cells);
        });
      }
      document.addContent(Buffer.from(`${content}ET\n`, 'latin1') as unknown as string);
      for (let chunk: Buffer | null = document.read(); chunk; chunk = document.read()) sink(chunk);
    },
    async finish(): Promise<string[]> {
      document.end();
      for await (const chunk of document) sink(chunk as Buffer);
      const lacking = [...shaper.lacking];
      const named = lacking.slice(0, MOST_NAMED).join(' ') + (lacking.length > MOST_NAMED ? ' ...' : '');
      const why = `No font that a PDF can hold has ${counted(lacking.length, 'character')} (${named}), so \ufffd stands there. Install one that does, such as a Noto font, and print again.`;
      return lacking.length > 0 ? [why] : [];
    },
  };
}
