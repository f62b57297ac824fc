import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, sep } from 'node:path';
import { onTestFinished } from 'vitest';
import { convertBox } from '../../src/internal.ts';

/** A folder `box` of these files on the real disk, and `out` beside it. */
export function boxOf(files) {
  const top = mkdtempSync(join(tmpdir(), 'pcfile-box-'));
  onTestFinished(() => rmSync(top, { recursive: true }));
  const path = (name) => join(top, name);
  const put = (name, bytes) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), bytes);
  };
  mkdirSync(path('box'));
  for (const [name, bytes] of Object.entries(files)) put(`box/${name}`, bytes);
  const text = (name) => readFileSync(path(name), 'utf8').replace(/^\ufeff/, '');
  return {
    ...{ path, put, text },
    lines: (name) => text(`out/${name}`).trimEnd().split('\r\n'),
    convert: (options = {}, to = 'out') => convertBox(path('box'), path(to), options),
    tree: (folder) =>
      Object.fromEntries(
        readdirSync(path(folder), { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map((entry) => join(entry.parentPath, entry.name))
          .map((file) => [relative(path(folder), file).replaceAll(sep, '/'), readFileSync(file, 'latin1')]),
      ),
  };
}
