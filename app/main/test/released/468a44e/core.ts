// What commit 468a44e of pcfile-core declared. A class is today's, since private members make it unique,
// and a set of choices is today's, since it may grow; `Pairs` holds what each of those had.
import type * as Today from 'pcfile-core';

export declare const Attribute: {
  readonly readOnly: 1;
  readonly hidden: 2;
  readonly system: 4;
  readonly volumeLabel: 8;
  readonly directory: 16;
  readonly archive: 32;
};
export interface DiskEntry {
  name: string;
  size: number;
  modified: number;
  attributes: number;
  version: string;
  written?: string;
}
export interface ReadableFile {
  read(into: Uint8Array, position: number): number;
  size(): number;
  close(): void;
}
export interface DiskFile extends ReadableFile {
  readonly path: string;
  write(bytes: Uint8Array, position: number): number;
  resize(size: number): void;
  flush(): void;
}
export type Access = 'read' | 'write' | 'read-write';
export interface CreateOptions {
  attributes?: number;
  exclusive?: boolean;
  expendable?: boolean;
  like?: string;
}
export type LockMode = 'shared' | 'exclusive';
export type LockAttempt =
  | {
      release(): void;
    }
  | 'busy'
  | 'unsupported';
export interface Disk {
  readonly readOnlyReason?: string;
  open(path: string, access: Access): DiskFile;
  create(path: string, options?: CreateOptions): DiskFile;
  stat(path: string): DiskEntry | undefined;
  find(folder: string, pattern: string, attributes?: number): Iterable<DiskEntry>;
  remove(path: string): void;
  rename(from: string, to: string): void;
  copy?(from: string, to: string): void;
  makeFolder(path: string, own?: boolean): void;
  lock?(path: string, mode: LockMode): LockAttempt;
  flushFolder(path: string): void;
  realPath(path: string): string;
  drives(): string[];
  currentDrive(): string;
}
export declare function isFolder(entry: DiskEntry | undefined): boolean;
export interface Progress {
  task: string;
  done: number;
  total: number;
}
export declare function blockFor(milliseconds: number): void;
export type Job = Today.Job;
export declare const Job: { new (onProgress?: ((progress: Progress) => void) | undefined): Job };
export declare function quietly(action: () => void): void;
export declare function readWhole(disk: Disk, path: string, most?: number): Uint8Array;
export declare function writeWhole(
  disk: Disk,
  path: string,
  bytes: Uint8Array,
  options?: CreateOptions,
): void;
export type Sink = (bytes: Uint8Array) => void;
export declare function replaceFile<T>(
  disk: Disk,
  path: string,
  produce: (sink: Sink) => Promise<T> | T,
  options?: CreateOptions,
): Promise<T>;
export type ErrorCode = Today.ErrorCode;
export interface ErrorPlace {
  field?: number;
  position?: number;
  line?: number;
  missing?: string;
  choices?: string[];
}
export type PcFileError = Today.PcFileError;
export declare const PcFileError: { new (code: ErrorCode, message: string, place?: ErrorPlace): PcFileError };
export declare function messageOf(error: unknown): string;
declare const ROLES: readonly ['header', 'data', 'index', 'settings'];
type Role = (typeof ROLES)[number];
export interface DatabaseFiles extends Record<Role, string> {
  folder: string;
  name: string;
  journal: string;
}
export declare function checkFileName(name: string): void;
export declare function checkOutputPath(disk: Disk, files: DatabaseFiles | undefined, path: string): void;
interface Write {
  position: number;
  bytes: Uint8Array;
}
interface FilePatch {
  role: Role;
  size: number | null;
  writes: Write[];
}
type Range = [position: number, length: number];
interface SavedFile {
  role: Role;
  size: number | null;
  largest: number;
  ranges: Range[];
  witnesses: [position: number, checksum: number][];
  after?: {
    size: number | null;
    ranges: Range[];
  };
}
interface Manifest {
  files: SavedFile[];
  whole?: number;
  summed?: boolean;
}
interface SavedPatch extends Manifest {
  patches: FilePatch[];
  written: Write[][];
}
interface Stamp {
  files: string;
  written: string;
}
export interface Store {
  disk: Disk;
  folder: string;
}
export declare function defaultStateFolder(): string;
type Direction = 'undo' | 'redo';
interface StepFacts {
  label: string;
  movesRecords?: boolean;
  sortedBy?: string;
  unsorts?: boolean;
  shape?: string;
  edits?: TextEdit[];
}
interface TextEdit {
  file: string;
  field?: string;
  part?: 'rule' | 'test';
  before: string;
  after: string;
}
interface Step extends StepFacts {
  id: number;
  bytes: number;
  overtaken?: boolean;
}
export declare const HISTORY_LIMITS: {
  readonly steps: 200;
  readonly bytes: number;
};
interface Recording {
  write: Sink;
  whole?: number;
  first?: {
    missed(): void;
  };
  failure?(): string | undefined;
  finish(): Promise<string | undefined>;
  abandon(): void;
}
type History = Today.Database['history'];
type FieldTest<Result> = (bytes: Uint8Array, from: number, length: number) => Result;
export declare const CODE_PAGES: {
  readonly 437: 'US (the PC default)';
  readonly 850: 'Western Europe';
  readonly 852: 'Central Europe';
  readonly 858: 'Western Europe with the euro';
  readonly 860: 'Portuguese';
  readonly 861: 'Icelandic';
  readonly 863: 'Canadian French';
  readonly 865: 'Nordic';
  readonly 866: 'Cyrillic';
  readonly 737: 'Greek';
  readonly 857: 'Turkish';
  readonly 775: 'Baltic';
  readonly 855: 'Cyrillic, with Serbian and Ukrainian';
  readonly 1252: 'Windows Western';
  readonly 65001: 'UTF-8: every language';
};
export declare const CODE_PAGE_NUMBERS: readonly [
  437,
  850,
  858,
  852,
  860,
  861,
  863,
  865,
  866,
  737,
  857,
  775,
  855,
  1252,
  65001,
];
export declare const DEFAULT_CODE_PAGE = 437;
export declare const UTF8 = 65001;
export declare const ABOUT_UTF8 =
  "UTF-8 holds every language, but the DOS program cannot show it, and a letter outside English takes two or more of a field's length.";
