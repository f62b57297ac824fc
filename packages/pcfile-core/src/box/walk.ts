import { createHash } from 'node:crypto';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import {
  CONTAINER_LIMITS,
  type Container,
  isContainerName,
  listContainer,
  openAsNamed,
  openContainer,
} from '../containers/containers.ts';
import { ImageDisk } from '../containers/image/image-disk.ts';
import { LARGEST_FLOPPY } from '../containers/image/medium.ts';
import { Attribute, type Disk, type DiskEntry, isFolder } from '../disk/disk.ts';
import { chunksOf, using } from '../disk/io.ts';
import { isMacExtra } from '../disk/mac-extras.ts';
import { PcFileError } from '../errors.ts';
import type { Job } from '../job.ts';
import { grouped } from '../text.ts';
import type { Findings } from './findings.ts';
import { BoxProgress } from './progress.ts';

/** For one image or archive on the host, with all that are inside it. */
const BOX_LIMITS = { nesting: CONTAINER_LIMITS.nested, files: 200_000, bytes: 2 ** 32 } as const;

export interface BoxFile {
  name: string;
  path: string;
  /** From the top of the box, with `/` on every system. */
  where: string;
  size: number;
  modified: number;
  /** It was deleted from its image, but is still whole. */
  deleted: boolean;
  /** The images and archives that it lies in, from the outside in. */
  containers: readonly string[];
}

export interface BoxFolder {
  disk: Disk;
  files: BoxFile[];
  share?: Share;
}

export interface WalkOptions {
  disk: Disk;
  job: Job;
  findings: Findings;
  codePage?: number;
  /** Says whether a file is a database's, and so need not be tried as an image or an archive. */
  isWanted(name: string): boolean;
}

/** What an outermost container may still unpack. */
type Allowance = { files: number; bytes: number };
/** The part of the whole run that a folder or a file stands for, from 0 to 1. */
type Share = { from: number; size: number };

const EVERYTHING = Attribute.directory | Attribute.hidden | Attribute.system;
const OTHER_PACKERS = /\.(lzh|lha|arj|zoo|rar|7z|tar|t?gz|td0|iso|cab|sit|lbr|pak)$/i;

const byName = (a: { name: string }, b: { name: string }) => (a.name < b.name ? -1 : Number(a.name > b.name));
export const partOf = ({ from, size }: Share, i: number, count: number) => ({
  from: from + (size * i) / count,
  size: size / count,
});

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

export function sha256Of(disk: Disk, path: string): string {
  const hash = createHash('sha256');
  using(disk.open(path, 'read'), (file) => {
    for (const chunk of chunksOf(file)) hash.update(chunk);
  });
  return hash.digest('hex');
}

/** The disk that has a file which the walk has left behind. */
export function diskOf({ containers }: BoxFile, host: Disk, codePage?: number): Disk {
  return containers.reduce(
    (disk, path) => openContainer(disk, path, codePage) ?? openAsNamed(disk, path),
    host,
  );
}

/** Goes through folders, images and archives in the order of their names, with one chain of them open at a time. */
export class BoxWalk {
  readonly progress: BoxProgress;
  /** Paths in the manifest start below this folder. */
  readonly #top: string;
  readonly #realSource: string;
  readonly #visited = new Map<string, string>();
  /** Containers with nothing of ours in them, so that an archive of many equal archives is read once. */
  readonly #barren = new Map<string, string>();
  #wanted = 0;
  #except: (realPath: string) => boolean = () => false;

  constructor(
    readonly source: string,
    private readonly options: WalkOptions,
  ) {
    this.#top = isFolder(options.disk.stat(source)) ? source : dirname(source);
    this.#realSource = options.disk.realPath(source);
    this.progress = new BoxProgress(options.job);
  }

  #where(path: string): string {
    return relative(this.#top, path).split(sep).join('/') || '.';
  }

  #file(path: string, entry: Pick<DiskEntry, 'size' | 'modified'>, containers: string[], deleted = false) {
    const { size, modified } = entry;
    return { name: basename(path), path, where: this.#where(path), size, modified, deleted, containers };
  }

  /** `except` picks out what the run itself writes. */
  async *folders(except = this.#except): AsyncGenerator<BoxFolder> {
    this.#except = except;
    const { disk } = this.options;
    const entry = disk.stat(this.source);
    const whole = { from: 0, size: 1 };
    if (!entry || isFolder(entry)) yield* this.#hostFolder(this.source, whole);
    else yield* this.#inside(disk, this.#file(this.source, entry, []), whole);
  }

