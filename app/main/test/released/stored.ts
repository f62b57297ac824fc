import { cpSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { crc32 } from 'node:zlib';

const STORED = fileURLToPath(new URL('stored', import.meta.url));

/** How the release named a database's part of the state folder. */
const folderOf = (header) =>
  [header, [...header].reverse().join('')].map((text) => crc32(text).toString(36)).join('-');

/** Lays the released files out as the release would have left them, had it worked in `folder`. */
export function layOutReleased(folder, state) {
  cpSync(join(STORED, 'club'), folder, { recursive: true });
  cpSync(join(STORED, 'state'), state, { recursive: true });
  for (const header of ['CLUB.HDR', 'TILL.HDR', 'OLD.HDR']) {
    const [was, now] = [`/srv/club/${header}`, join(folder, header)].map(folderOf);
    renameSync(join(state, 'databases', was), join(state, 'databases', now));
  }
  utimesSync(join(folder, 'TILL.pcfile-journal'), 0, 0);
  const preferences = join(state, 'preferences.json');
  const moved = (_, name) => JSON.stringify(join(folder, name));
  writeFileSync(preferences, readFileSync(preferences, 'utf8').replace(/"\/srv\/club\/(.*?)"/g, moved));
}