export interface Adapted {
  text: string;
  simplified: number;
  dropped?: number;
  missing?: string;
}
export declare const ALL_PRINTABLE = 256;
export type CodePage = Today.CodePage;
export declare const CodePage: {
  new (number: number, characters: string, caseBlind?: boolean, accentBlind?: boolean): CodePage;
};
export declare function withGlyphs(text: string): string;
export interface FieldChecks {
  required?: boolean;
  date?: string;
  noRepeats?: boolean;
  choices?: string[];
  test?: string;
  message?: string;
}
export interface Field {
  name: string;
  rule: string;
  length: number;
  row: number;
  column: number;
  window: number;
  checks?: FieldChecks;
  heading?: string;
}
export type Dialect = 'plus3' | 'plus' | 'classic';
export declare const DIALECT_NAMES: Record<Dialect, string>;
export interface Definition {
  dialect: Dialect;
  description: string;
  nextUnique: number;
  fields: Field[];
  picture: string[];
}
export interface StoredField extends Field {
  index: number;
  offset: number;
  numeric: boolean;
}
export declare function labelFor({ heading, name }: Pick<Field, 'name' | 'heading'>): string;
export declare function isNumeric(field: Pick<Field, 'name'>): boolean;
export declare function storedFields(fields: readonly Field[]): StoredField[];
export declare function recordLength(fields: readonly Pick<Field, 'length'>[]): number;
export declare function newField(name: string, length: number, rule?: string): Field;
export declare function activeChecks(checks?: FieldChecks): FieldChecks | undefined;
export interface Header {
  definition: Definition;
  bytes: Uint8Array;
  lineEnd: string;
  firstLine?: string;
  fieldLines: [name: string, place: string][];
  pictureLines: string[];
}
export declare function parseHeader(bytes: Uint8Array, page: CodePage, file: string): Header;
type IndexForm = 'binary' | 'ascii';
interface IndexReading {
  form: IndexForm;
  order: Uint32Array;
  wild: number;
  repeated: number;
  missing: number;
  exact: boolean;
}
type FileOpener = (role: Role) => ReadableFile | undefined;
interface DatabaseSettings {
  codePage?: number;
  yearPivot?: number;
  nextUnique?: number;
  checks?: Record<string, FieldChecks>;
  headings?: Record<string, string>;
  formerPage?: number;
}
interface Survey {
  size: number;
  deleted: Uint8Array;
  ended: boolean;
  tornBytes: number;
  unterminated: number[];
  hidden: number[];
  misfitAt?: number;
}
interface Description {
  settings: DatabaseSettings;
  page: CodePage;
  unstatedUtf8?: 'header' | 'data';
  header: Header;
  fields: StoredField[];
  recordLength: number;
}
interface Contents extends Description {
  survey: Survey;
  index: IndexReading;
  indexSize?: number;
  hiddenIndexed?: boolean;
}
export interface Change extends StepFacts {
  patches: FilePatch[];
  after?: Pick<Contents, 'survey' | 'index' | 'indexSize'>;
  replaying?: Direction;
  mends?: boolean;
  destroys?: boolean;
}
type Holder = 'window' | 'command';
export interface OpenOptions {
  disk?: Disk;
  codePage?: number;
  state?: Store;
  write?: Holder;
  forRepair?: boolean;
  leaveJournal?: boolean;
  needsUndo?: boolean;
}
export type Database = Today.Database;
export declare const Database: {
  read: (path: string, options?: Omit<OpenOptions, 'write'>) => Database;
  open: (path: string, options?: OpenOptions, job?: Job) => Promise<Database>;
};
export declare function readNotes(path: string, host?: Disk): string;
export declare function nameInExpression(name: string): string;
export declare function tryField<
  F extends {
    name: string;
  },
>(fields: readonly F[], name: string): F | undefined;
export declare function findField(
  fields: readonly StoredField[],
  given: string,
  place?: ErrorPlace,
): StoredField;
interface FieldPart {
  field: StoredField;
  offset: number;
  length: number;
}
export declare function findPart(fields: readonly StoredField[], text: string, place?: ErrorPlace): FieldPart;
export declare function defaultPivot(today: Date): number;
export declare const DATE_FORMS: string[];
export declare function dateInForm(date: Date, form: string): string;
interface Row {
  bytes: Uint8Array;
  start: number;
  place: number;
}
interface LookupTable {
  numeric: boolean;
  answer(key: string): string;
}
export interface Scope {
  fields: readonly StoredField[];
  page: CodePage;
  now: Date;
  yearPivot?: number;
  euroDate?: boolean;
  caseFind?: boolean;
  caseSort?: boolean;
  lookup?(database: string, keyField: string, answerField: string): LookupTable;
  special?(name: string): Value | undefined;
}
interface Value {
  numeric: boolean;
  number(row: Row): number;
  text(row: Row): string;
  decimals?: number;
  unrounded?(row: Row): number;
  part?: FieldPart;
  constant?: string;
  digits?(row: Row): string;
  undated?(row: Row): boolean;
}
export declare function compileExpression(text: string, scope: Scope): Value;
interface Printed {
  text: string;
  number?: number;
  overflow?: boolean;
  more?: string[];
}
export declare function scopeOf(database: Database, now?: Date): Scope;
export declare function emptyScope(codePage?: number): Scope;
export declare function calculate(
  expression: string,
  mask: string | undefined,
  scope: Scope,
  row?: Row,
): Printed;
export interface FolderEntry {
  kind: 'folder' | 'image' | 'database' | 'file';
  name: string;
  path: string;
  size: number;
}
export declare function listFolder(folder: string, host?: Disk): FolderEntry[];
export declare function isDatabase(path: string, host?: Disk): boolean;
export declare function vacantFiles(
  path: string,
  options?: OpenOptions,
): {
  disk: Disk;
  files: DatabaseFiles;
};
export interface Profile {
  foreground?: number;
  background?: number;
  accent?: number;
  pageLength?: number;
  lines?: number;
  autoSkip?: boolean;
  caseFind?: boolean;
  caseSort?: boolean;
  euroDate?: boolean;
  expert?: boolean;
  label?: string;
  keyIn?: string;
  hasPassword?: boolean;
}
export declare function parseProfile(text: string): Profile;
export declare function updateProfile(text: string, changes: Profile): string;
export declare function profileLabel(
  label: string,
  fields: readonly {
    name: string;
  }[],
): string;
export declare const SMART_KEYS: string[];
export interface SmartKey {
  title: string;
  keys: string;
}
export type MacroStep =
  | {
      kind: 'text';
      text: string;
    }
  | {
      kind: 'key';
      key: string;
    }
  | {
      kind: 'play';
      smartKey: number;
    }
  | {
      kind: 'pause';
    };