  /** Why a link is not followed. */
  #detour(path: string, real: string): string | undefined {
    if (path === this.source) return undefined;
    const seen = this.#visited.get(real);
    if (isWithin(real, this.#realSource)) return 'a folder that holds it';
    if (seen) return `${seen}, which was read already`;
    const own = join(this.#realSource, relative(this.source, path));
    return real !== own && isWithin(this.#realSource, real)
      ? `${this.#where(join(this.source, relative(this.#realSource, real)))}, which is read under that name`
      : undefined;
  }

  async *#hostFolder(path: string, share: Share): AsyncGenerator<BoxFolder> {
    const { disk, findings } = this.options;
    const [where, real] = [this.#where(path), disk.realPath(path)];
    if (this.#except(real)) return;
    const detour = this.#detour(path, real);
    if (detour) return findings.notice(`${where} is a link to ${detour}.`);
    this.#visited.set(real, where);
    await this.progress.reach(where, share.from);
    const entries = findings.attempt(where, () => [...disk.find(path, '*', EVERYTHING)].sort(byName)) ?? [];
    const folders = entries.filter(isFolder);
    // On the host, the system attribute marks a pipe or a device.
    const files = entries
      .filter((entry) => !isFolder(entry) && !(entry.attributes & Attribute.system))
      .filter(({ name }) => !this.#except(join(real, name)))
      .map((entry) => this.#file(join(path, entry.name), entry, []));
    const { ours, others } = this.#sorted(disk, files);
    // A database has about three files.
    const own = Math.ceil((files.length - others.length) / 3);
    const parts = own + folders.length + others.length;
    if (ours) yield { ...ours, share: { ...share, size: (share.size * own) / parts } };
    // Folders come first, so that a database that lies in the open is converted, and a packed one is its copy.
    for (const [i, { name }] of folders.entries())
      yield* this.#hostFolder(join(path, name), partOf(share, own + i, parts));
    for (const [i, file] of others.entries())
      yield* this.#inside(disk, file, partOf(share, own + folders.length + i, parts));
  }

  /** The folder, if any of its files is a database's, and the files that may hold others. */
  #sorted(disk: Disk, all: BoxFile[]): { ours?: BoxFolder; others: BoxFile[] } {
    const files = all.filter(({ name }) => !isMacExtra(name));
    const others = files.filter(({ name }) => !this.options.isWanted(name));
    if (others.length === files.length) return { others };
    this.#wanted++;
    return { ours: { disk, files }, others };
  }

  #open(disk: Disk, file: BoxFile): Container | undefined {
    // A name that promises an image or an archive gets its reader's word on what is wrong.
    const container =
      openContainer(disk, file.path, this.options.codePage) ??
      (isContainerName(file.name) ? openAsNamed(disk, file.path) : undefined);
    if (container && file.containers.length >= BOX_LIMITS.nesting) {
      const why = `lies inside ${BOX_LIMITS.nesting} other images or archives. Unpack one of them.`;
      throw new PcFileError('limit', `${file.name} ${why}`);
    }
    if (container) return container;
    if (OTHER_PACKERS.test(file.name))
      throw new PcFileError(
        'bad-file',
        'This kind of file cannot be opened. Unpack it with another program.',
      );
    this.options.findings.otherFiles++;
    return undefined;
  }

  #list(container: Container, file: BoxFile, left: Allowance) {
    const listing = listContainer(container);
    // A damaged folder can claim any size for a file, but a disk holds no more than itself.
    const most = container instanceof ImageDisk ? Math.max(file.size, LARGEST_FLOPPY) : Infinity;
    const bytes = listing.files.reduce((sum, { size }) => sum + (size > most ? 0 : size), 0);
    const past =
      (listing.files.length > left.files && `${grouped(BOX_LIMITS.files)} files`) ||
      (bytes > left.bytes && `${BOX_LIMITS.bytes / 2 ** 30} GB`);
    if (past) {
      const outermost = basename(file.containers[0] ?? file.path);
      throw new PcFileError('limit', `With it, ${outermost} would unpack to over ${past}.`);
    }
    left.files -= listing.files.length;
    left.bytes -= bytes;
    return listing;
  }

  async *#inside(
    disk: Disk,
    file: BoxFile,
    share: Share,
    left: Allowance = { ...BOX_LIMITS },
  ): AsyncGenerator<BoxFolder> {
    const { findings } = this.options;
    await this.progress.reach(file.where, share.from);
    const hash = () => sha256Of(disk, file.path);
    const attempt = <T>(work: () => T) => findings.attempt(file.where, work, hash);
    const container = attempt(() => this.#open(disk, file));
    const sha256 = container && attempt(hash);
    if (!container || !sha256) return;
    const key = `${file.containers.length} ${sha256}`;
    const sameAs = this.#barren.get(key);
    const listing = sameAs ? { files: [], problems: [] } : attempt(() => this.#list(container, file, left));
    if (!listing) return;
    findings.container(file, container.kind, sha256, sameAs);
    for (const problem of listing.problems) findings.fail(file.where, problem, sha256);
    const chain = [...file.containers, file.path];
    const folders = new Map<string, BoxFile[]>();
    for (const inner of listing.files) {
      const files = folders.get(dirname(inner.path)) ?? [];
      folders.set(dirname(inner.path), files);
      files.push(this.#file(inner.path, inner, chain, inner.deleted || file.deleted));
    }
    const before = this.#wanted;
    const packed: BoxFile[] = [];
    for (const folder of [...folders.keys()].sort()) {
      const { ours, others } = this.#sorted(container, (folders.get(folder) ?? []).sort(byName));
      if (ours) yield ours;
      packed.push(...others);
    }
    for (const [i, inner] of packed.entries())
      yield* this.#inside(container, inner, partOf(share, i, packed.length), left);
    if (!sameAs && this.#wanted === before) this.#barren.set(key, file.where);
  }
}

/** The folder or file on the host that a path lies in: itself, unless it leads into an image or an archive. */
export function outermost(path: string, host: Disk): string {
  let next = resolve(path);
  while (!host.stat(next) && next !== dirname(next)) next = dirname(next);
  return isFolder(host.stat(next)) ? resolve(path) : next;
}
