import { basename, dirname, join, resolve } from 'node:path';
import { isFolder } from '../disk/disk.ts';
import { hostDisk } from '../disk/host-disk.ts';
import { PcFileError } from '../errors.ts';
import { exportFormatOf } from '../formats/table/format-names.ts';
import type { ExportOptions } from '../operations/export/export.ts';
import { exportTogether } from '../operations/export/export-together.ts';
import { counted } from '../text.ts';
import { Delivery, type OneFile } from './deliver.ts';
import { BoxFinder, type FindOptions, type FoundDatabase } from './find.ts';
import { stopsTheRun } from './findings.ts';
import {
  type Conversion,
  type LikelyPair,
  MANIFEST_FILE,
  MANIFEST_PAGE,
  MANIFEST_VERSION,
  type Manifest,
  type ManifestDatabase,
  versionsOf,
} from './manifest.ts';
import { folderBeside } from './one-file.ts';
import { openFound } from './open.ts';
import { OutputFolder } from './output-folder.ts';
import { offerOf } from './pair-offer.ts';
import { OutputNames } from './safe-names.ts';
import { inPlainNames, sha256 } from './snapshot.ts';
import { isWithin, sha256Of } from './walk.ts';

export interface BoxOptions extends ExportOptions, FindOptions {
  /** For every database, in place of each one's own. */
  codePage?: number;
  /** Which likely pairs are converted: all, or those whose data lies at these paths. The others are only offered. */
  pairs?: 'all' | readonly string[];
  /** Hears of each database as it is done. */
  onDatabase?(database: ManifestDatabase, skipped: boolean): void;
}

export interface BoxResult {
  manifest: Manifest;
  /** The databases that an earlier run had done. */
  skipped: number;
  /** Files of an earlier run that had been changed since, and were written again. */
  replaced: string[];
  /** The manifest's page. */
  page: string;
}

function conversionIn(database: ManifestDatabase): Conversion {
  const { name, source, pairedWith, wasDeleted, modified, files, copies, seal, ...conversion } = database;
  return conversion;
}

class BoxRun {
  readonly databases: ManifestDatabase[] = [];
  readonly likelyPairs: LikelyPair[] = [];
  readonly replaced: string[] = [];
  skipped = 0;
  readonly #byIdentity = new Map<string, { database: ManifestDatabase; formats: Set<string> }>();
  readonly #names = new OutputNames([MANIFEST_FILE, MANIFEST_PAGE]);
  readonly #delivery: Delivery;
  /** The options that shape the output. */
  readonly #recipe: string;