export declare function macroSteps(keys: string, characters: string): MacroStep[];
export declare function keyNotation(key: string): string | undefined;
export declare function textNotation(text: string): string;
export declare function parseSmartKeys(text: string): SmartKey[];
export declare function formatSmartKeys(smartKeys: readonly SmartKey[]): string;
export type ProfileLevel = 'folder' | 'database';
export declare function readProfile(database: Database, level: ProfileLevel): Profile;
export declare function profileOf(database: Database): Profile;
export declare function saveProfile(database: Database, level: ProfileLevel, changes: Profile): Promise<void>;
export declare function readSmartKeys(database: Database): SmartKey[];
export declare function saveSmartKey(database: Database, number: number, smartKey: SmartKey): Promise<void>;
export type RecordVisitor = (bytes: Uint8Array, start: number, slot: number) => void;
export declare function visitSlots(
  database: Database,
  slots: ArrayLike<number>,
  visit: RecordVisitor,
  job?: Job,
  task?: string,
  pause?: () => Promise<void>,
): Promise<void>;
export declare function changeSettings(database: Database, changes: DatabaseSettings): Promise<void>;
export interface DefinitionProblem {
  message: string;
  field?: number;
}
export declare function nameProblem(name: string): string | undefined;
export declare function fieldsProblem(
  fields: readonly Field[],
  page: CodePage,
  old?: readonly Field[],
): DefinitionProblem | undefined;
export declare function screenProblem(
  { fields, picture }: Pick<Definition, 'fields' | 'picture'>,
  page: CodePage,
):
  | {
      message: string;
      field: number;
    }
  | {
      field?: undefined;
      message: string;
    }
  | undefined;
export declare function descriptionProblem(
  description: string,
  page: CodePage,
): DefinitionProblem | undefined;
export declare function tryRule(
  fields: readonly Field[],
  index: number,
  values: readonly string[],
  codePage: number,
): string;
type Search =
  | {
      kind: 'all';
    }
  | {
      kind: 'expression';
      text: string;
    }
  | {
      kind: 'anywhere';
      text: string;
    }
  | {
      kind: 'simple';
      values: string[];
    };
