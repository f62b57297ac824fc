import { isUtf8 } from 'node:buffer';
import { basename, dirname, extname, join } from 'node:path';
import { asBuffer, readWhole } from '../../disk/io.ts';
import { siblingNames } from '../../storage/database-files.ts';
import type { TableSource } from '../table/table.ts';
import { badInput, INPUT_LIMITS } from '../table/table.ts';
import { isVisualFoxPro } from './columns.ts';
import { MEMO_BLOCK_BYTES } from './layout.ts';

export interface Memos {
  /** Undefined if the block lies outside the file. */
  at(block: number): Buffer | undefined;
}

/** A file of the table's name with another extension, in any letter case. */
export function besideTable(
  { disk, path }: Pick<TableSource, 'disk' | 'path'>,
  extension: string,
): string | undefined {
  const name = siblingNames(disk, dirname(path), basename(path, extname(path))).find(
    (found) => extname(found).toUpperCase() === extension,
  );
  return name && join(dirname(path), name);
}

function foxProMemo(memos: Buffer, block: number): Buffer | undefined {
  const start = memos.length < 8 ? Infinity : block * memos.readUInt16BE(6) + 8;
  const end = start <= memos.length ? start + memos.readUInt32BE(start - 4) : Infinity;
  return end <= memos.length ? memos.subarray(start, end) : undefined;
}

/** Only dBASE IV has a block size. In other programs' files those bytes are leftovers. */
function dbaseMemo(memos: Buffer, block: number, version: number): Buffer | undefined {
  const sized = (version & 0x08) !== 0 && memos.length > 22;
  const start = block * ((sized && memos.readUInt16LE(20)) || MEMO_BLOCK_BYTES);
  if (!(start < memos.length)) return undefined;
  if (start + 8 <= memos.length && memos.readUInt32LE(start) === 0x0008ffff)
    return memos.subarray(start + 8, start + memos.readUInt32LE(start + 4));
  const text = memos.subarray(start, Math.min(memos.length, memos.indexOf(0x1a, start) >>> 0));
  // The memo editor marked its own word wrap with 0x8D before a line feed.
  return isUtf8(text) ? text : Buffer.from(text.toString('latin1').replaceAll('\x8d\n', ''), 'latin1');
}

export function openMemos(source: TableSource, version: number): Memos {
  const extensions = isVisualFoxPro(version) || version === 0xf5 ? ['.FPT', '.DBT'] : ['.DBT', '.FPT'];
  const path = extensions.map((extension) => besideTable(source, extension)).find(Boolean);
  if (!path)
    throw badInput(
      source,
      `it has memo fields, but ${basename(source.path, extname(source.path))}${extensions[0]} is not beside it`,
    );
  const memos = asBuffer(readWhole(source.disk, path, INPUT_LIMITS.fileBytes));
  return {
    at: (block) => (/\.fpt$/i.test(path) ? foxProMemo(memos, block) : dbaseMemo(memos, block, version)),
  };
}
