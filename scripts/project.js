import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** With no separator at its end: on Windows a backslash there would escape a closing quote. */
export const ROOT = resolve(fileURLToPath(new URL('..', import.meta.url)));
export const BUILD_STAMP = join(ROOT, 'dist', '.built');

/**
 * Runs a Node.js script from the project's folder, and says whether it succeeded.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
export function node(args, env = {}) {
  return (
    spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } })
      .status === 0
  );
}
