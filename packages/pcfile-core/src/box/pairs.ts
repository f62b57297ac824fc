import { takeInventory } from '../database/inventory.ts';
import { using } from '../disk/io.ts';
import { foldName } from '../disk/wildcard.ts';
import { PcFileError } from '../errors.ts';
import { DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { recordLength } from '../format/fields.ts';
import { parseHeader } from '../format/header.ts';
import { readHdb } from '../formats/hdb/header.ts';
import { kindOfData, kindOfHeader, type Piece, stemOf } from './pieces.ts';
import { Snapshot } from './snapshot.ts';
import type { BoxFile } from './walk.ts';

/** Deleting a file wipes the first letter of its name. */
function namedAlike(a: BoxFile, b: BoxFile): boolean {
  const from = a.deleted || b.deleted ? 1 : 0;
  return foldName(stemOf(a.name)).slice(from) === foldName(stemOf(b.name)).slice(from);
}

function fits(header: Buffer, data: Buffer, pcFile5: boolean): boolean {
  const [disk, page] = [new Snapshot('PAIR'), loadCodePage(DEFAULT_CODE_PAGE)];
  disk.put(disk.pathOf('HDB'), header);
  disk.put(disk.pathOf('DBF'), data);
  try {
    if (pcFile5) return Boolean(readHdb({ disk, page, path: disk.pathOf('HDB'), name: disk.name }));
    const length = recordLength(parseHeader(header, page, disk.name).definition.fields);
    if (data.indexOf(0x0d) !== length - 1) return false;
    const inventory = using(disk.open(disk.pathOf('DBF'), 'read'), (file) => takeInventory(file, length));
    return inventory.misfitAt === undefined;
  } catch (error) {
    if (error instanceof PcFileError) return false;
    throw error;
  }
}

const sharedStart = (a: string, b: string) => [...a].findIndex((letter, i) => letter !== b[i]) >>> 0;

/** Data files with no header beside them, and the headers that they may belong to. */
export class LoosePieces {
  readonly data: Piece[] = [];
  /** Headers that have data of their own: one for each name and content. */
  readonly #complete = new Map<string, Piece>();
  readonly #alone: Piece[] = [];
  readonly #bytes = new Map<Piece, Buffer | undefined>();
  readonly #paired = new Set<Piece>();

  addHeader(header: Piece, sha256?: string): void {
    const key = `${foldName(header.file.name)} ${sha256}`;
    if (!this.#complete.has(key)) this.#complete.set(key, header);
  }

  lacksData(header: Piece): void {
    this.#alone.push(header);
  }

  addData(data: Piece): void {
    this.data.push(data);
  }

  unpaired(): Piece[] {
    return this.#alone.filter((header) => !this.#paired.has(header));
  }

  #headerBytes(header: Piece, read: (file: BoxFile) => Buffer): Buffer | undefined {
    try {
      if (!this.#bytes.has(header)) this.#bytes.set(header, read(header.file));
    } catch (error) {
      // It stays unpaired, and is named with the cause then.
      if (!(error instanceof PcFileError)) throw error;
      this.#bytes.set(header, undefined);
    }
    return this.#bytes.get(header);
  }

  /** The header that the data fits. Its name must be the data's, unless it is the only lone one that fits. */
  headerFor(data: Piece, read: (file: BoxFile) => Buffer): Piece {
    const [kind, bytes] = [kindOfData(data.file.name), read(data.file)];
    const fitting = (headers: Piece[]) =>
      headers.filter((header) => {
        const own = kindOfHeader(header.file.name) === kind && this.#headerBytes(header, read);
        return own && fits(own, bytes, kind?.pcFile5 === true);
      });
    const nearness = ({ file }: Piece) => sharedStart(file.where, data.file.where);
    const named = (headers: Piece[]) =>
      fitting(headers.filter(({ file }) => namedAlike(file, data.file))).sort(
        (a, b) => nearness(b) - nearness(a),
      );
    const [likely] = [...named(this.#alone), ...named([...this.#complete.values()])];
    const others = likely ? [] : fitting(this.#alone);
    const distinct = new Set(others.map((header) => this.#bytes.get(header)?.toString('latin1')));
    const header = likely ?? (distinct.size === 1 ? others[0] : undefined);
    if (header) {
      this.#paired.add(header);
      return header;
    }
    const rivals = others.map(({ file }) => file.where).slice(0, 5);
    throw new PcFileError(
      'not-found',
      rivals.length > 0
        ? `It has no header beside it, and several fit: ${rivals.join(', ')}. Copy the right one beside it, under its name.`
        : kind?.pcFile5
          ? 'It has no PC-File 5 header. If it is a dBASE table, it can be imported.'
          : 'It has no header beside it, and none in the box fits it.',
    );
  }
}
