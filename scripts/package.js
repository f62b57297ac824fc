// Builds this system's installers in release/. Its arguments go to electron-builder.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { makeDeb } from './deb.js';
import { node, ROOT } from './project.js';

/** Packages the Electron that is named, where one is, and not the one that package.json pins. */
function namedElectron() {
  const folder = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (!folder) return [];
  const note = resolve(folder, 'version');
  if (!existsSync(note)) {
    console.error(`ELECTRON_OVERRIDE_DIST_PATH leads to no Electron: there is no ${note}.`);
    process.exit(1);
  }
  const version = readFileSync(note, 'utf8').trim().replace(/^v/, '');
  return [`-c.electronDist=${resolve(folder)}`, `-c.electronVersion=${version}`];
}

const release = join(ROOT, 'release');
const packaged = join(release, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
const args = ['--publish=never', ...namedElectron(), ...process.argv.slice(2)];
// An earlier run's folder must not become this run's deb.
rmSync(packaged, { recursive: true, force: true });
if (!node(['node_modules/electron-builder/cli.js', ...args])) process.exit(1);
if (process.platform === 'linux' && existsSync(packaged)) console.log(makeDeb(packaged, release));
