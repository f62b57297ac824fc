export const IMPORT_FORMATS = {
  csv: 'CSV or other delimited text',
  xlsx: 'Excel workbook',
  xls: 'Excel 95 to 2003 workbook',
  ods: 'OpenDocument spreadsheet',
  html: 'HTML table',
  json: 'JSON',
  dbf: 'dBASE III, or PC-File 5 and later',
  hdb: 'PC-File 5 database',
  dif: 'DIF',
  sdf: 'SDF: fixed widths, one record a line',
  fixed: 'Fixed length, no line ends',
  lines: 'One field a line',
  pcfile: 'Another PC-File database',
} as const;

export const EXPORT_FORMATS = {
  csv: { extension: 'csv', title: 'CSV' },
  xlsx: { extension: 'xlsx', title: 'Excel workbook' },
  json: { extension: 'json', title: 'JSON' },
  dbf: { extension: 'dbf', title: 'dBASE III' },
  tsv: { extension: 'tsv', title: 'Tab-separated text' },
  dif: { extension: 'dif', title: 'DIF' },
  sdf: { extension: 'sdf', title: 'SDF: fixed widths, one record a line' },
  fixed: { extension: 'fxd', title: 'Fixed length, no line ends' },
  lines: { extension: 'pch', title: 'One field a line' },
  prn: { extension: 'prn', title: 'Lotus PRN' },
  sqlite: { extension: 'sqlite', title: 'SQLite database' },
} as const;

export type ImportFormat = keyof typeof IMPORT_FORMATS;
export type ExportFormat = keyof typeof EXPORT_FORMATS;

export function keysOf<K extends string>(table: Record<K, unknown>): [K, ...K[]] {
  return Object.keys(table) as [K, ...K[]];
}

function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** By its name or by its extension. */
export function exportFormatNamed(name: string): ExportFormat | undefined {
  const wanted = name.toLowerCase().replace(/^(sqlite|db)3?$/, 'sqlite');
  return keysOf(EXPORT_FORMATS).find((format) =>
    [format, EXPORT_FORMATS[format].extension].includes(wanted as never),
  );
}

export function exportFormatOf(path: string): ExportFormat | undefined {
  return exportFormatNamed(extensionOf(path));
}

const IMPORT_EXTENSIONS: [RegExp, ImportFormat][] = [
  [/^(csv|tsv|tab|txt|cda|ws|prn)$/, 'csv'],
  [/^(xlsx|xlsm)$/, 'xlsx'],
  [/^xls$/, 'xls'],
  [/^ods$/, 'ods'],
  [/^html?$/, 'html'],
  [/^(json|jsonl|ndjson)$/, 'json'],
  [/^dbf$/, 'dbf'],
  [/^hdb$/, 'hdb'],
  [/^dif$/, 'dif'],
  [/^sdf$/, 'sdf'],
  [/^(fxd|fixed)$/, 'fixed'],
  [/^(pch|lines)$/, 'lines'],
  [/^(hdr|dta|inx|pcfile)$/, 'pcfile'],
];

export function importFormatNamed(name: string): ImportFormat | undefined {
  return IMPORT_EXTENSIONS.find(([pattern]) => pattern.test(name.toLowerCase()))?.[1];
}

export function importFormatOf(path: string): ImportFormat | undefined {
  return importFormatNamed(extensionOf(path));
}

/** The sheet of an exported workbook that describes its fields. */
export const CODEBOOK_SHEET = 'Codebook';

/** These store no cell where a row ends early. */
export function hasSheets(format: ImportFormat): boolean {
  return ['xlsx', 'xls', 'ods', 'html'].includes(format);
}
