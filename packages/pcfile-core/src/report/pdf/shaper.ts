import { isPlain } from '../../cells.ts';
import { inVisualOrder, mirrored } from '../../right-to-left.ts';
import { CELL } from '../typesetting.ts';
import { EmbeddedFont } from './embedded-font.ts';
import { covers, type Face } from './system-fonts.ts';

/** Characters of one font and one direction. */
interface Run {
  font: EmbeddedFont;
  text: string;
  rightToLeft: boolean;
}

/** Operators that draw a run at a type size of 1, and its width in ems. */
export interface ShapedRun {
  font: EmbeddedFont;
  drawing: string;
  width: number;
}

const UNSEEN = /\p{Default_Ignorable_Code_Point}/gu;
/** One glyph to a character, whatever stands beside it. */
const UNSHAPED = /^[ -~\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff01-\uff5e]+$/;
const ARABIC = /[\u0610-\u06ff\u0750-\u077f]/g;
const MOST_REMEMBERED = 20_000;

const codesOf = (text: string) => Array.from(text, (one) => one.codePointAt(0) ?? 0);
const hex = (code: number) => code.toString(16).padStart(4, '0');

function laidOut({ font: { face }, text, rightToLeft }: Run) {
  if (!UNSHAPED.test(text)) return face.layout(text, [], undefined, undefined, rightToLeft ? 'rtl' : 'ltr');
  const glyphs = codesOf(text).map((code) => face.glyphForCodePoint(code));
  if (rightToLeft) glyphs.reverse();
  return {
    glyphs,
    positions: glyphs.map((glyph) => ({ xAdvance: glyph.advanceWidth, xOffset: 0, yOffset: 0 })),
  };
}

function shaped(run: Run): ShapedRun {
  const { font, text, rightToLeft } = run;
  const { glyphs, positions } = laidOut(run);
  const em = font.face.unitsPerEm;
  let [shown, pen, drawnTo, rise] = ['', 0, 0, 0];
  glyphs.forEach((glyph, i) => {
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[i] ?? {};
    // A letter that the fixed-width font lacks still takes one cell.
    const advance = isPlain(text) ? CELL.width * em : xAdvance;
    if (yOffset !== rise) shown += `] TJ ${(yOffset / em).toFixed(3)} Ts [`;
    const back = Math.round(((drawnTo - pen - xOffset) * 1000) / em);
    // A reader turns right-to-left text round letter by letter, those of a ligature too.
    const code = font.include(glyph, rightToLeft ? glyph.codePoints.toReversed() : glyph.codePoints);
    shown += `${back || ''}<${hex(code)}>`;
    [rise, drawnTo] = [yOffset, pen + xOffset + glyph.advanceWidth];
    pen += advance;
  });
  const drawing = `[${shown}] TJ ${rise ? '0 Ts ' : ''}`;
  if (rightToLeft || isPlain(text) || UNSHAPED.test(text)) return { font, drawing, width: pen / em };
  // These glyphs may be in another order than their letters, so a search is given the letters.
  const letters = Buffer.from(text, 'utf16le').swap16().toString('hex');
  return { font, drawing: `/Span<</ActualText<feff${letters}>>> BDC ${drawing}EMC `, width: pen / em };
}

/** Turns phrases into glyphs, in the first font that has each character. */
export class Shaper {
  /** The characters that no font has. */
  readonly lacking = new Set<string>();
  readonly #fonts: EmbeddedFont[];
  readonly #fontOf = new Map<string, EmbeddedFont | undefined>();
  readonly #shapes = new Map<string, ShapedRun>();

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly main: EmbeddedFont,
    private readonly find: (codes: number[]) => Face | undefined,
  ) {
    this.#fonts = [main];
  }

  #fontFor(character: string): EmbeddedFont | undefined {
    if (this.#fontOf.has(character)) return this.#fontOf.get(character);
    const codes = codesOf(character.replace(UNSEEN, ''));
    let font = this.#fonts.find(({ face }) => covers(face, codes));
    const face = font ? undefined : this.find(codes);
    if (face) {
      font = new EmbeddedFont(this.document, face);
      this.#fonts.push(font);
    }
    this.#fontOf.set(character, font);
    return font;
  }

  /** Letters join only within one font, so this finds one for all of a phrase's Arabic letters. */
  #joiningFont(phrase: string): EmbeddedFont | undefined {
    const letters = [...new Set(phrase.match(ARABIC))];
    if (letters.every((letter) => this.#fontFor(letter) === this.main)) return undefined;
    return this.#fontFor(
      letters
        .filter((letter) => this.#fontFor(letter))
        .sort()
        .join(''),
    );
  }

  #runsOf(phrase: string): Run[] {
    const runs: Run[] = [];
    const joining = this.#joiningFont(phrase);
    for (const { text: typed, rightToLeft } of inVisualOrder(phrase)) {
      if (typed.replace(UNSEEN, '') === '') continue;
      const own = rightToLeft ? mirrored(typed) : typed;
      const found = (own.search(ARABIC) === 0 && joining) || this.#fontFor(own);
      if (!found) this.lacking.add(own);
      const [font, text] = found ? [found, own] : [this.main, '\ufffd'];
      const last = runs.at(-1);
      // Words come again where whole phrases do not.
      const goesOn = last && text !== ' ' && last.text !== ' ' && isPlain(text) === isPlain(last.text);
      if (goesOn && last.font === font && last.rightToLeft === rightToLeft)
        last.text = rightToLeft ? text + last.text : last.text + text;
      else runs.push({ font, text, rightToLeft });
    }
    return runs;
  }

  /** From left to right. */
  shape(phrase: string): ShapedRun[] {
    if (this.#shapes.size > MOST_REMEMBERED) this.#shapes.clear();
    if (this.#fontOf.size > MOST_REMEMBERED) this.#fontOf.clear();
    return this.#runsOf(phrase).map((run) => {
      const key = Number(run.rightToLeft) + run.text;
      const shape = this.#shapes.get(key) ?? shaped(run);
      this.#shapes.set(key, shape);
      return shape;
    });
  }
}
