import { basename, dirname, extname } from 'node:path';
import type { Disk } from '../disk/disk.ts';
import { isFolder } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import { Job } from '../job.ts';
import { counted } from '../text.ts';
import { Findings, type SourceFile } from './findings.ts';
import { LoosePieces } from './pairs.ts';
import { FORMAT_FILE, isDatabaseFile, kindOfData, kindOfHeader, type Piece, stemOf } from './pieces.ts';
import type { BoxProgress } from './progress.ts';
import { type ReadFile, readBoxFile, Snapshot, sha256 } from './snapshot.ts';
import { type BoxFile, type BoxFolder, BoxWalk, diskOf, outermost, partOf, sha256Of } from './walk.ts';

export interface FindOptions {
  disk?: Disk;
  job?: Job;
  /** Databases that were deleted from an image count too. */
  deleted?: boolean;
  codePage?: number;
}

export interface FoundDatabase {
  name: string;
  header: BoxFile;
  /** Its data, or its header if it has none. */
  home: BoxFile;
  /** Its header and its data lay apart, and only seem to belong together. */
  paired: boolean;
  snapshot: Snapshot;
  files: SourceFile[];
  /** The reports and letters beside it. */
  formats: SourceFile[];
  modified?: string;
  /** The same for identical copies, whatever their names. */
  identity: string;
  /** What could not be read whole. */
  losses: string[];
}

/** Finds the databases in a folder, an image or an archive. It only reads. */
export class BoxFinder {
  readonly findings: Findings;
  readonly progress: BoxProgress;
  readonly #walk: BoxWalk;
  readonly #host: Disk;
  readonly #loose = new LoosePieces();
  #deletedHeaders = 0;

