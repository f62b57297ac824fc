import { execFileSync, execSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { extractFile, listPackage } from '@electron/asar';
import { expect, test } from 'vitest';
import { ROOT, shell } from './support.ts';

const SLOW = 900_000;
// These build the project anew and need the registry, so they are left to `.ci/run`.
const installing = test.skipIf(!process.env.PCFILE_PACK);
const EXAMPLE = join(ROOT, 'examples', 'SEEDS');
// Under `npm test`, npm's own settings would send a nested npm back to this project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name),
  ),
);
const sh = (command, cwd) => execSync(command, { cwd, env, encoding: 'utf8', stdio: 'pipe' }).trim();

/** The project's sources in a folder of their own, so that building there disturbs no other test. */
function sources(root) {
  const copy = join(root, 'sources');
  const generated = /(^|[\\/])(node_modules|dist|release|test-results|\.git)$/;
  cpSync(ROOT, copy, { recursive: true, filter: (path) => !generated.test(path.slice(ROOT.length)) });
  return copy;
}

function packed(root, folder) {
  const copy = sources(root);
  // npm gives a workspace its own folder for a version that clashes with another's.
  for (const modules of ['node_modules', 'app/main/node_modules'].filter((one) =>
    existsSync(join(ROOT, one)),
  ))
    symlinkSync(join(ROOT, modules), join(copy, modules), 'junction');
  return join(copy, sh(`npm pack --silent ${folder}`, copy).split('\n').at(-1));
}

function install(what, cwd) {
  writeFileSync(join(cwd, 'package.json'), '{"type": "module"}');
  sh(`npm install --prefer-offline --no-audit --no-fund "${what}"`, cwd);
}

async function expectWorkingCommand(cwd) {
  expect(sh(`npx --no-install pcfile export "${EXAMPLE}" --fields VARIETY`, cwd)).toMatch(
    /^VARIETY\r\nAmber Lantern/,
  );
  const installed = shell(join(cwd, 'node_modules/pcfile-desktop/bin/pcfile.cjs'));
  installed.runBuilt('create', 'T', 'A:1');
  // Without its addon it would warn that there are no file locks.
  expect(installed.runBuilt('add', 'T', 'A=x')).toMatchObject({ status: 0, stderr: '' });
  const { url } = await installed.serve();
  const script = /src="(.*?)"/.exec(await (await fetch(url)).text())[1];
  expect(await (await fetch(new URL(script, url))).text()).toContain('MASTER MENU');
}

installing(
  "installed from npm pack's tarball, pcfile exports and serves the app",
  { timeout: SLOW },
  async () => {
    const { root, cwd } = shell();
    install(packed(root, '.'), cwd);
    await expectWorkingCommand(cwd);
  },
);

installing('installed from a git URL, it does the same', { timeout: SLOW }, async () => {
  const { root, cwd } = shell();
  const copy = sources(root);
  sh(
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.test commit -qm test',
    copy,
  );
  install(`git+${pathToFileURL(copy)}`, cwd);
  await expectWorkingCommand(cwd);
});

installing("pcfile-core packs alone with its types, and its README's example runs", { timeout: SLOW }, () => {
  const { root, cwd } = shell();
  install(packed(root, './packages/pcfile-core'), cwd);
  const readme = readFileSync(join(cwd, 'node_modules/pcfile-core/README.md'), 'utf8');
  writeFileSync(join(cwd, 'list.js'), /```js\n(.*?)```/s.exec(readme)[1]);
  const lines = execFileSync(process.execPath, ['list.js', EXAMPLE], { cwd, encoding: 'utf8' })
    .trim()
    .split('\n');
  expect([lines.length, lines[1]]).toEqual([15, expect.stringMatching(/^Amber Lantern/)]);
  const probe =
    "import { hostDisk } from 'pcfile-core/internal'; console.log(typeof hostDisk.lock('list.js', 'exclusive'))";
  expect(
    execFileSync(process.execPath, ['--input-type=module', '-e', probe], { cwd, encoding: 'utf8' }).trim(),
  ).toBe('object');
  const types = `--types node --typeRoots "${join(ROOT, 'node_modules/@types')}"`;
  expect(
    sh(
      `node "${join(ROOT, 'node_modules/typescript/bin/tsc')}" list.js --allowJs --checkJs --strict --noEmit --module nodenext ${types}`,
      cwd,
    ),
  ).toBe('');
});

// The stand-in is only a file of that name: this checks the packaging, not the app.
test.skipIf(process.platform !== 'linux')(
  'the archive holds the built files, its entry points, and nothing else',
  { timeout: SLOW },
  () => {
    const { root } = shell();
    const standIn = join(root, 'electron');
    mkdirSync(join(standIn, 'resources'), { recursive: true });
    // Electron marks its fuses with this sentinel, then a version, a count and one byte for each.
    const sentinel = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX';
    writeFileSync(join(standIn, 'electron'), `${sentinel}\x01\x09101100011`);
    const output = join(root, 'release');
    sh(
      `npx --no-install electron-builder --linux --dir -c.electronDist="${standIn}" -c.directories.output="${output}"`,
      ROOT,
    );

    const archive = join(output, 'linux-unpacked/resources/app.asar');
    const files = listPackage(archive, { isPack: false });
    expect(
      files.filter(
        (file) =>
          !/^\/(package\.json$|examples|bin$|bin\/desktop\.cjs$|dist$|dist\/(cli|electron|worker|renderer|fonts|native|libraries))/.test(
            file,
          ),
      ),
    ).toEqual([]);
    expect(readdirSync(`${archive}.unpacked/dist/native`)).toContain('linux-x64.node');
    const notices = readFileSync(join(output, 'linux-unpacked/resources/THIRD-PARTY-NOTICES.txt'), 'utf8');
    expect(
      [
        'react',
        'pdfkit',
        'echarts',
        'dejavu-fonts-ttf',
        '@fontsource/unifontex',
        'fs-native-extensions',
      ].filter((name) => !notices.includes(`=\n${name} `)),
    ).toEqual([]);
    const { main } = JSON.parse(extractFile(archive, 'package.json'));
    const needed = [
      main,
      'dist/cli/pcfile.cjs',
      'dist/cli/data.trie',
      'dist/cli/node-sqlite3-wasm.wasm',
      'dist/worker/core.cjs',
      'dist/worker/data.trie',
      'dist/worker/node-sqlite3-wasm.wasm',
      'dist/electron/main.cjs',
      'dist/electron/preload.cjs',
      'dist/renderer/index.html',
      'dist/fonts/DejaVuSansMono.ttf',
      'examples/SEEDS.HDR',
      'examples/club/spreadsheets/members.csv',
    ];
    expect(needed.filter((file) => !files.includes(`/${file}`))).toEqual([]);
    for (const file of files.filter((name) => name.endsWith('.cjs'))) {
      const chunks = [
        ...extractFile(archive, file.slice(1))
          .toString()
          .matchAll(/require\("\.\/(.*?)"\)/g),
      ];
      expect(chunks.filter(([, chunk]) => !files.includes(join(dirname(file), chunk)))).toEqual([]);
    }
    const fuses = readFileSync(join(output, 'linux-unpacked/pcfile-desktop'), 'latin1').slice(
      sentinel.length + 2,
    );
    const [runAsNode, , nodeOptions, nodeCliInspect, asarIntegrity] = fuses;
    expect({ runAsNode, nodeOptions, nodeCliInspect, asarIntegrity }).toEqual({
      runAsNode: '0',
      nodeOptions: '0',
      nodeCliInspect: '0',
      asarIntegrity: '1',
    });
  },
);
