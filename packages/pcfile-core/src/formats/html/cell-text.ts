import type { Element } from './page.ts';

const BLOCK =
  /^(address|article|aside|blockquote|caption|center|dd|details|div|dl|dt|fieldset|figcaption|figure|footer|form|h\d|header|hr|legend|li|main|nav|ol|p|pre|section|summary|table|tr|ul)$/;
const LEVEL = '0123456789+-−';
const SHIFTED = { sup: '⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻', sub: '₀₁₂₃₄₅₆₇₈₉₊₋₋' };

interface Run {
  text: string;
  shifted: Element['shifted'];
}

/** Beside a number, a superscript's or a subscript's digits are written small, so that 10² is not 102. */
function spelled({ text, shifted }: Run, i: number, runs: Run[]): string {
  if (!shifted) return text;
  const [before = '', after = ''] = [runs[i - 1]?.text, runs[i + 1]?.text];
  const joins = /\d[.,]?\s?$/.test(before.slice(-3)) || /^\s?[.,]?\d/.test(after);
  return joins ? text.replace(/[\d+−-]/g, (one) => SHIFTED[shifted].charAt(LEVEL.indexOf(one))) : text;
}

/** The text of a cell as a browser lays it out. */
export class CellText {
  readonly #runs: Run[] = [];
  #last = '\n';

  #append(text: string, shifted?: Run['shifted']): void {
    const run = this.#runs.at(-1);
    if (run && run.shifted === shifted) run.text += text;
    else this.#runs.push({ text, shifted });
    this.#last = text.slice(-1);
  }

  add(piece: string, { keepsLines, shifted }: Element): void {
    const collapsed = keepsLines ? piece.replace(/\r\n?/g, '\n') : piece.replace(/[ \t\r\n\f]+/g, ' ');
    const text = /[ \n]/.test(this.#last) ? collapsed.replace(/^ /, '') : collapsed;
    if (text) this.#append(text, shifted);
  }

  /** Parts words where an element starts or ends. */
  edge(element: Element, starts: boolean): void {
    const { name } = element;
    if (name === 'br' ? starts : BLOCK.test(name) && this.#last !== '\n') this.#append('\n');
    else if (/^(td|th|button|input|textarea)$/.test(name) && !/[ \n]/.test(this.#last)) this.#append(' ');
  }

  get text(): string {
    return this.#runs
      .map(spelled)
      .join('')
      .replaceAll('\u00a0', ' ')
      .replace(/^[ \n]+|(?<![ \n])[ \n]+$/g, '')
      .replace(/ ?\n ?/g, '\n');
  }
}
