import { access } from 'node:fs/promises';
import { dirname } from 'node:path';
import { isContainerName } from 'pcfile-core/internal';

const DEADLINE_MS = 250;

/** Probes that have not answered yet. An offline network drive can take a minute, and is not asked twice. */
const unanswered = new Set<string>();

/** Those of `paths` that answer in time, asked in the background. One in an image or an archive is there if that is. */
export async function reachable(
  paths: readonly string[],
  probe: (path: string) => Promise<void> = access,
): Promise<string[]> {
  const found = new Set<string>();
  const probeWithin = (path: string): Promise<void> =>
    probe(path).catch((error: NodeJS.ErrnoException) => {
      // A path leads through a file. Windows does not say so, and there the file's name must.
      if (error.code === 'ENOTDIR') return;
      const inside = dirname(path) !== path && path.split(/[\\/]/).slice(0, -1).some(isContainerName);
      return inside ? probeWithin(dirname(path)) : Promise.reject(error);
    });
  const ask = async (path: string) => {
    unanswered.add(path);
    await probeWithin(path).then(
      () => found.add(path),
      () => {},
    );
    unanswered.delete(path);
  };
  const asked = [...new Set(paths)].filter((path) => !unanswered.has(path)).map(ask);
  await Promise.race([Promise.all(asked), new Promise((late) => setTimeout(late, DEADLINE_MS).unref())]);
  return paths.filter((path) => found.has(path));
}
