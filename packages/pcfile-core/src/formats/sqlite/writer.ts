import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sqlite from 'node-sqlite3-wasm';
import { hostDisk } from '../../disk/host-disk.ts';
import { chunksOf, type Sink, using } from '../../disk/io.ts';
import { messageOf, PcFileError } from '../../errors.ts';
import { at, counted } from '../../text.ts';
import type { AddTable, ExportSource, Writer } from '../table/writer.ts';
import { columnsFor, legalName, sqlName, sqlValue } from './columns.ts';
import { addForeignKeys } from './foreign-keys.ts';
import { createTable, type SqlTable } from './table.ts';

function freeName(wanted: string, tables: readonly SqlTable[]): string {
  // SQLite keeps names that begin so for itself.
  const stem = legalName(wanted).replace(/^(?=sqlite_)/i, '_');
  const taken = new Set(tables.map(({ name }) => name.toUpperCase()));
  let name = stem;
  for (let n = 2; taken.has(name.toUpperCase()); n++) name = `${stem}-${n}`;
  return name;
}

/** The library ends a string at its first NUL, so such a text goes as bytes. */
const bindable = (value: string | number | null) =>
  typeof value === 'string' && value.includes('\0') ? Buffer.from(value) : value;

async function fill(sql: sqlite.Database, { name, columns }: SqlTable, source: ExportSource) {
  const places = columns.map((_, i) => `iif(typeof(?${i + 1}) = 'blob', CAST(?${i + 1} AS TEXT), ?${i + 1})`);
  const insert = sql.prepare(`INSERT INTO ${sqlName(name)} VALUES (${places.join(', ')})`);
  try {
    await source.eachRow((cells) => {
      insert.run(columns.map((column, i) => bindable(sqlValue(column, at(cells, i)))));
    });
  } finally {
    insert.finalize();
  }
  for (const { name, misfits, type } of columns.filter(({ misfits }) => misfits > 0))
    source.notice(`${name}: ${counted(misfits, 'value')} not of its type (${type.title}) went out as text.`);
}

async function build(path: string, produce: (add: AddTable) => Promise<void>): Promise<string[]> {
  const sql = new sqlite.Database(path);
  const tables: SqlTable[] = [];
  const add: AddTable = async (source, wanted = source.name) => {
    const { origin, links } = source;
    const table = { name: freeName(wanted, tables), columns: await columnsFor(source), origin, links };
    sql.exec('BEGIN');
    try {
      sql.exec(createTable(table.name, table.columns));
      await fill(sql, table, source);
      source.assertUnchanged?.();
      sql.exec('COMMIT');
    } finally {
      if (sql.inTransaction) sql.exec('ROLLBACK');
    }
    tables.push(table);
    return table.name;
  };
  try {
    // The draft is thrown away after a crash, so nothing waits for the medium.
    sql.exec('PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA locking_mode = EXCLUSIVE');
    sql.exec('PRAGMA foreign_keys = OFF; PRAGMA user_version = 0');
    await produce(add);
    return addForeignKeys(sql, tables);
  } finally {
    sql.close();
  }
}

function draftFailure(error: unknown): PcFileError {
  return new PcFileError('disk', `The SQLite file could not be built in ${tmpdir()}: ${messageOf(error)}.`);
}

/**
 * Gives what there is to say of the links. SQLite writes out of order, and a sink takes bytes in order, so the
 * file is built in a private folder first. That also keeps it out of memory.
 */
export async function writeSqliteTables(
  sink: Sink,
  produce: (add: AddTable) => Promise<void>,
): Promise<string[]> {
  let folder: string;
  try {
    folder = mkdtempSync(join(tmpdir(), 'pcfile-sqlite-'));
  } catch (error) {
    throw draftFailure(error);
  }
  try {
    const draft = join(folder, 'draft');
    const notices = await build(draft, produce);
    using(hostDisk.open(draft, 'read'), (file) => {
      for (const chunk of chunksOf(file)) sink(chunk);
    });
    return notices;
  } catch (error) {
    throw error instanceof sqlite.SQLite3Error ? draftFailure(error) : error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export const writeSqlite: Writer = async (source, sink) => {
  const notices = await writeSqliteTables(sink, async (add) => {
    await add(source);
  });
  for (const notice of notices) source.notice(notice);
};