export type Selection = Today.Selection;
export interface Narrowing {
  field: string;
  value: string;
}
export declare const ALL_RECORDS: Search;
type RowTest = (row: Row) => boolean;
export declare function wordsToFind(text: string): string[];
export declare function compileSelection(selection: Selection, given: Scope): RowTest;
export declare function describeSelection(
  selection: Selection,
  fields: readonly {
    name: string;
  }[],
): string;
export interface DesignedField extends Field {
  source?: number;
  part?: {
    start: number;
    length: number;
  };
}
export interface Design {
  fields: DesignedField[];
  picture: string[];
  description: string;
  tidy?: boolean;
  upgrade?: boolean;
  toUtf8?: boolean;
}
export declare function currentDesign({ fields, picture, description }: Definition): Design;
export declare function superfieldLast(fields: DesignedField[]): DesignedField[];
interface Run {
  slot: number;
  bytes: Uint8Array;
}
type PendingRecords = NonNullable<NonNullable<Parameters<typeof Today.createDatabase>[3]>['records']>;
export interface Loss {
  kind: 'cut' | 'dropped';
  field: string;
  count: number;
  examples: string[];
}
export declare function describeLoss({ kind, field, count, examples }: Loss): string;
export declare function cloneDatabase(
  database: Database,
  path: string,
  design: Design,
  {
    selection,
    allowLoss,
    job,
  }?: {
    selection?: Selection;
    allowLoss?: boolean;
    job?: Job;
  },
): Promise<{
  path: string;
  count: number;
  losses: Loss[];
}>;
export declare function fastDefinition(
  fields: readonly Field[],
  description?: string,
  codePage?: number,
): Definition;
interface NewContents {
  records?: PendingRecords;
  order?: Uint32Array;
  settings?: DatabaseSettings;
  inherited?: readonly Field[];
  job?: Job;
}
export declare function createDatabase(
  path: string,
  definition: Definition,
  options?: OpenOptions,
  { records, order, settings, inherited, job }?: NewContents,
): Promise<string>;
interface RestructurePreview {
  definition: Definition;
  losses: Loss[];
  discarded: number;
  redrawn?: boolean;
}
export declare function previewRestructure(
  database: Database,
  design: Design,
  {
    selection,
    job,
  }?: {
    selection?: Selection;
    job?: Job;
  },
): Promise<RestructurePreview>;
export declare function restructure(
  database: Database,
  design: Design,
  {
    allowLoss,
    job,
    edits,
  }?: {
    allowLoss?: boolean;
    job?: Job;
    edits?: TextEdit[];
  },
): Promise<void>;
export declare function dropOrphanedCalculations(database: Database, { fields }: Design): string[];
export declare function utf8Design(database: Database, job?: Job): Promise<Design>;
export declare function convertToUtf8(database: Database, job?: Job): Promise<void>;
declare const FAULTS: {
  'bad-seek': {
    dos: number;
    words: string;
  };
  'file-not-found': {
    dos: number;
    words: string;
  };
  'path-not-found': {
    dos: number;
    words: string;
  };
  'no-handle': {
    dos: number;
    words: string;
  };
  'access-denied': {
    dos: number;
    words: string;
  };
  'file-exists': {
    dos: number;
    words: string;
  };
  'invalid-handle': {
    dos: number;
    words: string;
  };
  'invalid-access': {
    dos: number;
    words: string;
  };
  'disk-full': {
    dos: number;
    words: string;
  };
  'write-protected': {
    dos: number;
    critical: true;
    words: string;
  };
  'unknown-unit': {
    dos: number;
    critical: true;
    words: string;
  };
  'not-ready': {
    dos: number;
    critical: true;
    words: string;
  };
  'unknown-command': {
    dos: number;
    critical: true;
    words: string;
  };
  'bad-crc': {
    dos: number;
    critical: true;
    words: string;
  };
  'bad-request': {
    dos: number;
    critical: true;
    words: string;
  };
  'seek-error': {
    dos: number;
    critical: true;
    words: string;
  };
  'unknown-media': {
    dos: number;
    critical: true;
    words: string;
  };
  'sector-not-found': {
    dos: number;
    critical: true;
    words: string;
  };
  'out-of-paper': {
    dos: number;
    critical: true;
    words: string;
  };
  'write-fault': {
    dos: number;
    critical: true;
    words: string;
  };
  'read-fault': {
    dos: number;
    critical: true;
    words: string;
  };
  'general-failure': {
    dos: number;
    critical: true;
    words: string;
  };
};
export type DiskFault = Today.DiskFault;
export type DiskError = Today.DiskError;
export declare const DiskError: { new (fault: DiskFault, path: string, detail?: string): DiskError };
export type FailureHandler = (error: DiskError) => Promise<'retry' | 'fail'> | 'retry' | 'fail';
export declare function withFailureHandler<T>(
  handler: FailureHandler,
  operation: () => Promise<T> | T,
): Promise<T>;
export type HostDisk = Today.HostDisk;
export declare const HostDisk: { new (): HostDisk };
export declare const hostDisk: Disk;
export declare function possibleDrives(): string[];
export type ImageDisk = Today.ImageDisk;
export declare const ImageDisk: { new (bytes: Uint8Array, imagePath: string): ImageDisk };
export declare function diskFor(path: string, host: Disk): Disk;
export interface DiskCall {
  name: keyof Disk | keyof DiskFile;
  path: string;
}
export type InjectedFault = Today.InjectedFault;
export type MemoryDisk = Today.MemoryDisk;
export declare const MemoryDisk: { new (): MemoryDisk };
export declare function loadCodePage(number: number, former?: number): CodePage;
export declare function encodeHeader(definition: Definition, page: CodePage, previous?: Header): Uint8Array;
export declare function exportedText(
  bytes: Uint8Array,
  start: number,
  field: StoredField,
  page: CodePage,
): string;
export declare function decodeRecord(
  bytes: Uint8Array,
  fields: readonly StoredField[],
  page: CodePage,
): string[];
interface ExportSource {
  name: string;
  fields: readonly StoredField[];
  names: readonly string[];
  page: CodePage;
  count: number;
  eachRecord(visit: RecordVisitor, pause?: () => Promise<void>): Promise<void>;
  eachRow(visit: (cells: string[]) => void, pause?: () => Promise<void>): Promise<void>;
  flip: boolean;
  raw: boolean;
  delimiter?: string;
  bom: boolean;
  companion?(extension: string, produce: (sink: Sink) => Promise<void>): Promise<void>;
  note(warning: string): void;
}
type Selected = Pick<ExportSource, 'fields' | 'page' | 'count' | 'eachRecord'> & {
  notes: Set<string>;
};
export interface ExportRecords {
  name: string;
  disk: Disk;
  files?: DatabaseFiles;
  reading<T>(selection: Selection, job: Job | undefined, use: (selected: Selected) => Promise<T>): Promise<T>;
}
export declare function hdbRecords(
  path: string,
  { disk, codePage }?: OpenOptions,
  opening?: Job,
): Promise<ExportRecords>;
export declare const IMPORT_FORMATS: {
  readonly csv: 'CSV or other delimited text';
  readonly xlsx: 'Excel workbook';
  readonly json: 'JSON';
  readonly dbf: 'dBASE III, or PC-File 5 and later';
  readonly hdb: 'PC-File 5 database';
  readonly dif: 'DIF';
  readonly sdf: 'SDF: fixed widths, one record a line';
  readonly fixed: 'Fixed length, no line ends';
  readonly lines: 'One field a line';
  readonly pcfile: 'Another PC-File database';
};
export declare const EXPORT_FORMATS: {
  readonly csv: {
    readonly extension: 'csv';
    readonly title: 'CSV';
  };
  readonly xlsx: {
    readonly extension: 'xlsx';
    readonly title: 'Excel workbook';
  };
  readonly json: {
    readonly extension: 'json';
    readonly title: 'JSON';
  };
  readonly dbf: {
    readonly extension: 'dbf';
    readonly title: 'dBASE III';
  };
  readonly tsv: {
    readonly extension: 'tsv';
    readonly title: 'Tab-separated text';
  };
  readonly dif: {
    readonly extension: 'dif';
    readonly title: 'DIF';
  };
  readonly sdf: {
    readonly extension: 'sdf';
    readonly title: 'SDF: fixed widths, one record a line';
  };
  readonly fixed: {
    readonly extension: 'fxd';
    readonly title: 'Fixed length, no line ends';
  };
  readonly lines: {
    readonly extension: 'pch';
    readonly title: 'One field a line';
  };
  readonly prn: {
    readonly extension: 'prn';
    readonly title: 'Lotus PRN';
  };
};
export type ImportFormat = Today.ImportFormat;
export type ExportFormat = Today.ExportFormat;
export declare function keysOf<K extends string>(table: Record<K, unknown>): [K, ...K[]];
export declare function exportFormatNamed(name: string): ExportFormat | undefined;
export declare function exportFormatOf(path: string): ExportFormat | undefined;
export declare function importFormatNamed(name: string): ImportFormat | undefined;
export declare function importFormatOf(path: string): ImportFormat | undefined;
export interface ExportOptions {
  format?: ExportFormat;
  selection?: Selection;
  fields?: readonly string[];
  flip?: boolean;
  raw?: boolean;
  delimiter?: string;
  headings?: boolean;
  job?: Job;
}
export interface ExportResult {
  count: number;
  notes: string[];
}
export declare function exportTo(
  from: Database | ExportRecords,
  sink: Sink,
  options?: ExportOptions,
): Promise<ExportResult>;
export declare function exportFile(
  from: Database | ExportRecords,
  path: string,
  options?: ExportOptions,
): Promise<ExportResult>;
type FolderExport = {
  database: string;
} & (
  | {
      file: string;
      count: number;
      notes: string[];
    }
  | {
      problem: string;
    }
);
export declare function exportFolder(
  folder: string,
  output: string,
  options?: ExportOptions,
  open?: OpenOptions,
): AsyncGenerator<FolderExport>;
interface Reading {
  encoding: string;
  sample: string;
}
interface ReadOptions {
  format?: ImportFormat;
  encoding?: string;
  delimiter?: string;
  header?: boolean;
  headerRow?: number;
  padRows?: boolean;
  asShown?: boolean;
  raw?: boolean;
  sheet?: string;
  widths?: number[];
}
interface HdbField extends Omit<Field, 'rule'> {
  type: string;
  decimals: number;
  rules: string[];
  index: string;
}
export declare function hdbNamed(given: string, host?: Disk): string | undefined;
export declare function describeHdb(
  path: string,
  { disk, codePage }?: OpenOptions,
): {
  description: string;
  current: number;
  nextUnique: number;
  fields: HdbField[];
  picture: string[];
  count: number;
  deleted: number;
  recordLength: number;
  codePage: number;
};
type DecimalMark = '.' | ',';
type Readings = Partial<Record<DecimalMark, string>>;
export declare function readingsOf(text: string): Readings;
export interface ColumnChoice {
  name?: string;
  heading?: string;
  length?: number;
  kind?: string;
  leftOut?: boolean;
}
type Mapping = (number | undefined)[];
type ProblemKind = keyof Today.ImportReport['problemCounts'];
interface ImportProblem {
  kind: ProblemKind;
  message: string;
}
export interface ImportReport {
  format: ImportFormat;
  encoding?: string;
  delimiter?: string;
  names?: string[];
  mapping: Mapping;
  fields: {
    name: string;
    length: number;
    heading?: string;
    kind?: string;
  }[];
  namesRow?: number;
  readings?: Reading[];
  sheets?: string[];
  sheet?: string;
  sample: string[][];
  records: number;
  skipped: number;
  problems: ImportProblem[];
  problemCounts: Partial<Record<ProblemKind, number>>;
  needed: Record<number, number>;
  notes: string[];
}
export declare function problemTotal({ problemCounts }: Pick<ImportReport, 'problemCounts'>): number;
export declare function describeProblems(report: ImportReport, most?: number): string[];
export interface ImportOptions extends ReadOptions {
  replace?: boolean;
  truncate?: boolean;
  rejects?: string;
  mapping?: (number | null)[];
  byPosition?: boolean;
  ignoreUnmatched?: boolean;
  decimal?: DecimalMark;
  plainLetters?: boolean;
  only?: string[];
  columns?: (ColumnChoice | null)[];
}
export interface ImportRun extends ImportOptions {
  dryRun?: boolean;
  job?: Job;
}
export type ImportRefused = Today.ImportRefused;
export declare const ImportRefused: { new (report: ImportReport): ImportRefused };
export declare function importFile(database: Database, file: string, run?: ImportRun): Promise<ImportReport>;
export declare function importAsNew(
  path: string,
  file: string,
  run?: ImportRun,
  options?: OpenOptions,
): Promise<{
  path: string;
  report: ImportReport;
}>;
export type Summary =
  | {
      description: string;
      count: number;
    }
  | {
      problem: string;
    };
