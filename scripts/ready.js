// Installs and builds, if either is missing or out of date. It may use only what Node.js has.
import { spawnSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_STAMP, node, ROOT } from './project.js';

const SOURCES = ['packages/pcfile-core/src', 'app/main/src', 'app/renderer/src', 'scripts'];

/** @param {string} path */
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (changedAt(join(ROOT, 'node_modules/.package-lock.json')) < changedAt(join(ROOT, 'package-lock.json'))) {
  // On Windows npm is a batch file, which needs a shell.
  const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
    shell: true,
  });
  if (status !== 0) process.exit(1);
}

const files = SOURCES.flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' }).map((name) =>
    join(ROOT, folder, name),
  ),
);
if (files.some((file) => changedAt(file) > changedAt(BUILD_STAMP)) && !node(['scripts/build.js']))
  process.exit(1);
