// Makes the Debian package from electron-builder's folder. It needs no install scripts: dpkg's triggers
// refresh the lists of file types, programs and icons.
import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT } from './project.js';

const { name, version, description, author } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
/** The setuid sandbox cannot start a program whose path has a space. */
const HOME = `/opt/${name}`;
/** What Electron loads, less what GTK brings. Newer releases provide these names from their t64 packages. */
const DEPENDS = [
  'libgtk-3-0',
  'libnss3',
  'libasound2',
  'libgbm1',
  'libcups2',
  'libudev1',
  'libatspi2.0-0',
  'xdg-utils',
  'shared-mime-info',
  'desktop-file-utils',
];

/**
 * @param {string} program
 * @param {string[]} args
 */
const run = (program, ...args) =>
  execFileSync(program, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

/**
 * @param {string} packaged
 * @param {string} tree
 */
function layOut(packaged, tree) {
  const build = join(ROOT, 'build');
  const copies = {
    [HOME]: packaged,
    [`/usr/share/applications/${name}.desktop`]: join(build, `${name}.desktop`),
    [`/usr/share/mime/packages/${name}.xml`]: join(build, 'pcfile-mime.xml'),
  };
  for (const icon of readdirSync(join(build, 'icons')))
    copies[`/usr/share/icons/hicolor/${icon.replace('.png', '')}/apps/${name}.png`] = join(
      build,
      'icons',
      icon,
    );
  for (const [to, from] of Object.entries(copies)) cpSync(from, join(tree, to), { recursive: true });
  const links = {
    [`/usr/bin/${name}`]: `${HOME}/${name}`,
    '/usr/bin/pcfile': `${HOME}/resources/command/pcfile`,
    [`/usr/share/doc/${name}/copyright`]: `${HOME}/resources/THIRD-PARTY-NOTICES.txt`,
  };
  for (const [link, target] of Object.entries(links)) {
    mkdirSync(dirname(join(tree, link)), { recursive: true });
    symlinkSync(target, join(tree, link));
  }
}

/**
 * Gives the path of the package.
 * @param {string} packaged
 * @param {string} output
 */
export function makeDeb(packaged, output) {
  const architecture = run('dpkg', '--print-architecture');
  const deb = join(output, `${name}_${version}_${architecture}.deb`);
  const tree = mkdtempSync(join(tmpdir(), 'pcfile-deb-'));
  try {
    layOut(packaged, tree);
    const control = {
      Package: name,
      Version: version,
      Architecture: architecture,
      Maintainer: author,
      'Installed-Size': Number.parseInt(run('du', '-sk', tree), 10),
      Depends: DEPENDS.join(', '),
      Recommends: 'fonts-noto-core, fonts-noto-cjk',
      Section: 'database',
      Priority: 'optional',
      Description: `${description}\n It edits the DOS program's files in place, in a window or with the pcfile command.`,
    };
    mkdirSync(join(tree, 'DEBIAN'));
    writeFileSync(
      join(tree, 'DEBIAN/control'),
      Object.entries(control)
        .map(([field, value]) => `${field}: ${value}\n`)
        .join(''),
    );
    // Whatever the builder's umask, everyone may read and only root may write.
    run('chmod', '-R', 'u=rwX,go=rX', tree);
    chmodSync(join(tree, HOME, 'chrome-sandbox'), 0o4755);
    run('dpkg-deb', '--root-owner-group', '--build', tree, deb);
    return deb;
  } finally {
    rmSync(tree, { recursive: true, force: true });
  }
}
