import { join } from 'node:path';
import type { Database } from '../database/database.ts';
import { readViews } from '../database/settings/views-file.ts';
import { type Renaming, renamedIn, renamedPart } from '../definition/retarget.ts';
import { quietly, readWhole } from '../disk/io.ts';
import type { TextEdit } from '../storage/undo-list.ts';
import { quoted } from '../text.ts';
import { GRAPH_EXTENSION } from './manage-formats.ts';

/** Something kept as JSON that names fields, and the edit that respells them. */
export interface KeptSetting {
  what: string;
  /** A graph lies in the folder, so another database there may use it. */
  shared: boolean;
  rewrite(follow: Renaming): TextEdit;
}

/** The keys under which graphs, report options, selections and imports name fields. */
const NAMING = new Set(['by', 'sums', 'subtotal', 'parts', 'field', 'group', 'order', 'match', 'mapping']);

function renamedValue(value: unknown, follow: Renaming, key = ''): unknown {
  if (typeof value === 'string') return NAMING.has(key) ? renamedPart(value, follow) : value;
  if (Array.isArray(value)) return value.map((item) => renamedValue(item, follow, key));
  if (typeof value !== 'object' || !value) return value;
  if ('kind' in value && value.kind === 'expression' && 'text' in value && typeof value.text === 'string')
    return { ...value, text: renamedIn(value.text, follow) };
  return Object.fromEntries(
    Object.entries(value).map(([name, own]) => [name, renamedValue(own, follow, name)]),
  );
}

function keptGraphs({ disk, files }: Database): KeptSetting[] {
  const graphs: KeptSetting[] = [];
  for (const { name: file } of disk.find(files.folder, `*${GRAPH_EXTENSION}`)) {
    let before = '';
    quietly(() => {
      before = Buffer.from(readWhole(disk, join(files.folder, file), 2 ** 20)).toString();
    });
    try {
      const graph: unknown = JSON.parse(before);
      const rewrite = (follow: Renaming) => {
        return {
          file,
          json: true,
          before,
          after: `${JSON.stringify(renamedValue(graph, follow), null, 2)}\n`,
        };
      };
      graphs.push({ what: file, shared: true, rewrite });
    } catch {
      // A damaged graph is named when it is opened.
    }
  }
  return graphs;
}

const SECTIONS = {
  reports: 'The subtotal for',
  selections: 'The choice of records for',
  views: 'The view',
  imports: 'The import for the headings',
};

export function keptSettings(database: Database): KeptSetting[] {
  const remembered = Object.entries(SECTIONS).flatMap(([section, what]) =>
    [...readViews(database, section)].map(
      ([file, value]): KeptSetting => ({
        what: `${what} ${section === 'imports' ? quoted(file.replace(/^\[|\]$|"/g, '')) : file}`,
        shared: false,
        rewrite: (follow) => ({
          ...{ file, section, before: JSON.stringify(value) },
          after: JSON.stringify(renamedValue(value, follow)),
        }),
      }),
    ),
  );
  return [...keptGraphs(database), ...remembered];
}

function expressionsWithin(value: unknown): string[] {
  if (typeof value === 'string') return value.startsWith('(') ? [value.replace(/:\w+$/, '')] : [];
  const { kind, text } = Object(value);
  if (kind === 'expression' && typeof text === 'string') return [text];
  return typeof value === 'object' && value ? Object.values(value).flatMap(expressionsWithin) : [];
}

/** The expressions in a database's saved views and remembered choices of records. */
export function keptExpressions(database: Database): { what: string; expressions: string[] }[] {
  return Object.entries({ views: 'The view', selections: 'The choice of records for' }).flatMap(
    ([section, what]) =>
      [...readViews(database, section)].map(([name, value]) => ({
        what: `${what} ${name} in ${database.files.name}`,
        expressions: expressionsWithin(value),
      })),
  );
}
