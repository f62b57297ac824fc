import { mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Sink } from 'pcfile-core/internal';
import { withGlyphs } from 'pcfile-core/internal';
import { endOnSignals, isTerminal, standardOutput, streamStats, writeAll } from './output.ts';

const MOST_HELD_BYTES = 2 ** 24;
/** Any control character but a tab or a line break. */
const CONTROL = /\r(?!\n)|[^\P{Cc}\r\n\t]/gu;

/** Shows control characters as the PC did, so that a record cannot steer the terminal. */
function harmless(): (bytes: Uint8Array) => Uint8Array {
  const decoder = new TextDecoder();
  let held = '';
  return (bytes) => {
    const text = held + decoder.decode(bytes, { stream: true });
    // A CR at the end may be half of a line break, so it waits for the next piece.
    held = text.endsWith('\r') ? '\r' : '';
    const ready = text.slice(0, text.length - held.length);
    return Buffer.from(ready.replace(CONTROL, withGlyphs));
  };
}

/** Holds bytes in memory, and past a limit in a private file that has no name. */
function spool(): { write: Sink; pieces(): Generator<Uint8Array> } {
  const held: Uint8Array[] = [];
  let size = 0;
  let file: number | undefined;
  return {
    write(bytes) {
      size += bytes.length;
      if (size <= MOST_HELD_BYTES) return void held.push(Buffer.from(bytes));
      if (file === undefined) {
        const folder = mkdtempSync(join(tmpdir(), 'pcfile-'));
        file = openSync(join(folder, 'output'), 'w+');
        // Windows may keep the folder for as long as the file is open.
        try {
          rmSync(folder, { recursive: true });
        } catch {}
      }
      writeAll(file, bytes);
    },
    *pieces() {
      yield* held;
      const buffer = new Uint8Array(2 ** 18);
      for (let position = 0, count = 1; file !== undefined && count > 0; position += count) {
        count = readSync(file, buffer, 0, buffer.length, position);
        yield buffer.subarray(0, count);
      }
    },
  };
}

/** Writes what `produce` makes. A pipe gets it only afterwards, so that a slow reader never keeps the database locked. */
export async function toStandardOutput<T>(produce: (sink: Sink) => Promise<T>): Promise<T> {
  const stdout = standardOutput();
  const terminal = isTerminal(stdout);
  const stats = streamStats(stdout);
  if (stats?.isFile() || (stats?.isCharacterDevice() && !terminal))
    return produce((bytes) => void writeAll(stdout, bytes));
  const { write, pieces } = spool();
  const result = await produce(write);
  endOnSignals();
  const shown = terminal ? harmless() : (bytes: Uint8Array) => bytes;
  for (const piece of pieces()) if (!writeAll(stdout, shown(piece))) break;
  return result;
}
