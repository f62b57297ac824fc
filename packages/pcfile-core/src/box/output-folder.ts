import { createHash } from 'node:crypto';
import { dirname, join } from 'node:path';
import { Attribute, type Disk, isFolder } from '../disk/disk.ts';
import { quietly, readWhole, replaceFile, type Sink, textOutput } from '../disk/io.ts';
import { PcFileError } from '../errors.ts';
import { parseVersioned } from '../storage/versioned-json.ts';
import {
  MANIFEST_FILE,
  MANIFEST_PAGE,
  MANIFEST_VERSION,
  type Manifest,
  type ManifestDatabase,
  manifestJson,
  type OutputFile,
} from './manifest.ts';
import { manifestPage } from './manifest-page.ts';
import { isWithin, sha256Of } from './walk.ts';

/** Where a box is converted to. It is empty or an earlier run's, so nobody's own file is replaced. */
export class OutputFolder {
  /** What an earlier run says that it did, by source. Only a seal that matches vouches for an entry. */
  readonly earlier = new Map<string, ManifestDatabase>();
  readonly isNew: boolean;
  readonly real: string;

  constructor(
    readonly disk: Disk,
    readonly path: string,
    source: string,
  ) {
    const refuse = (why: string) => new PcFileError('exists', `${path} ${why}. Name a new or empty folder.`);
    const entry = disk.stat(path);
    if (entry && !isFolder(entry)) throw refuse('is a file');
    if (entry && isWithin(disk.realPath(path), disk.realPath(source))) throw refuse('holds the sources');
    const file = join(path, MANIFEST_FILE);
    const stored = disk.stat(file) && parseVersioned(readWhole(disk, file), MANIFEST_VERSION, file);
    this.isNew = stored?.kind !== 'pcfile-box';
    if (this.isNew && entry && [...disk.find(path, '*', Attribute.directory)].length > 0)
      throw refuse('holds other files');
    for (const one of Array.isArray(stored?.databases) ? (stored.databases as ManifestDatabase[]) : [])
      if (one) this.earlier.set(one.pairedWith ?? one.source, one);
    disk.makeFolder(path);
    this.real = disk.realPath(path);
  }

  /** The place for a file, with its folders made. A link that leads out of the output is refused. */
  prepare(relative: string): string {
    const { disk } = this;
    const target = join(this.path, relative);
    let existing = target;
    while (existing !== this.path && !disk.stat(existing)) existing = dirname(existing);
    const linked = disk.realPath(target);
    if (!isWithin(this.real, disk.realPath(existing)) || (linked !== target && !isWithin(this.real, linked)))
      throw new PcFileError(
        'exists',
        `A link leads ${target} out of the output folder, so it is not written.`,
      );
    disk.makeFolder(dirname(target));
    return target;
  }

  hashOf(relative: string): string | undefined {
    let hash: string | undefined;
    quietly(() => {
      hash = sha256Of(this.disk, join(this.path, relative));
    });
    return hash;
  }

  has({ path, sha256: hash }: OutputFile): boolean {
    return this.hashOf(path) === hash;
  }

  /** Leaves a file alone that has this text already. Returns its hash. */
  async write(relative: string, pieces: () => Iterable<string>, expendable = true): Promise<string> {
    const hashing = createHash('sha256');
    for (const piece of pieces()) hashing.update(piece);
    const [hash, target] = [hashing.digest('hex'), this.prepare(relative)];
    const produce = (sink: Sink) => {
      const output = textOutput(sink);
      for (const piece of pieces()) output.write(piece);
      output.end();
    };
    if (!this.disk.stat(target) || this.hashOf(relative) !== hash)
      await replaceFile(this.disk, target, produce, { expendable });
    return hash;
  }

  async writeManifest(manifest: Manifest): Promise<void> {
    await this.write(MANIFEST_FILE, () => manifestJson(manifest), false);
    await this.write(MANIFEST_PAGE, () => manifestPage(manifest));
  }
}
