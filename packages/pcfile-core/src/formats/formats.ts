// Every file format, in the order in which they are offered. To add one, write its reader or its
// writer and describe it here. The window's pages use this list too, but never load what it names.
import type { FileFormat } from './format.ts';

const SHEETS = { hasSheets: true, laidOutByPeople: true, typedByPeople: true };

export const FORMATS = {
  csv: {
    title: 'CSV',
    extensions: ['csv'],
    reads: {
      title: 'CSV or other delimited text',
      reader: async () => (await import('./csv/reader.ts')).openCsv,
      moreExtensions: ['tsv', 'tab', 'txt', 'cda', 'ws', 'prn'],
      laidOutByPeople: true,
      typedByPeople: true,
    },
    writes: {
      writer: async () => (await import('./csv/writer.ts')).writeCsv,
      options: ['delimiter', 'decimal', 'raw'],
      unicode: true,
      safeToOpen: true,
    },
  },
  xlsx: {
    title: 'Excel workbook',
    extensions: ['xlsx'],
    reads: {
      reader: async () => (await import('./xlsx/reader.ts')).openXlsx,
      moreExtensions: ['xlsm'],
      hasNumberFormats: true,
      ...SHEETS,
    },
    writes: {
      writer: async () => (await import('./xlsx/writer.ts')).writeXlsx,
      options: ['codebook'],
      noteSteps: ['spreadOverCells'],
      unicode: true,
      binary: true,
      safeToOpen: true,
    },
  },
  xls: {
    title: 'Excel 95 to 2003 workbook',
    extensions: ['xls'],
    reads: {
      reader: async () => (await import('./xls/reader.ts')).openXls,
      hasNumberFormats: true,
      ...SHEETS,
    },
  },
  xml: {
    title: 'XML Spreadsheet 2003',
    extensions: ['xml'],
    reads: {
      reader: async () => (await import('./xml-2003/reader.ts')).openXmlSpreadsheet,
      opening:
        /^[^<]{0,9}(<[?!][^>]*>\s*)*<(\w+:)?Workbook\s[^>]*urn:schemas-microsoft-com:office:spreadsheet/,
      hasNumberFormats: true,
      ...SHEETS,
    },
  },
  ods: {
    title: 'OpenDocument spreadsheet',
    extensions: ['ods'],
    reads: { reader: async () => (await import('./ods.ts')).openOds, hasNumberFormats: true, ...SHEETS },
  },
  html: {
    title: 'HTML table',
    extensions: ['html', 'htm'],
    reads: { reader: async () => (await import('./html/reader.ts')).openHtml, ...SHEETS },
  },
  json: {
    title: 'JSON',
    extensions: ['json'],
    reads: {
      reader: async () => (await import('./json/reader.ts')).openJson,
      moreExtensions: ['jsonl', 'ndjson'],
      opening: /^(\xef\xbb\xbf)?\s*(\[\s*)?\{\s*"/,
      typedByPeople: true,
    },
    writes: {
      writer: async () => (await import('./json/writer.ts')).writeJson,
      options: ['typed'],
      unicode: true,
      safeToOpen: true,
    },
  },
  dbf: {
    title: 'dBASE III',
    extensions: ['dbf'],
    reads: {
      title: 'dBASE or FoxPro',
      reader: async () => (await import('./dbf/reader.ts')).openDbf,
      // A version byte, then the year and the month of the last change.
      opening: /^[\x03\x83\x8b\xf5][\s\S][\x01-\x0c]|^[012][\s\S][\x01-\x0c][\s\S]{4}\0/,
    },
    writes: {
      writer: async () => (await import('./dbf/writer.ts')).writeDbf,
      companions: ['dbt', 'cpg'],
      noteSteps: ['dosLineEnds'],
      binary: true,
      safeToOpen: true,
    },
  },
  hdb: {
    title: 'PC-File 5 database',
    extensions: ['hdb'],
    reads: { reader: async () => (await import('./hdb/reader.ts')).openHdb },
  },
  tsv: {
    title: 'Tab-separated text',
    extensions: ['tsv'],
    writes: {
      writer: async () => (await import('./csv/writer.ts')).writeTsv,
      options: ['decimal', 'raw'],
      unicode: true,
      safeToOpen: true,
    },
  },
  dif: {
    title: 'DIF',
    extensions: ['dif'],
    reads: {
      reader: async () => (await import('./dif.ts')).openDif,
      opening: /^TABLE(\r\n?|\n) *0 *, *1/,
      typedByPeople: true,
      inFieldOrder: true,
    },
    writes: { writer: async () => (await import('./dif.ts')).writeDif, options: ['raw'], safeToOpen: true },
  },
  sdf: {
    title: 'SDF: fixed widths, one record a line',
    extensions: ['sdf'],
    reads: { reader: async () => (await import('./fixed-width.ts')).openSdf },
    writes: { writer: async () => (await import('./fixed-width.ts')).writeSdf, noteSteps: ['widenColumn'] },
  },
  fixed: {
    title: 'Fixed length, no line ends',
    extensions: ['fxd'],
    reads: { reader: async () => (await import('./fixed-width.ts')).openFixed },
    writes: { writer: async () => (await import('./fixed-width.ts')).writeFixed, noteSteps: ['widenColumn'] },
  },
  lines: {
    title: 'One field a line',
    extensions: ['pch'],
    reads: { reader: async () => (await import('./fixed-width.ts')).openLines, typedByPeople: true },
    writes: { writer: async () => (await import('./fixed-width.ts')).writeLines },
  },
  prn: {
    title: 'Lotus PRN',
    extensions: ['prn'],
    writes: { writer: async () => (await import('./prn.ts')).writePrn, options: ['raw'] },
  },
  sqlite: {
    title: 'SQLite database',
    extensions: ['sqlite', 'sqlite3', 'db', 'db3'],
    writes: {
      writer: async () => (await import('./sqlite/writer.ts')).writeSqlite,
      severalTables: {
        title: 'SQLite: all in one file',
        writer: async () => (await import('./sqlite/writer.ts')).writeSqliteTables,
      },
      unicode: true,
      binary: true,
    },
  },
  pcfile: {
    title: 'Another PC-File database',
    extensions: ['hdr', 'dta', 'inx'],
    reads: { reader: async () => (await import('./pcfile.ts')).openPcFile },
  },
} satisfies Record<string, FileFormat>;
