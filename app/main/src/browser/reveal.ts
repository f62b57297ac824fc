import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';

/** A program that cannot open the file exits within this time. One that still runs is taken to have opened it. */
const VERDICT_MS = 1_500;

/** No shell is involved, and the path is absolute, so a name cannot pass for an option. */
function commandFor(path: string, inFolder: boolean): [string, string[]] {
  if (process.platform === 'darwin') return ['open', inFolder ? ['-R', path] : [path]];
  const target = inFolder ? dirname(path) : path;
  return process.platform === 'win32'
    ? ['rundll32', ['url.dll,FileProtocolHandler', pathToFileURL(target).href]]
    : ['xdg-open', [target]];
}

export function reveal(path: string, inFolder: boolean): Promise<string | undefined> {
  const [program, args] = commandFor(path, inFolder);
  return new Promise((resolve) => {
    const child = spawn(program, args, { stdio: 'ignore', detached: true });
    child.once('error', () => resolve(`this system has no ${program}.`));
    child.once('exit', (code) => resolve(code ? 'no program here takes it.' : undefined));
    child.unref();
    setTimeout(resolve, VERDICT_MS, undefined).unref();
  });
}
