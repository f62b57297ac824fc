// Where a packaged app starts. Its fuses forbid running as Node.js, so build/command/ starts it with `--pcfile --`.
const { app } = require('electron');
const { join } = require('node:path');

const dist = join(__dirname, '..', 'dist');

/** @param {string[]} args */
async function runCommand(args) {
  // Electron would show a dialog, and wait for ever where there is no screen.
  process.on('uncaughtException', (error) => {
    console.error(`pcfile: ${error.message}`);
    app.exit(1);
  });
  app.dock?.hide();
  await app.whenReady();
  // Chromium has taken these by now, and would exit with 0. A listener that comes and goes restores the default.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => {}).removeAllListeners(signal);
  const bundle = join(dist, 'cli', 'pcfile.cjs');
  process.argv = [process.execPath, bundle, ...args];
  app.exit(await require(bundle).exitCode);
}

// Chromium reads no switch after `--`.
const end = process.argv.indexOf('--');
if (process.argv[end - 1] === '--pcfile') void runCommand(process.argv.slice(end + 1));
else require(join(dist, 'electron', 'main.cjs'));
