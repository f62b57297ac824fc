import { createRequire } from 'node:module';
import PDFDocument from 'pdfkit';
import type { Sink } from '../disk/io.ts';
import { withGlyphs } from '../format/code-page.ts';
import { CELL, type PaperPage } from './typesetting.ts';

function packagedFont(): string {
  return createRequire(import.meta.url).resolve('dejavu-fonts-ttf/ttf/DejaVuSansMono.ttf');
}

/** Writes pages to `sink` as they come. The font is embedded. */
export function pdfWriter(sink: Sink, title: string, font = packagedFont()) {
  // The layout cache would keep every word of every record.
  const document = new PDFDocument({
    autoFirstPage: false,
    font,
    fontLayoutCache: false,
    info: { Title: title },
  });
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
          if (indent < 0) return;
          const place = [x + indent * size * CELL.width, y + i * size * CELL.height] as const;
          document.text(withGlyphs(line.slice(indent)), ...place, { lineBreak: false, features: [] });
        });
      }
      drain();
    },
    async finish(): Promise<void> {
      document.end();
      for await (const chunk of document) sink(chunk as Buffer);
    },
  };
}
