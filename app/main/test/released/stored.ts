import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';

/** How the release named a database's part of the state folder. */
const folderOf = (header) =>
  [header, [...header].reverse().join('')].map((text) => crc32(text).toString(36)).join('-');

/** Lays the released files out as the release would have left them, had it worked in `folder`. */
export function layOutReleased(folder, state, release = '15ea771') {
  const stored = fileURLToPath(new URL(`${release}/stored`, import.meta.url));
  cpSync(join(stored, 'club'), folder, { recursive: true });
  cpSync(join(stored, 'state'), state, { recursive: true });
  for (const header of readdirSync(join(stored, 'club')).filter((name) => name.endsWith('.HDR'))) {
    const [was, now] = [`/srv/club/${header}`, join(folder, header)].map(folderOf);
    renameSync(join(state, 'databases', was), join(state, 'databases', now));
    if (existsSync(join(state, 'backups', was)))
      renameSync(join(state, 'backups', was), join(state, 'backups', now));
  }
  utimesSync(join(folder, 'TILL.pcfile-journal'), 0, 0);
  const preferences = join(state, 'preferences.json');
  const moved = (_, name) => JSON.stringify(join(folder, name));
  writeFileSync(preferences, readFileSync(preferences, 'utf8').replace(/"\/srv\/club\/(.*?)"/g, moved));
}
