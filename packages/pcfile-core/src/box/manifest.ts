import { foldName } from '../disk/wildcard.ts';
import type { CodePageChoice } from './code-page-choice.ts';
import type { FoundContainer, SourceFile, Unread } from './findings.ts';

export const MANIFEST_FILE = 'manifest.json';
export const MANIFEST_PAGE = 'manifest.html';
export const MANIFEST_VERSION = 2;

export interface OutputFile {
  holds: 'records' | 'deleted' | 'screen' | 'companion';
  /** From the output folder, with `/`. */
  path: string;
  /** In the one SQLite file that has the whole box. */
  table?: string;
  sha256: string;
}

/** What a field's two-digit years mean. Without the years, nothing settles it. */
export interface FieldCentury {
  firstYear?: number;
  lastYear?: number;
  why: string;
}

/** What converting a database gave. It follows from the files' bytes and dates, and the options. */
export interface Conversion {
  dialect: string;
  description: string;
  codePage: CodePageChoice;
  records: number;
  deletedRecords: number;
  leftovers: number;
  /** The rows in the file of deleted records and leftovers. A record that was wiped gives none. */
  rescuedRecords?: number;
  fields: { name: string; length: number; type: string; suggestedType?: string; century?: FieldCentury }[];
  outputs: OutputFile[];
  warnings: string[];
}

export interface Copy {
  source: string;
  files: SourceFile[];
  /** Only if other reports or letters lay beside it. */
  outputs?: OutputFile[];
}

export interface ManifestDatabase extends Conversion {
  name: string;
  /** Where its header lay. */
  source: string;
  /** Where its data lay, if that was apart from the header. */
  pairedWith?: string;
  wasDeleted?: true;
  modified?: string;
  files: SourceFile[];
  copies: Copy[];
  /** A hash of the files, the options and the conversion. A later run that gets the same one has nothing to do. */
  seal: string;
}

export interface Versions {
  name: string;
  /** The oldest first. */
  versions: { source: string; modified?: string; records: number; output?: string }[];
}

/** A header and data that lay apart and seem to belong together. They are converted only if the person agrees. */
export interface LikelyPair {
  header: string;
  data: string;
  records: number;
  /** As `FIELD: value`. */
  firstRecord: string[];
  files: SourceFile[];
}

export interface Manifest {
  version: number;
  kind: 'pcfile-box';
  source: string;
  /** False if the run was stopped. */
  finished: boolean;
  format: string;
  databases: ManifestDatabase[];
  versions: Versions[];
  likelyPairs: LikelyPair[];
  containers: FoundContainer[];
  unread: Unread[];
  notes: string[];
  /** Files that are no database's, and no image or archive. */
  otherFiles: number;
}

function sharesMostFields(a: ManifestDatabase, b: ManifestDatabase): boolean {
  const names = new Set(a.fields.map(({ name }) => foldName(name)));
  const shared = b.fields.filter(({ name }) => names.has(foldName(name))).length;
  return shared * 2 >= Math.min(a.fields.length, b.fields.length);
}

/** Databases are versions of one if they have one name and most of their fields. */
export function versionsOf(databases: readonly ManifestDatabase[]): Versions[] {
  // By the name without its first letter, which a deleted file has lost.
  const byEnding = new Map<string, [ManifestDatabase, ...ManifestDatabase[]][]>();
  for (const one of databases.toSorted((a, b) => Number(a.wasDeleted ?? 0) - Number(b.wasDeleted ?? 0))) {
    const name = foldName(one.name);
    const groups = byEnding.get(name.slice(1)) ?? [];
    byEnding.set(name.slice(1), groups);
    const group = groups.find(
      ([first]) => (one.wasDeleted || foldName(first.name) === name) && sharesMostFields(first, one),
    );
    if (group) group.push(one);
    else groups.push([one]);
  }
  const date = ({ modified = '' }: { modified?: string }) => modified;
  return [...byEnding.values()]
    .flat()
    .filter((group) => group.length > 1)
    .map((group) => ({
      name: group[0].name,
      versions: group
        .map(({ source, pairedWith, modified, records, outputs }) => ({
          ...{ source: pairedWith ?? source, modified, records },
          output: outputs.find(({ holds }) => holds === 'records')?.path,
        }))
        .sort((a, b) => (date(a) < date(b) ? -1 : Number(date(a) > date(b)))),
    }));
}

/** A database at a time, so that a large box needs no large string. */
export function* manifestJson({ databases, ...rest }: Manifest): Generator<string> {
  yield `${JSON.stringify(rest, null, 2).slice(0, -2)},\n  "databases": [`;
  for (const [i, database] of databases.entries())
    yield `${i > 0 ? ',' : ''}${`\n${JSON.stringify(database, null, 2)}`.replaceAll('\n', '\n    ')}`;
  yield '\n  ]\n}\n';
}
