import { join, resolve } from 'node:path';
import { MemoryDisk } from '../src/disk/memory-disk.ts';
import { Database, exportTo, loadCodePage, printTextTo, readWhole, writeWhole } from '../src/internal.ts';

export const FOLDER = resolve('/data');
export const SEEDED = { seed: 1989, numRuns: 60 };
export const page437 = loadCodePage(437);

export const dos = (text) => Buffer.from(page437.encode(text));

/** A 3.0 header for `NAME:LENGTH[:rule]` fields. */
function headerFor(fields) {
  const lines = fields.flatMap((field, i) => {
    const [, name, length, rule = ''] = /^(.+?):(\d+)(?: (.*))?$/.exec(field);
    return [
      name.padEnd(12) + rule,
      `${length},${3 + (i % 19)},${14 + Math.floor(i / 19)},${Math.min(length, 60)}`,
    ];
  });
  return ['PCF+3;00001,Test', ...lines, ''].join('\r\n');
}

/** The three files as the format's description has them, made without the code under test. */
export function filesFor(fields, rows, order = rows.map((_, i) => i)) {
  const lengths = fields.map((field) => Number(/:(\d+)/.exec(field)[1]));
  const padded = rows.map((row) => lengths.map((length, i) => (row[i] ?? '').padEnd(length)));
  const size = lengths.reduce((a, b) => a + b);
  const entries = order.map((slot) =>
    Buffer.concat([
      dos(padded[slot].map((value) => value.padEnd(2).slice(0, 2)).join('')),
      Buffer.from([(slot + 1) & 255, (slot + 1) >> 8]),
    ]),
  );
  return {
    'T.HDR': dos(headerFor(fields)),
    'T.DTA': dos(`${padded.map((row) => `${row.join('')}\r`).join('')}${'\\'.padEnd(size)}\r`),
    'T.INX': Buffer.concat([...entries, Buffer.alloc(fields.length * 2 + 2, '\\')]),
  };
}

/** A folder of files on a disk in memory, with a state folder on another. */
export function desk(files = {}, disk = new MemoryDisk(), stateDisk = new MemoryDisk()) {
  disk.makeFolder(FOLDER);
  const options = { disk, state: { disk: stateDisk, folder: resolve('/state') } };
  const path = (name) => join(FOLDER, name);
  const put = (name, content) => {
    writeWhole(disk, path(name), typeof content === 'string' ? dos(content) : content);
    disk.flushFolder(FOLDER);
  };
  for (const [name, content] of Object.entries(files)) if (content !== undefined) put(name, content);
  const get = (name) => Buffer.from(readWhole(disk, path(name)));
  const names = () => [...disk.find(FOLDER, '*')].map((entry) => entry.name).sort();
  const contentsOf = (some) => Object.fromEntries(some.map((name) => [name, get(name).toString('latin1')]));
  return {
    ...{ disk, options, path, put, get, names },
    /** Both disks as they are now, with the power on and no locks held. */
    copy: () => desk({}, disk.copy(), stateDisk.copy()),
    text: (name) => page437.decode(get(name)),
    everything: () => contentsOf(names()),
    /** What an undo puts back, which is all but the log. */
    snapshot: () => contentsOf(names().filter((name) => !name.endsWith('.pcfile-log'))),
    read: (name = 'T', more = {}) => Database.read(path(name), { ...options, ...more }),
    open: (name = 'T', more = {}) => Database.open(path(name), { ...options, write: 'window', ...more }),
  };
}

/** An open database. */
export async function database(fields, rows = [], more = {}) {
  const made = desk({ ...filesFor(fields, rows), ...more });
  return { ...made, db: await made.open() };
}

/** The same folder as another user has it, with a state folder of their own. */
export const asAnotherUser = () => ({ state: { disk: new MemoryDisk(), folder: resolve('/state') } });

export const rowsOf = (db) => [...db.slots].map((slot) => db.values(slot));
export const seen = (db, place) => ({ slot: db.slotAt(place), values: db.values(db.slotAt(place)) });

async function collect(produce) {
  const parts = [];
  await produce((bytes) => parts.push(Buffer.from(bytes)));
  return Buffer.concat(parts);
}

export const exported = (db, options) => collect((sink) => exportTo(db, sink, options));
export const printed = (db, request) => collect((sink) => printTextTo(db, request, sink));
