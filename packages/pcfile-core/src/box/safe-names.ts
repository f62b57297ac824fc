import { foldName } from '../disk/wildcard.ts';

/** Leaves room for a number, an ending and a draft's suffix within every system's 255 bytes. */
const MOST_BYTES = 120;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** A name that every system takes, and that names no other folder. */
function safeName(given: string): string {
  const letters = [
    ...given.normalize('NFC').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}<>:"/\\|?*]/gu, '_'),
  ].slice(0, MOST_BYTES);
  while (Buffer.byteLength(letters.join('')) > MOST_BYTES) letters.pop();
  const name = letters.join('').replace(/^[. -]|[. ]$/g, '_') || '_';
  return DEVICE.test(name) ? `_${name}` : name;
}

/** Gives out paths below the output folder, with `/`. No two are the same in any letter case. */
export class OutputNames {
  readonly #taken: Set<string>;
  readonly #folders = new Map<string, string>();

  constructor(reserved: readonly string[]) {
    this.#taken = new Set(reserved.map(foldName));
  }

  #claim(folder: string, name: string, endings: readonly string[]): string {
    const wanted = folder + safeName(name);
    let stem = wanted;
    for (let n = 2; endings.some((ending) => this.#taken.has(foldName(stem + ending))); n++)
      stem = `${wanted}-${n}`;
    for (const ending of endings) this.#taken.add(foldName(stem + ending));
    return stem;
  }

  /** A path that is free with each of `endings`, in the folder that mirrors `folders`. */
  stem(folders: readonly string[], name: string, endings: readonly string[]): string {
    let folder = '';
    for (const part of folders) {
      const key = `${folder}/${part}`;
      folder = this.#folders.get(key) ?? `${this.#claim(folder, part, [''])}/`;
      this.#folders.set(key, folder);
    }
    return this.#claim(folder, name, endings);
  }
}
