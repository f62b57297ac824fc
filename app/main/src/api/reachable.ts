import { access } from 'node:fs/promises';

const DEADLINE_MS = 250;

/** Probes that have not answered yet. An offline network drive can take a minute, and is not asked twice. */
const unanswered = new Set<string>();

/** Those of `paths` that answer in time, asked in the background. Of one in a floppy image, the image is asked. */
export async function reachable(
  paths: readonly string[],
  probe: (path: string) => Promise<void> = access,
): Promise<string[]> {
  const found = new Set<string>();
  const ask = async (path: string) => {
    unanswered.add(path);
    await probe(path)
      .catch((error) => {
        const image = /^.*?\.(im[ag]|zip)(?=[\\/])/i.exec(path)?.[0];
        return image ? probe(image) : Promise.reject(error);
      })
      .then(
        () => found.add(path),
        () => {},
      );
    unanswered.delete(path);
  };
  const asked = [...new Set(paths)].filter((path) => !unanswered.has(path)).map(ask);
  await Promise.race([Promise.all(asked), new Promise((late) => setTimeout(late, DEADLINE_MS).unref())]);
  return paths.filter((path) => found.has(path));
}