  constructor(
    private readonly finder: BoxFinder,
    private readonly folder: OutputFolder,
    private readonly options: BoxOptions,
    /** The source's own name starts each path in the manifest if it is a file, but is no folder of the output. */
    private readonly unmirrored: number,
    private readonly oneFile?: OneFile,
  ) {
    const { disk, job, onDatabase, pairs, format = 'csv', ...shaping } = options;
    this.#recipe = JSON.stringify([
      MANIFEST_VERSION,
      format,
      Object.entries(shaping)
        .filter(([, value]) => value)
        .sort(),
    ]);
    this.#delivery = new Delivery(folder, { ...shaping, format, job: finder.progress }, oneFile);
  }

  #stem({ home, name }: FoundDatabase): string {
    return this.#names.stem(home.where.split('/').slice(this.unmirrored, -1), name, this.#delivery.endings);
  }

  #open(found: FoundDatabase) {
    return openFound(found, this.finder.progress, this.options.codePage);
  }

  async addAll(except: (realPath: string) => boolean): Promise<void> {
    for await (const found of this.finder.databases(except)) {
      await this.#add(found).catch((error: unknown) => {
        if (stopsTheRun(error)) throw error;
        const cause = inPlainNames(error);
        for (const file of found.files.slice(0, 2)) this.finder.findings.fail(file.path, cause, file.sha256);
      });
    }
  }

  async #add(found: FoundDatabase): Promise<void> {
    const files = [...found.files, ...found.formats];
    const first = this.#byIdentity.get(found.identity);
    const formats = found.formats.map((file) => file.sha256);
    const { pairs } = this.options;
    if (found.paired && !first && pairs !== 'all' && !pairs?.includes(found.home.where)) {
      this.likelyPairs.push(await offerOf(found, await this.#open(found), this.finder.progress));
      return;
    }
    if (!first) {
      const database = await this.#convert(found);
      this.#byIdentity.set(found.identity, { database, formats: new Set(formats) });
      return;
    }
    const outputs = formats.every((hash) => first.formats.has(hash))
      ? undefined
      : [await this.#delivery.screen(found, await this.#open(found), this.#stem(found))];
    for (const hash of formats) first.formats.add(hash);
    first.database.copies.push({ source: (found.paired ? found.home : found.header).where, files, outputs });
  }

  async #convert(found: FoundDatabase): Promise<ManifestDatabase> {
    const { name, header, home, paired, modified } = found;
    const [files, stem] = [[...found.files, ...found.formats], this.#stem(found)];
    const inputs = [
      this.#recipe,
      stem,
      files.map((file) => [file.path, file.sha256]),
      found.losses,
      modified,
    ];
    const sealOf = (conversion: Conversion) => sha256(JSON.stringify([inputs, conversion]));
    // One file for the whole box is always made afresh.
    const earlier = this.oneFile ? undefined : this.folder.earlier.get((paired ? home : header).where);
    const sealed = earlier && earlier.seal === sealOf(conversionIn(earlier)) ? earlier : undefined;
    const spoiled = sealed?.outputs.filter((output) => !this.folder.has(output)) ?? [];
    const changed = spoiled.filter(({ path }) => this.folder.hashOf(path));
    const done = sealed && spoiled.length === 0 ? conversionIn(sealed) : undefined;
    const conversion = done ?? (await this.#delivery.convert(found, await this.#open(found), stem));
    const database: ManifestDatabase = {
      ...{ name, source: header.where, pairedWith: paired ? home.where : undefined },
      ...{ wasDeleted: header.deleted || home.deleted || undefined, modified },
      ...{ ...conversion, files, copies: [], seal: sealOf(conversion) },
    };
    this.databases.push(database);
    this.replaced.push(...changed.map(({ path }) => path));
    if (done) this.skipped++;
    this.options.onDatabase?.(database, done !== undefined);
    return database;
  }
}

/** Thrown to keep an empty SQLite file from replacing an earlier one. */
class NothingFound extends Error {}

/**
 * Converts every database in a folder, an image or an archive, and in those inside it. A bad one stops no other.
 * `to` is a folder, or the one SQLite file that takes them all.
 */
export async function convertBox(from: string, to: string, given: BoxOptions = {}): Promise<BoxResult> {
  const [source, output, disk] = [resolve(from), resolve(to), given.disk ?? hostDisk];
  const beside = folderBeside(output, given.format, disk);
  const options: BoxOptions = beside ? { ...given, format: exportFormatOf(output) } : given;
  const finder = new BoxFinder(source, options);
  const { findings } = finder;
  const folder = new OutputFolder(disk, beside ?? output, source);
  const written = beside && join(dirname(folder.real), basename(output));
  const isOutput = (path: string) =>
    isWithin(folder.real, path) || Boolean(written && path.startsWith(written));
  const runWith = (oneFile?: OneFile) =>
    new BoxRun(finder, folder, options, isFolder(disk.stat(source)) ? 0 : 1, oneFile);
  let run = runWith();
  const manifestOf = (finished: boolean): Manifest => ({
    ...{ version: MANIFEST_VERSION, kind: 'pcfile-box', source: basename(source), finished },
    ...{ format: options.format ?? 'csv', databases: run.databases, versions: versionsOf(run.databases) },
    ...{ containers: findings.containers, unread: findings.unread, notes: findings.notices },
    likelyPairs: run.likelyPairs,
    otherFiles: findings.otherFiles,
  });

  async function intoOneFile(): Promise<void> {
    const fill = async (add: OneFile['add']) => {
      run = runWith({ add, path: `../${basename(output)}` });
      await run.addAll(isOutput);
      if (run.databases.length === 0) throw new NothingFound();
    };
    findings.notices.push(...(await exportTogether(output, fill, disk)).notices);
    const hash = sha256Of(disk, output);
    for (const file of run.databases.flatMap(({ outputs }) => outputs)) file.sha256 ||= hash;
  }

  // This marks the folder as ours, so that even a run that is killed can be run again.
  if (folder.isNew) await folder.writeManifest(manifestOf(false));
  try {
    await (beside ? intoOneFile() : run.addAll(isOutput));
  } catch (error) {
    const stopped = error instanceof PcFileError && error.code === 'cancelled';
    if (stopped && beside)
      throw new PcFileError('cancelled', `Stopped. ${basename(output)} was not written.`);
    if (stopped) {
      // With nothing new done, the earlier manifest stays: it may know of more.
      if (run.databases.length > run.skipped) await folder.writeManifest(manifestOf(false));
      const done = counted(run.databases.length, 'database');
      throw new PcFileError('cancelled', `Stopped after ${done}. Run it again to go on from there.`);
    }
    if (!(error instanceof NothingFound)) throw error;
  }
  const manifest = manifestOf(true);
  await folder.writeManifest(manifest);
  return { manifest, skipped: run.skipped, replaced: run.replaced, page: join(folder.path, MANIFEST_PAGE) };
}
