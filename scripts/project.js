import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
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
