import { DIALECT_NAMES } from '../format/fields.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../formats/table/format-names.ts';
import type { Job } from '../job.ts';
import { type ExportOptions, exportFile } from '../operations/export/export.ts';
import type { ExportRecords } from '../operations/export/export-records.ts';
import type { AddDatabase } from '../operations/export/export-together.ts';
import { suggestTypes } from '../records/query/suggest-types.ts';
import { typeOf } from '../types/field-type.ts';
import { fieldCentury } from './field-century.ts';
import type { FoundDatabase } from './find.ts';
import { lostTable } from './lost-records.ts';
import type { Conversion, OutputFile } from './manifest.ts';
import { withBoxLinks } from './one-file.ts';
import type { OpenedDatabase } from './opened.ts';
import type { OutputFolder } from './output-folder.ts';
import { screenText } from './screen-text.ts';
import { inPlainNames } from './snapshot.ts';

const SCREEN_ENDING = '.screen.txt';
const companionsOf = (format: ExportFormat) => EXPORT_FORMATS[format].companions ?? [];

/** The SQLite file that takes every table, and its path from the output folder. */
export interface OneFile {
  path: string;
  add: AddDatabase;
}

/** Writes one database's files. */
export class Delivery {
  constructor(
    private readonly folder: OutputFolder,
    private readonly options: ExportOptions & { format: ExportFormat; job: Job; deleted?: boolean },
    private readonly oneFile?: OneFile,
  ) {}

  /** All that may follow a database's name. */
  get endings(): string[] {
    const { format } = this.options;
    const extensions = [EXPORT_FORMATS[format].extension, ...companionsOf(format)];
    return [SCREEN_ENDING, ...extensions.flatMap((extension) => [`.${extension}`, `.deleted.${extension}`])];
  }

  async screen(found: FoundDatabase, opened: OpenedDatabase, stem: string): Promise<OutputFile> {
    const [path, text] = [stem + SCREEN_ENDING, screenText(found.snapshot, opened)];
    return {
      holds: 'screen',
      path,
      sha256: await this.folder.write(path, () => [text]),
    };
  }

  async #table(records: ExportRecords, stem: string, holds: OutputFile['holds']) {
    const { folder } = this;
    const options = holds === 'deleted' ? { ...this.options, fields: undefined } : this.options;
    if (this.oneFile) {
      const { table, ...result } = await this.oneFile.add(records, { ...options, table: stem });
      // The file has no hash until it is whole.
      return { ...result, outputs: [{ holds, path: this.oneFile.path, table, sha256: '' }] };
    }
    const path = `${stem}.${EXPORT_FORMATS[options.format].extension}`;
    const companions = companionsOf(options.format).map((extension) => `${stem}.${extension}`);
    for (const companion of companions) {
      const target = folder.prepare(companion);
      if (folder.disk.stat(target)) folder.disk.remove(target);
    }
    // A file that a power cut spoils fails its hash, and the next run writes it again.
    const written = { ...options, expendable: true };
    const result = await exportFile(
      { ...records, disk: folder.disk, files: undefined },
      folder.prepare(path),
      written,
    );
    const outputs = [path, ...companions].flatMap((one): OutputFile[] => {
      const sha256 = folder.hashOf(one);
      return sha256 ? [{ holds: one === path ? holds : 'companion', path: one, sha256 }] : [];
    });
    return { ...result, outputs };
  }

  async convert(found: FoundDatabase, opened: OpenedDatabase, stem: string): Promise<Conversion> {
    const { dialect, description, codePage, database, leftovers } = opened;
    const live = await this.#table(withBoxLinks(opened, found.home.where), stem, 'records');
    const lost = this.options.deleted ? await opened.lostRecords() : undefined;
    const rescued = lost?.length
      ? await this.#table(lostTable(opened, lost), `${stem}.deleted`, 'deleted')
      : undefined;
    const written = new Date(found.home.modified);
    const suggestions = database ? await suggestTypes(database, this.options.job, written) : [];
    const notices = [...live.notices, ...(rescued?.notices ?? [])].map(inPlainNames);
    return {
      dialect: dialect === 'pcfile5' ? 'PC-File 5' : DIALECT_NAMES[dialect],
      ...{ description, codePage, records: live.count, deletedRecords: opened.deleted, leftovers },
      rescuedRecords: lost?.length,
      fields: opened.fields.map((field, i) => ({
        ...{ name: field.name, length: field.length, type: typeOf(field).kind },
        suggestedType: suggestions.find((one) => one.field === i)?.title,
        century:
          database && fieldCentury(database, field, suggestions.find((one) => one.field === i)?.century),
      })),
      outputs: [...live.outputs, ...(rescued?.outputs ?? []), await this.screen(found, opened, stem)],
      warnings: [...new Set([...opened.warnings, ...notices])],
    };
  }
}