export declare function summarize(path: string, options?: OpenOptions): Summary;
export declare function isPlain(text: string): boolean;
export declare function charactersOf(text: string): string[];
export declare function cellCount(text: string): number;
export declare function sliceCells(text: string, from: number, to?: number): string;
export declare function padCells(text: string, width: number): string;
export declare function characterEdge(text: string, index: number, direction: 1 | -1): number;
export declare function spaced(text: string): string;
export declare function unspaced(text: string): string;
export declare function baseLetter(character: string): string;
export declare const LIMITS: {
  readonly records: 65533;
  readonly fields: 70;
  readonly recordBytes: 4000;
  readonly fieldBytes: 254;
  readonly superfieldBytes: 1665;
  readonly shownCells: 65;
  readonly nameBytes: 12;
  readonly ruleBytes: 53;
  readonly descriptionBytes: 50;
  readonly firstRow: 3;
  readonly lastRow: 21;
  readonly firstColumn: 2;
  readonly lastColumn: 79;
  readonly pictureLines: 20;
};
export declare const READ_LIMITS: {
  readonly headerBytes: 65536;
  readonly headerLineBytes: 1024;
  readonly fields: 255;
  readonly recordBytes: 65535;
};
export declare const SCREEN_COLUMNS = 80;
export declare function codePageFrom(number: number, characters: string): CodePage;
export declare function tidiedValue(field: Field, text: string, pivot: number): string;
export declare function valueProblem(field: Field, value: string, pivot: number): string | undefined;
export declare function describeChecks({ required, date, noRepeats, choices, test }?: FieldChecks): string;
export type Ranges = string;
export declare function maskAllows(
  ranges: Ranges,
  numeric: boolean,
  character: string,
  page: CodePage,
): boolean;
export declare function isReadOnlyMask(ranges: Ranges, page: CodePage): boolean;
export declare function refusedCharacter(
  ranges: Ranges,
  numeric: boolean,
  text: string,
  page: CodePage,
): string | undefined;
export declare function describeMask(ranges: Ranges, numeric: boolean, page: CodePage): string;
export type Mode = 'add' | 'modify';
type RulePart = 'mask' | 'constant' | 'calculation';
interface Clause {
  text: string;
  only?: Mode;
}
export interface FieldRule extends Partial<Record<RulePart, Clause>> {
  problem?: string;
}
export declare function parseRule({ name, rule }: Pick<Field, 'name' | 'rule'>): FieldRule;
export declare function formatRule(rule: FieldRule): string;
interface ActiveRule {
  ranges: Ranges;
  automatic?: string;
  constant?: string;
  calculation?: string;
}
export declare function activeRule(rule: FieldRule, mode: Mode): ActiveRule;
export declare const MAX_SORT_KEYS = 10;
export declare function splitKeys(text: string): string[];
export declare function addressLabel(fields: readonly Field[]): string;
export interface ReportOptions {
  copies: number;
  spacing: number;
  subtotal: string;
  blankRepeats: boolean;
  margin: number;
  pageLength: number;
  firstPage: number;
  squeeze: boolean;
  flip: boolean;
  paper: 'letter' | 'a4';
  sheet: string;
  firstLabel: number;
  groupPages?: boolean;
  labels?: boolean;
}
export declare const DEFAULT_REPORT_OPTIONS: ReportOptions;
export declare const OPTION_RANGES: {
  readonly copies: readonly [1, 999];
  readonly spacing: readonly [0, 9];
  readonly margin: readonly [0, 200];
  readonly pageLength: readonly [0, 9999];
  readonly firstPage: readonly [1, 999999];
  readonly firstLabel: readonly [1, 999];
};
export type FormatKind = Today.FormatKind;
export declare const FORMAT_EXTENSIONS: Record<FormatKind, string>;
export declare const PAPERS: {
  readonly letter: readonly [612, 792];
  readonly a4: readonly [595.28, 841.89];
};
export interface PageSink {
  line(text: string): void;
  endPage(): void;
}
export declare function descriptionLine(kind: FormatKind, description: string): string;
export declare function pageReport(definition: Definition, description: string): string;
export declare function rowReport(
  fields: readonly Field[],
  decimals: readonly (number | null)[],
  description: string,
  widths?: readonly (number | undefined)[],
): string;
export declare function rowColumns(text: string): string[] | undefined;
export declare function paintedRuns(lines: readonly string[]): {
  row: number;
  column: number;
  text: string;
}[];
export interface RunSource {
  source: string;
  numeric: boolean;
  total?: boolean;
}
export declare function freeFormReport(
  lines: readonly string[],
  sources: readonly RunSource[],
  description: string,
): string;
declare const SECTIONS: readonly ['COVER', 'HEADING', 'DETAIL', 'SUBTOTAL', 'TOTAL', 'FOOTING'];
type Section = (typeof SECTIONS)[number];
interface ValueCommand {
  kind: 'value';
  line: number;
  source: string;
  calculated: boolean;
  trimmed: boolean;
  mask?: string;
  total?: string;
  marker?: string;
}
type Command =
  | ValueCommand
  | {
      kind: 'text';
      text: string;
    }
  | {
      kind: 'column' | 'lines' | 'need';
      count: number;
    }
  | {
      kind: 'page' | 'group';
    }
  | {
      kind: 'endGroup';
      restore: boolean;
    }
  | {
      kind: 'if';
      line: number;
      test: string;
      yes: Command[];
      no: Command[];
    };
