import type { Face } from './system-fonts.ts';

/** The part of PDFKit's font that its types leave out. Its own `text` can neither order text nor keep up. */
interface KitFont {
  id: string;
  subset: { includeGlyph(id: number): number };
  widths: number[];
  unicode: number[][];
  ref(): unknown;
}

/** A font of a document, which keeps the glyphs that are used. */
export class EmbeddedFont {
  readonly #kit: KitFont;

  constructor(
    private readonly document: PDFKit.PDFDocument,
    readonly face: Face,
  ) {
    document.font(face as unknown as Buffer);
    this.#kit = (document as unknown as { _font: KitFont })._font;
  }

  /** The operator that chooses it, on the current page. */
  select(size: number): string {
    const { id } = this.#kit;
    this.document.page.fonts[id] ??= this.#kit.ref();
    return `/${id} ${size} Tf `;
  }

  /** A glyph's number in the document. A search finds it as `codePoints`. */
  include({ id, advanceWidth }: { id: number; advanceWidth: number }, codePoints: number[]): number {
    const { subset, widths, unicode } = this.#kit;
    const code = subset.includeGlyph(id);
    widths[code] ??= (advanceWidth * 1000) / this.face.unitsPerEm;
    unicode[code] ??= codePoints;
    return code;
  }
}
