import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT } from '../../../../scripts/project.js';

export const BIN = join(ROOT, 'bin', 'pcfile.cjs');

/** Gives what the built command prints, and throws if it fails. */
export const runCommand = (args, cwd, env) =>
  execFileSync(process.execPath, [BIN, ...args], { cwd, env, stdio: 'pipe', maxBuffer: 2 ** 28 }).toString();