interface Format {
  name: string;
  sections: Record<Section, Command[]>;
  warnings: string[];
  pcFile3?: number;
}
export declare function descriptionOf(text: string): string;
interface LabelSheet {
  paper: ReportOptions['paper'];
  across: number;
  down: number;
  width: number;
  height: number;
  left: number;
  top: number;
  stepX: number;
  stepY: number;
}
export declare const LABEL_SHEETS: Record<
  string,
  LabelSheet & {
    title: string;
  }
>;
export declare const CUSTOM_SHEET = 'across,down,width,height,left,top,gap across,gap down';
export declare function fullWidthMarker({ name, length }: Pick<Field, 'name' | 'length'>): string;
export declare function withWideMarkers(text: string, fields: readonly Field[]): string;
export declare const CELL: {
  readonly width: 0.602;
  readonly height: 1.164;
};
interface TextBlock {
  x: number;
  y: number;
  size: number;
  lines: string[];
}
export interface PaperPage {
  width: number;
  height: number;
  blocks: TextBlock[];
}
export declare function pageSetter(
  paper: ReportOptions['paper'],
  columns: number,
  lines: number,
): (text: string[]) => PaperPage;
export type Arms = [up: number, right: number, down: number, left: number];
export declare function armsOf(character: string): Arms | undefined;
export declare function boxCharacter([up, right, down, left]: Arms): string;
export declare function asciiFrames(line: string): string;
export interface FieldPlace {
  page: number;
  row: number;
  column: number;
  cells: number;
}
export interface ScreenLayout {
  pictures: string[][];
  places: FieldPlace[];
}
export declare function cellNumber({ row, column }: Pick<Field, 'row' | 'column'>): number;
export declare function shownCells({ window, length }: Field): number;
export declare function screenLayout({
  fields,
  picture,
}: Pick<Definition, 'fields' | 'picture'>): ScreenLayout;
type Screen = Pick<Definition, 'fields' | 'picture'>;
export declare function tidyScreen(given: readonly Field[], title: string, page: CodePage): Screen;
export declare function tidyScreenWithin(
  fields: readonly Field[],
  title: string,
  page: CodePage,
  most: (field: Field, index: number) => number,
): Screen;
export declare function trimPadding(text: string): string;
export declare function trimBlanks(text: string): string;
export declare function fit(text: string, width: number): string;
export declare function overlay(line: string, column: number, text: string): string;
export declare function grouped(count: number | string): string;
export declare function counted(count: number, noun: string, plural?: string): string;
export declare function quoted(text: string, most?: number): string;
export declare function flipped(text: string): string;
export declare function wrapText(text: string, width: number): string[];
export declare function at<T>(items: ArrayLike<T>, index: number): T;
export interface ValueCount {
  value: string;
  count: number;
}
export declare function valueCounts(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  most: number,
  job?: Job,
): Promise<{
  distinct: number;
  values: ValueCount[];
}>;
export declare function columnSum(
  database: Database,
  field: StoredField,
  slots: Uint32Array,
  job?: Job,
): Promise<string>;
export declare function columnWidths(
  database: Database,
  slots?: Uint32Array<ArrayBufferLike>,
  job?: Job,
): Promise<number[]>;
export declare function columnDecimals(database: Database, job?: Job): Promise<(number | null)[]>;
export declare function keyForColumn(database: Database, field: StoredField, job?: Job): Promise<string>;
export interface SeenRecord {
  slot: number;
  values: string[];
}
export interface Form {
  values: string[];
  prefilled: number[];
  ranges: string[];
  calculated: number[];
  unique: number[];
  previous?: string[];
  problems: string[];
}
export declare function openForm(database: Database, slot?: number, now?: Date): Form;
export declare function previewRecord(
  database: Database,
  values: readonly string[],
  slot?: number,
): {
  row: {
    bytes: Uint8Array<ArrayBufferLike>;
    start: number;
    place: number;
  };
  values: string[];
  problem: string | undefined;
};
export declare function addRecord(
  database: Database,
  values: readonly string[],
  offered?: readonly string[],
): Promise<number>;
export declare function modifyRecord(
  database: Database,
  seen: SeenRecord,
  values: readonly string[],
): Promise<void>;
export declare function deleteRecord(database: Database, seen: SeenRecord): Promise<void>;
export declare function addTyped(database: Database, named: readonly [string, string][]): Promise<number>;
export type GlobalAction =
  | {
      kind: 'delete';
    }
  | {
      kind: 'modify';
      values: [name: string, value: string][];
      literal?: boolean;
    };
