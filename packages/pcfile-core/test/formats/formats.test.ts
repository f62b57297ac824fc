import { expect, test } from 'vitest';
import {
  EXPORT_FORMATS,
  exportFormatOf,
  formatForAll,
  IMPORTERS,
  importFormatOf,
} from '../../src/formats/table/format-names.ts';
import { exportFile, exportTo } from '../../src/operations/export/export.ts';
import { FIELDS, imported, table } from '../operations/support.ts';

test.each([
  [IMPORTERS, importFormatOf],
  [EXPORT_FORMATS, exportFormatOf],
])('every extension leads to the one format that lists it', (formats, formatOf) => {
  for (const [name, { extensions }] of Object.entries(formats))
    for (const extension of extensions) expect(formatOf(`a.b.${extension.toUpperCase()}`)).toBe(name);
});

test('a folder goes into one file only if its format holds several tables', () => {
  expect([formatForAll('all.db'), formatForAll('all.db', 'csv'), formatForAll('all.csv')]).toEqual([
    'sqlite',
    undefined,
    undefined,
  ]);
});

test('a format is given only the options that it lists', async () => {
  const { db } = await imported(FIELDS, table());
  const firstLine = async (format) => {
    const chunks = [];
    await exportTo(db, (bytes) => chunks.push(Buffer.from(bytes)), { format, delimiter: ';' });
    return Buffer.concat(chunks).toString().split(/\r?\n/)[0];
  };
  expect([await firstLine('csv'), await firstLine('tsv')]).toEqual(['NAME;ZIP;SALES#', 'NAME\tZIP\tSALES#']);
});

test.each(['xls', 'ods', 'xlsm', 'pdf', 'zip'])(
  'CSV is not written under the name of a .%s file',
  async (ending) => {
    const { db } = await imported(FIELDS, table());
    await expect(exportFile(db, `${db.files.header}.${ending}`)).rejects.toThrow(`no export to .${ending}`);
  },
);
