import type { FolderEntry, Summary } from '@pcfile/main/contract';
import { counted, grouped, importFormatOf } from 'pcfile-core/pure';
import { call } from '../bridge/call.ts';
import { clipped, clippedLeft } from '../grid/cells.ts';
import { isTextFile } from './text-viewer.tsx';

export interface Entry {
  kind: FolderEntry['kind'] | 'recent' | 'drive' | 'example';
  name: string;
  path: string;
  size?: number;
}

export interface Listing {
  folder: string;
  entries: Entry[];
}

export function holdsDatabase({ kind }: Entry): boolean {
  return kind === 'database' || kind === 'recent';
}

/** What the list offers in a folder. `forImport` puts files first, and leaves nothing out. */
export async function listEntries(path: string, forImport: boolean): Promise<Listing> {
  const { folder, parent, entries } = await call('listFolder', { folder: path });
  const { drives, recent } = await call('places', {});
  const ofKind = (...kinds: Entry['kind'][]) => entries.filter(({ kind }) => kinds.includes(kind));
  const databases = ofKind('database');
  // The records of a PC-File 5 database are listed once, with their header.
  const hasHeader = (name: string) =>
    databases.some((one) => one.name.toUpperCase() === name.toUpperCase().replace(/DBF$/, 'HDB'));
  const importable = ofKind('file').filter(
    ({ name }) => (importFormatOf(name) ?? 'pcfile') !== 'pcfile' && (forImport || !hasHeader(name)),
  );
  const folders: Entry[] = [
    ...(parent ? [{ kind: 'folder', name: '..', path: parent } as const] : []),
    ...ofKind('folder', 'image'),
  ];
  const roots = drives.map((drive): Entry => ({ kind: 'drive', name: drive, path: drive }));
  if (forImport) {
    const others = ofKind('file').filter(
      ({ name }) => !importFormatOf(name) && !/\.pcfile(-.*)?$/i.test(name),
    );
    return { folder, entries: [...importable, ...databases, ...folders, ...others, ...roots] };
  }
  const texts = ofKind('file').filter((file) => isTextFile(file.name) && !importable.includes(file));
  const elsewhere = recent.filter((one) => !databases.some((here) => here.path === one.path));
  const example: Entry[] =
    databases.length === 0 && parent ? [{ kind: 'example', name: 'Example', path: '' }] : [];
  const remembered = elsewhere.map((one): Entry => ({ ...one, kind: 'recent' }));
  return {
    folder,
    entries: [...databases, ...remembered, ...example, ...folders, ...importable, ...texts, ...roots],
  };
}

const LARGEST_FLOPPY = 3_000_000;

function containerLabel({ name, size = 0 }: Entry): string {
  if (/\.zip$/i.test(name)) return 'ZIP file';
  if (/\.ar[ck]$/i.test(name)) return 'ARC file';
  return size > LARGEST_FLOPPY ? 'hard disk image' : 'floppy image';
}

export function entryLine(entry: Entry, summary: Summary | undefined): string {
  const { kind, name, path, size = 0 } = entry;
  const known = summary && 'count' in summary ? summary : undefined;
  const problem = summary && 'problem' in summary ? summary.problem : '';
  const columns: Record<Entry['kind'], [string, string]> = {
    database: [
      known ? counted(known.count, 'record') : problem && 'unreadable',
      known ? `${/\.hdb$/i.test(name) ? 'PC-File 5: ' : ''}${known.description}` : problem,
    ],
    recent: [known ? counted(known.count, 'record') : '', `Recent: ${clippedLeft(path, 30)}`],
    example: ['', 'A sample database to try things on'],
    folder: ['folder', name === '..' ? 'Up one level' : ''],
    image: [containerLabel(entry), ''],
    file: [`${grouped(Math.ceil(size / 1024))} KB`, isTextFile(name) ? 'Text' : ''],
    drive: ['drive', ''],
  };
  const [amount, remark] = columns[kind];
  const label = kind === 'drive' ? clippedLeft(name, 22) : name;
  return remark || label.length <= 22
    ? ` ${clipped(label, 22)}${amount.padStart(15)}  ${remark}`
    : ` ${clipped(label, 61)}${amount.padStart(15)}`;
}
