import { run } from './run.ts';

/** A packaged app does not end by itself, so it waits for this. */
export const exitCode = run(process.argv.slice(2), { stdout: 1, stderr: 2 }).then((code) => {
  process.exitCode = code;
  return code;
});
