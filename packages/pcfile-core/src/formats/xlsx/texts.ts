import type { Job } from '../../job.ts';
import { at } from '../../text.ts';
import type { TableSource } from '../table/table.ts';
import { badInput, INPUT_LIMITS, pastLimit } from '../table/table.ts';
import type { XlsxPackage } from './package.ts';

const BLOCK_BYTES = 2 ** 22;

function unescaped(text: string): string {
  return text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}

/** Gathers the text of a string or a cell, without the phonetic guides that Japanese Excel adds. */
export function textGatherer(source: TableSource) {
  let [text, inValue, inGuide] = ['', false, false];
  return {
    tag(name: string, opening: boolean) {
      if (name === 'rPh') inGuide = opening;
      else if (name === 't' || name === 'v') inValue = opening;
      // A cell may have its text both ways.
      else if (name === 'is' && opening) text = '';
    },
    text(piece: string) {
      if (inValue && !inGuide) text += piece;
      if (text.length > INPUT_LIMITS.rowCharacters)
        throw badInput(source, 'a cell is over a million characters long');
    },
    take(): string {
      const taken = text;
      text = '';
      return taken.includes('_x') ? unescaped(taken) : taken;
    },
  };
}

/** The workbook's table of texts, by number. It is kept as bytes, outside the JavaScript heap. */
export async function readSharedTexts(source: TableSource, parts: XlsxPackage, part: string, job: Job) {
  const blocks: Buffer[] = [];
  let places = new Uint32Array(1_024);
  let [count, used] = [0, BLOCK_BYTES];
  const keep = (text: string) => {
    if (count === INPUT_LIMITS.sharedTexts) throw pastLimit(source, 'it has over # different texts', count);
    if (used + text.length * 3 >= BLOCK_BYTES) used = blocks.push(Buffer.allocUnsafeSlow(BLOCK_BYTES)) && 0;
    if (count * 2 === places.length) {
      const full = places;
      places = new Uint32Array(count * 4);
      places.set(full);
    }
    const length = at(blocks, blocks.length - 1).write(text, used);
    places.set([(blocks.length - 1) * BLOCK_BYTES + used, length], 2 * count++);
    used += length;
  };
  const { tag, text, take } = textGatherer(source);
  const close = (name: string) => (name === 'si' ? keep(take()) : tag(name, false));
  await parts.read(
    part,
    { open: (name) => tag(name, true), close, text, most: INPUT_LIMITS.sharedTextBytes },
    job,
  );
  return (index: number): string | undefined => {
    const [place = 0, length = 0] = [places[2 * index], places[2 * index + 1]];
    const from = place % BLOCK_BYTES;
    return index >= 0 && index < count
      ? blocks[Math.floor(place / BLOCK_BYTES)]?.toString('utf8', from, from + length)
      : undefined;
  };
}