export interface GlobalResult {
  selected: number;
  changed: number;
  samples: {
    before: string[];
    after: string[];
  }[];
}
export declare function previewGlobal(
  database: Database,
  selection: Selection,
  action: GlobalAction,
  job?: Job,
): Promise<GlobalResult>;
export declare function applyGlobal(
  database: Database,
  selection: Selection,
  action: GlobalAction,
  {
    job,
    expected,
  }?: {
    job?: Job;
    expected?: number;
  },
): Promise<GlobalResult>;
export declare function selectSlots(
  database: Database,
  selection: Selection,
  job?: Job,
): Promise<Uint32Array>;
export declare function findDuplicates(
  database: Database,
  parts: readonly string[],
  job?: Job,
): Promise<number[][]>;
export declare function sortDatabase(
  database: Database,
  sources: readonly string[],
  job?: Job,
): Promise<void>;
export declare function sortForViewing(
  database: Database,
  sources: readonly string[],
  job?: Job,
): Promise<void>;
export declare function sortedBy(database: Database): string | undefined;
export interface Suggestions {
  source: 'choices' | 'lookup' | 'used';
  items: {
    value: string;
    answer?: string;
  }[];
}
export declare function suggestionsFor(
  database: Database,
  field: StoredField,
  job?: Job,
): Promise<Suggestions>;
export declare function undeletableSlots(database: Database, job?: Job): Promise<number[]>;
export declare function deletedRecord(
  database: Database,
  slot: number,
): {
  first: string | undefined;
  values: string[];
};
export declare function undeleteRecord(database: Database, slot: number, first: string): Promise<void>;
export interface UndoOptions {
  anyway?: boolean;
}
export declare function undo(database: Database, job?: Job, options?: UndoOptions): Promise<string>;
export declare function redo(database: Database, job?: Job, options?: UndoOptions): Promise<string>;
export declare function restoreOriginal(
  database: Database,
  job?: Job,
  { anyway }?: UndoOptions,
): Promise<void>;
export interface Dependents {
  renamed: string[];
  edits: TextEdit[];
  stranded: string[];
}
export declare function findDependents(database: Database, design: Design): Dependents;
export interface FormatFile {
  name: string;
  kind: FormatKind;
  text: string;
  warnings?: string[];
}
export declare function listFormats(
  database: Database,
  kind: FormatKind,
): {
  name: string;
  description: string;
}[];
export declare function readFormat(database: Database, given: string, besideOnly?: boolean): FormatFile;
export declare function parseFormat({ name, kind, text }: FormatFile): Format;
export declare function saveFormat(
  database: Database,
  { name, kind, text }: FormatFile,
  replace: boolean,
): Promise<string>;
export interface GraphRequest {
  by?: string;
  sums?: readonly string[];
  selection?: Selection;
}
export interface GraphData {
  axis: string;
  labels: string[];
  series: {
    name: string;
    values: number[];
  }[];
}
export declare function graphData(database: Database, request: GraphRequest, job?: Job): Promise<GraphData>;
interface List {
  fields: readonly string[];
  selection: Selection;
  paper: ReportOptions['paper'];
}
export declare function listReport(
  database: Database,
  { fields, selection, paper }: List,
  job?: Job,
): Promise<{
  format: FormatFile;
  pageLength: number;
  warnings: string[];
}>;
export declare const GRAPH_EXTENSION = '.pcfile-graph';
export declare function copyFormat(database: Database, name: string, to: string): Promise<string>;
export declare function renameFormat(database: Database, name: string, to: string): Promise<string>;
export declare function deleteFormat(database: Database, name: string): Promise<string>;
export interface PrintRequest {
  format: FormatFile;
  options?: Partial<ReportOptions>;
  selection?: Selection;
  values?: readonly string[];
  answers?: Readonly<Record<string, string>>;
  job?: Job;
}
export interface PrintResult {
  records: number;
  warnings: string[];
}
export declare function reportOptions(
  database: Database,
  given?: Partial<ReportOptions>,
  format?: FormatFile,
): ReportOptions;
export declare function printText(
  database: Database,
  request: PrintRequest,
  sink: PageSink,
): Promise<PrintResult>;
export declare function printPaper(
  database: Database,
  request: PrintRequest,
  take: (page: PaperPage) => void,
): Promise<PrintResult>;
interface FileOptions {
  utf8?: boolean;
  font?: string;
}
export declare function printTextTo(
  database: Database,
  request: PrintRequest,
  sink: Sink,
  { utf8 }?: FileOptions,
): Promise<PrintResult>;
export declare function printToFile(
  database: Database,
  request: PrintRequest,
  path: string,
  options?: FileOptions,
): Promise<PrintResult>;
export declare function promptsOf({ sections }: Format): string[];
export declare function originalDate({ disk, folder }: Store): number | undefined;
export declare function parseVersioned(
  bytes: Uint8Array,
  version: number,
  file: string,
): Record<string, unknown> | undefined;
export declare function encodeVersioned(value: object, version: number): Uint8Array;
export type OptionalRepair = Today.OptionalRepair;
export interface Finding {
  damage: boolean;
  problem: string;
  remedy?: string;
  option?: OptionalRepair;
}
interface Diagnosis {
  findings: Finding[];
  controls: number[];
}
export declare function checkDatabase(database: Database, job?: Job): Promise<Diagnosis>;
export declare function belongings({ disk, files }: Database): string[];
export declare function copyDatabase(database: Database, path: string, job?: Job): Promise<string>;
export declare function renameDatabase(database: Database, path: string, job?: Job): Promise<string>;
export declare function deleteDatabase(database: Database, job?: Job): Promise<string>;
export declare function packDatabase(database: Database, job?: Job): Promise<number>;
export declare function repairDatabase(
  database: Database,
  options?: readonly OptionalRepair[],
  job?: Job,
): Promise<{
  repaired: boolean;
  sideFile?: string;
}>;
export interface Pairs {
  Job: [
    Job,
    {
      cancel: () => void;
      report: (task: string, done: number, total: number) => Promise<void>;
      step: (task: string, done: number, total: number) => Promise<void>;
    },
  ];
  ErrorCode: [
    (
      | 'bad-file'
      | 'bad-value'
      | 'bad-expression'
      | 'not-found'
      | 'exists'
      | 'limit'
      | 'read-only'
      | 'changed-outside'
      | 'record-changed'
      | 'no-undo'
      | 'disk'
      | 'cancelled'
    ),
    ErrorCode,
  ];
  PcFileError: [PcFileError, { readonly code: ErrorCode; readonly place: ErrorPlace; readonly name: string }];
  History: [
    History,
    {
      steps: (direction: Direction, evenIfStale?: boolean) => Step[];
      unchangedSince: (stamp: Stamp) => boolean;
      originalIsCurrent: () => boolean;
      savedPatch: (step: Step) => SavedPatch | undefined;
      patchOf: (step: Step) => FilePatch[] | undefined;
      upcoming: (direction: Direction) => {
        step: Step;
        fits: boolean;
      };
      next: (direction: Direction) => {
        step: Step;
        patches: FilePatch[];
      };
      record: (facts: StepFacts, patches: FilePatch[], replaying?: Direction) => Recording;
    },
  ];
  CodePage: [
    CodePage,
    {
      readonly number: number;
      readonly characters: string;
      readonly caseBlind: boolean;
      readonly accentBlind: boolean;
      readonly bytes: Int16Array<ArrayBuffer>;
      byteOf: (character: string) => number;
      decode: (bytes: Uint8Array, start?: number, end?: number) => string;
      isSound: (_bytes: Uint8Array, _start: number, _end: number) => boolean;
      has: (text: string) => boolean;
      adapt: (text: string) => Adapted;
      nearest: (text: string) => {
        text: string;
        replaced: number;
      };
      readonly unit: string;
      readonly encoding: string;
      readonly dosPage: CodePage;
      size: (text: string) => number;
      cut: (text: string, size: number) => string;
      padded: (text: string, size: number, right?: boolean) => string;
      part: (bytes: Uint8Array, from: number, _length: number, skip: number, count: number) => string;
      readonly fixedWidth: boolean;
      codeOf: (character: string) => number;
      store: (
        codes: Uint16Array,
        first: number,
        count: number,
        bytes: Uint8Array,
        from: number,
        length: number,
        plain: Uint8Array,
      ) => boolean;
      inUtf8: (byte: number) => Uint8Array;
      comparing: (caseBlind: boolean, accentBlind?: boolean) => CodePage;
      fold: (text: string, wildcards?: boolean) => Int32Array;
      comparer: (pattern: Int32Array) => FieldTest<number>;
      finder: (pattern: Int32Array) => FieldTest<boolean>;
      sorter: (
        descending: boolean,
      ) => (bytes: Uint8Array, from: number, length: number, target: Uint8Array, position: number) => void;
      encode: (text: string) => Uint8Array;
      readonly upperBytes: Uint8Array;
    },
  ];
  Database: [
    Database,
    {
      readonly disk: Disk;
      readonly files: DatabaseFiles;
      readonly options: OpenOptions;
      revision: number;
      viewedBy?: string;
      close: () => void;
      refresh: (force?: boolean) => boolean;
      hold: <T>(mode: LockMode, work: () => Promise<T> | T, job?: Job) => Promise<T>;
      readonly heldHere: boolean;
      holdToRead: <T>(work: () => T) => T;
      assertUnchanged: () => void;
      notify: (notice: string) => void;
      takeNotices: () => string[];
      readonly readOnlyReason: string | undefined;
      retryLock: () => void;
      readonly store: Store;
      readonly history: History;
      readonly contents: Contents;
      readonly definition: Definition;
      readonly fields: readonly StoredField[];
      readonly page: CodePage;
      readonly recordLength: number;
      readonly shape: string;
      readonly slots: Uint32Array;
      viewIn: (slots: Uint32Array, keys: string) => void;
      readonly count: number;
      slotAt: (place: number) => number;
      placeOf: (slot: number) => number;
      readonly opener: FileOpener;
      openData: () => ReadableFile;
      readSlots: (slots: ArrayLike<number>) => Uint8Array[];
      readSlot: (slot: number) => Uint8Array;
      values: (slot: number) => string[];
      transact: (plan: () => Promise<Change | undefined> | Change | undefined, job?: Job) => Promise<void>;
      assertWritable: () => void;
      assertShape: (shape: string) => void;
    },
  ];
  Selection: [
    (
      | Search
      | {
          kind: 'narrowed';
          base: Search;
          by: Narrowing[];
        }
      | {
          kind: 'duplicates';
          parts: string[];
        }
    ),
    Selection,
  ];
  PendingRecords: [
    PendingRecords,
    {
      readonly recordLength: number;
      readonly runs: Run[];
      count: number;
      buffer: Uint8Array;
      reserve: () => number;
      keep: (slot: number) => void;
      add: (slot: number, bytes: Uint8Array, start?: number) => void;
      finish: () => Run[];
      visit: (visit: (bytes: Uint8Array, start: number, slot: number) => void) => void;
    },
  ];
  DiskFault: [keyof typeof FAULTS, DiskFault];
  DiskError: [
    DiskError,
    {
      readonly fault: DiskFault;
      readonly path: string;
      readonly name: 'DiskError';
      readonly dosCode: number;
      readonly critical: boolean;
      readonly retryable: boolean;
    },
  ];
  HostDisk: [
    HostDisk,
    {
      open: (path: string, access: Access) => DiskFile;
      create: (path: string, { attributes, exclusive, expendable, like }?: CreateOptions) => DiskFile;
      stat: (path: string) => DiskEntry | undefined;
      find: (folder: string, pattern: string, attributes?: number) => Generator<DiskEntry>;
      remove: (path: string) => void;
      rename: (from: string, to: string) => void;
      copy: (from: string, to: string) => void;
      lock: (path: string, mode: LockMode) => LockAttempt;
      makeFolder: (path: string, own?: boolean) => void;
      flushFolder: (path: string) => void;
      realPath: (path: string) => string;
      drives: () => string[];
      currentDrive: () => string;
    },
  ];
  ImageDisk: [
    ImageDisk,
    {
      readonly imagePath: string;
      readonly readOnlyReason: 'It is inside a floppy image. Copy it out to change it.';
      open: (path: string, access: Access) => DiskFile;
      stat: (path: string) => DiskEntry | undefined;
      find: (folder: string, pattern: string, attributes?: number) => DiskEntry[];
      create: (path: string) => never;
      remove: (path: string) => never;
      rename: (path: string) => never;
      makeFolder: (path: string) => never;
      flushFolder: () => void;
      realPath: (path: string) => string;
      drives: () => string[];
      currentDrive: () => string;
    },
  ];
  InjectedFault: [DiskFault | 'short' | 'power-cut', InjectedFault];
  MemoryDisk: [
    MemoryDisk,
    {
      inject: (call: DiskCall) => InjectedFault | undefined;
      bytesWritten: number;
      restart: (survives?: () => boolean) => void;
      open: (path: string, access: Access) => DiskFile;
      create: (path: string, { attributes, exclusive, expendable }?: CreateOptions) => DiskFile;
      stat: (path: string) => DiskEntry | undefined;
      find: (folder: string, pattern: string, attributes?: number) => Generator<DiskEntry>;
      remove: (path: string) => void;
      rename: (from: string, to: string) => void;
      makeFolder: (path: string) => void;
      flushFolder: (path: string) => void;
      lock: (path: string, mode: LockMode) => LockAttempt;
      realPath: (path: string) => string;
      drives: () => string[];
      currentDrive: () => string;
    },
  ];
  ImportFormat: [keyof typeof IMPORT_FORMATS, ImportFormat];
  ExportFormat: [keyof typeof EXPORT_FORMATS, ExportFormat];
  ProblemKind: [
    (
      | 'too-long'
      | 'character'
      | 'mark'
      | 'ragged'
      | 'limit'
      | 'calculation'
      | 'unmatched'
      | 'title'
      | 'ambiguous'
      | 'encoding'
      | 'size'
    ),
    ProblemKind,
  ];
  ImportRefused: [ImportRefused, { readonly report: ImportReport }];
  FormatKind: ['report' | 'letter' | 'label', FormatKind];
  OptionalRepair: ['hidden' | 'controls', OptionalRepair];
}