  constructor(
    source: string,
    private readonly options: FindOptions,
  ) {
    const { disk = hostDisk, job = new Job() } = options;
    const entry = disk.stat(source);
    const outer = outermost(source, disk);
    if (outer !== source)
      throw new PcFileError('bad-value', `${source} lies inside ${basename(outer)}. Name that.`);
    if (!entry) throw new PcFileError('not-found', `${source}: there is no such folder or file.`);
    if (!isFolder(entry) && isDatabaseFile(source))
      throw new PcFileError('bad-value', `${basename(source)} is one database's file. Name its folder.`);
    this.#host = disk;
    this.findings = new Findings(isFolder(entry) ? source : dirname(source));
    this.#walk = new BoxWalk(source, {
      disk,
      job,
      codePage: options.codePage,
      findings: this.findings,
      isWanted: isDatabaseFile,
    });
    this.progress = this.#walk.progress;
  }

  /** `except` picks out what is to be passed over. */
  async *databases(except?: (realPath: string) => boolean): AsyncGenerator<FoundDatabase> {
    for await (const folder of this.#walk.folders(except)) yield* this.#inFolder(folder);
    yield* this.#leftOver();
    if (this.#deletedHeaders > 0)
      this.findings.notice(
        `${counted(this.#deletedHeaders, 'deleted database')} may still be rescued: ask for deleted data too.`,
      );
  }

  async *#inFolder({ disk, files, share }: BoxFolder): AsyncGenerator<FoundDatabase> {
    const headers = files.filter(({ name }) => kindOfHeader(name));
    if (files[0]?.deleted && !this.options.deleted) {
      this.#deletedHeaders += headers.length;
      return;
    }
    const byStem = new Map<string, BoxFile[]>();
    for (const file of files) {
      const stem = foldName(stemOf(file.name));
      byStem.set(stem, [...(byStem.get(stem) ?? []), file]);
    }
    const shared = files.filter(({ name }) => FORMAT_FILE.test(name) || /^pc-?file\.pro$|\.ndx$/i.test(name));
    const pieceOf = (file: BoxFile): Piece => {
      const stem = stemOf(file.name);
      // A case-sensitive folder may hold several spellings, and the file's own comes first.
      const named = byStem.get(foldName(stem)) ?? [];
      return { file, shared, siblings: [...named.filter(({ name }) => stemOf(name) === stem), ...named] };
    };
    const used = new Set<BoxFile>();
    const read = cachedReader(() => disk);
    for (const [i, header] of headers.entries()) {
      await this.progress.reach(header.where, share && partOf(share, i, headers.length).from);
      const piece = pieceOf(header);
      const data = piece.siblings.find(({ name }) => kindOfData(name) === kindOfHeader(header.name));
      const found = data && this.#gather(piece, { ...piece, file: data }, read);
      if (found) this.#loose.addHeader(piece, found.files[0]?.sha256);
      // Data whose header is lost to damage may fit one from another disk.
      if (data && (found || this.findings.unread.at(-1)?.path !== header.where)) used.add(data);
      if (found) yield found;
      else if (!data) this.#loose.lacksData(piece);
    }
    for (const file of files)
      if (kindOfData(file.name) && !used.has(file)) this.#loose.addData(pieceOf(file));
  }

  async *#leftOver(): AsyncGenerator<FoundDatabase> {
    const reader = () => cachedReader((file) => diskOf(file, this.#host, this.options.codePage));
    const peek = (file: BoxFile) => readBoxFile(diskOf(file, this.#host, this.options.codePage), file).bytes;
    for (const data of this.#loose.data) {
      await this.progress.reach(data.file.where, 1);
      const hash = () => sha256Of(diskOf(data.file, this.#host, this.options.codePage), data.file.path);
      const header = this.findings.attempt(data.file.where, () => this.#loose.headerFor(data, peek), hash);
      const found = header && this.#gather(header, data, reader());
      if (found) yield { ...found, paired: true };
    }
    for (const header of this.#loose.unpaired()) {
      await this.progress.reach(header.file.where, 1);
      const found = this.#gather(header, undefined, reader());
      if (found) yield found;
    }
  }

  #gather(header: Piece, data: Piece | undefined, read: Reader): FoundDatabase | undefined {
    const kind = kindOfHeader(header.file.name);
    const home = data ?? header;
    const name = stemOf(home.file.deleted ? header.file.name : home.file.name);
    const snapshot = new Snapshot(name);
    const [files, formats, identity, losses]: [SourceFile[], SourceFile[], string[], string[]] = [
      [],
      [],
      [],
      [],
    ];
    const take = (file: BoxFile, path: string, list: SourceFile[], needed = false) => {
      try {
        const { bytes, source, loss } = read(file, list === formats);
        snapshot.put(path, bytes);
        list.push(source);
        if (loss) losses.push(loss);
        return source;
      } catch (error) {
        if (needed) this.findings.fail(file.where, error);
        else losses.push(`${file.name} could not be read, and is left out. ${this.findings.causeOf(error)}`);
        return undefined;
      }
    };
    for (const [i, { extension, tells, withHeader }] of (kind?.files ?? []).entries()) {
      const has = (file: BoxFile) => foldName(extname(file.name)) === foldName(`.${extension}`);
      const file =
        i === 0 ? header.file : i === 1 ? data?.file : (withHeader ? header : home).siblings.find(has);
      const source = file && take(file, snapshot.pathOf(extension), files, i < 2);
      if (file && !source && i < 2) return undefined;
      if (source && tells) identity.push(extension, source.sha256);
    }
    for (const file of new Set([...header.shared, ...home.shared])) {
      if (FORMAT_FILE.test(file.name)) take(file, file.name, formats);
      else if (kind?.pcFile5) take(file, file.name, files);
    }
    // No lock is taken, since on some disks that would be a file beside the sources.
    const now = home.file.containers.length === 0 ? this.#host.stat(home.file.path) : home.file;
    if (now?.modified !== home.file.modified)
      losses.push(`${home.file.name} was changed while the box was being read. Run it again.`);
    const { modified } = files[data ? 1 : 0] ?? {};
    return {
      ...{ name, snapshot, files, formats, modified, losses, paired: false },
      ...{ header: header.file, home: home.file, identity: sha256(identity.join()) },
    };
  }
}

type Reader = (file: BoxFile, keep: boolean) => ReadFile;

/** A folder's reports go with each of its databases, and are read once. */
function cachedReader(diskFor: (file: BoxFile) => Disk): Reader {
  const kept = new Map<BoxFile, ReadFile>();
  const disks = new Map<BoxFile['containers'], Disk>();
  return (file, keep) => {
    const disk = disks.get(file.containers) ?? diskFor(file);
    disks.set(file.containers, disk);
    const read = kept.get(file) ?? readBoxFile(disk, file);
    if (keep) kept.set(file, read);
    return read;
  };
}
