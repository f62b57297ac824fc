import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MemoryDisk } from '../../src/disk/memory-disk.ts';
import * as core from '../../src/internal.ts';

const fault = (name, dosCode) => expect.objectContaining({ fault: name, dosCode });

describe.each([
  ['host', () => core.hostDisk],
  ['memory', () => new MemoryDisk()],
])('the %s disk', (_, make) => {
  const setUp = () => {
    const [disk, folder] = [make(), mkdtempSync(join(tmpdir(), 'pcfile-'))];
    disk.makeFolder(join(folder, 'SUB'));
    for (const name of ['A.HDR', 'ab.hdr', 'README'])
      core.writeWhole(disk, join(folder, name), Buffer.from('abc'));
    return { disk, folder };
  };

  test('making a root, which is always there, is no error', () => {
    const { disk, folder } = setUp();
    expect(() => disk.makeFolder(parse(folder).root)).not.toThrow();
  });

  test('reads and writes report the bytes really moved', () => {
    const { disk, folder } = setUp();
    const file = disk.open(join(folder, 'README'), 'read-write');
    expect([
      file.write(Buffer.from('de'), 3),
      file.size(),
      file.read(Buffer.alloc(9), 1),
      file.read(Buffer.alloc(9), 5),
    ]).toEqual([2, 5, 4, 0]);
    expect(() => file.read(Buffer.alloc(1), -1)).toThrow(fault('bad-seek', 1));
    file.close();
    expect(() => file.size()).toThrow(fault('invalid-handle', 6));
    disk.create(join(folder, 'README')).close();
    expect(disk.stat(join(folder, 'README')).size).toBe(0);
  });

  test('errors carry their DOS codes', () => {
    const { disk, folder } = setUp();
    expect(() => disk.open(join(folder, 'none'), 'read')).toThrow(fault('file-not-found', 2));
    expect(() => disk.open(join(folder, 'none', 'x'), 'read')).toThrow(fault('path-not-found', 3));
    const file = disk.open(join(folder, 'README'), 'read');
    expect(() => file.write(Buffer.from('x'), 0)).toThrow(fault('invalid-access', 12));
    file.close();
  });

  test('searches take wildcards in any case, filter by attribute, and nest', () => {
    const { disk, folder } = setUp();
    const found = (pattern, attributes) =>
      [...disk.find(folder, pattern, attributes)].map((entry) => entry.name).sort();
    expect([found('*.hdr'), found('?.HDR'), found('*.*')]).toEqual([
      ['A.HDR', 'ab.hdr'],
      ['A.HDR'],
      ['A.HDR', 'README', 'ab.hdr'],
    ]);
    expect(found('s*', core.Attribute.directory)).toEqual(['SUB']);
    let pairs = 0;
    for (const _outer of disk.find(folder, '*.hdr')) for (const _inner of disk.find(folder, '*')) pairs++;
    expect(pairs).toBe(6);
    expect(disk.drives()).toContain(disk.currentDrive());
  });
});
