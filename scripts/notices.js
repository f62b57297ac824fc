import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (!/^(licen[cs]e|notice|copying)/i.test(entry.name)) return [];
    const path = join(folder, entry.name);
    return entry.isDirectory() ? readdirSync(path).map((inner) => join(path, inner)) : [path];
  });
  const texts = files.map((file) => readFileSync(file, 'utf8').trim());
  const fallback = `Its package has no licence text. Its author is ${author?.name ?? author}.`;
  return [
    `${'='.repeat(78)}\n${name} ${version} (${license})`,
    ...(texts.length > 0 ? texts : [fallback]),
  ].join('\n\n');
}

/**
 * The licences and notices of every package that these files come from.
 * @param {string[]} files
 */
export function noticesFor(files) {
  const folders = files.flatMap(
    (file) => /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)/.exec(file.replaceAll('\\', '/'))?.[1] ?? [],
  );
  return `PCFile Desktop contains the following software and fonts.\n\n${[...new Set(folders)].sort().map(noticeOf).join('\n\n')}\n`;
}
