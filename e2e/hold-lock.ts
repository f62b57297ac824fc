import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from '../scripts/project.js';

/** Another program, in the middle of a long save. */
export async function holdLock(path) {
  const script = `const fd = require('fs').openSync(process.argv[1], 'r+');
    const range = process.platform === 'darwin' ? [0, 0] : [2 ** 30, 1];
    if (require('fs-native-extensions').tryLock(fd, ...range)) console.log('held');
    process.stdin.resume();`;
  const holder = spawn(process.execPath, ['-e', script, path], { cwd: ROOT });
  await once(holder.stdout, 'data');
  return () => holder.kill() && once(holder, 'exit');
}
