import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../../scripts/project.js';
import { runCommand } from './command.ts';

export const EXAMPLES = join(ROOT, 'examples');

export const header = (...lines) => `${['PCF+3;00001,Test', ...lines].join('\r\n')}\r\n`;

/** A folder of the test's own, with its own home and state. */
export function makeDesk(display) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'pcfile-')));
  const folder = join(root, 'data');
  mkdirSync(folder);
  const env = {
    ...process.env,
    ...display,
    PCFILE_STATE_DIR: join(root, 'state'),
    HOME: root,
    USERPROFILE: root,
    INIT_CWD: folder,
  };
  const preferred = { version: 1 };
  const cli = (...args) => runCommand(args, folder, env);
  return {
    ...{ root, folder, env, cli },
    path: (name) => join(folder, name),
    prefer(preferences) {
      mkdirSync(env.PCFILE_STATE_DIR, { recursive: true });
      writeFileSync(
        join(env.PCFILE_STATE_DIR, 'preferences.json'),
        JSON.stringify(Object.assign(preferred, preferences)),
      );
    },
    put: (name, content) => writeFileSync(join(folder, name), content),
    bytes: (name) => readFileSync(join(folder, name), 'latin1'),
    rows: (name = 'SEEDS') => JSON.parse(cli('export', name, '--format', 'json')),
    drafts: () =>
      readdirSync(env.PCFILE_STATE_DIR, { recursive: true })
        .filter((name) => /draft-.*json$/.test(name))
        .map((name) => readFileSync(join(env.PCFILE_STATE_DIR, name), 'utf8')),
    /** What an undo puts back, which is all but the log. */
    snapshot: () =>
      Object.fromEntries(
        readdirSync(folder)
          .filter((name) => !name.endsWith('.pcfile-log'))
          .map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
      ),
    // A killed Electron's helpers write on for a moment. Unlike `rmSync`, this looks again for what they add.
    remove: () => rm(root, { recursive: true, force: true, maxRetries: 10 }),
    copy(source) {
      for (const entry of readdirSync(source, { withFileTypes: true }))
        if (entry.isFile()) cpSync(join(source, entry.name), join(folder, entry.name));
      for (const name of readdirSync(folder)) chmodSync(join(folder, name), 0o644);
    },
  };
}
