// What release 0.1.0 of pcfile-core declared. A class is today's, since private members make it unique,
// and a set of choices is today's, since it may grow; `Pairs` holds what each of those had.
import type * as Today from 'pcfile-core';

export interface Progress {
  task: string;
  done: number;
  total: number;
}
export type Job = Today.Job;
export declare const Job: { new (onProgress?: ((progress: Progress) => void) | undefined): Job };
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
}
export interface Disk {
  readonly readOnlyReason?: string;
  open(path: string, access: Access): DiskFile;
  create(path: string, options?: CreateOptions): DiskFile;
  stat(path: string): DiskEntry | undefined;
  find(folder: string, pattern: string, attributes?: number): Iterable<DiskEntry>;
  remove(path: string): void;
  rename(from: string, to: string): void;
  makeFolder(path: string): void;
  flushFolder(path: string): void;
  realPath(path: string): string;
  drives(): string[];
  currentDrive(): string;
}
export declare function isFolder(entry: DiskEntry | undefined): boolean;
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
  readonly 1252: 'Windows Western';
};
export declare const CODE_PAGE_NUMBERS: readonly (keyof typeof Today.CODE_PAGES)[];
export declare const DEFAULT_CODE_PAGE = 437;
export interface Adapted {
  text: string;
  simplified: number;
  missing?: string;
}
export type CodePage = Today.CodePage;
export declare const CodePage: { new (number: number, characters: string, caseBlind?: boolean): CodePage };
export declare function withGlyphs(text: string): string;
export interface Field {
  name: string;
  rule: string;
  length: number;
  row: number;
  column: number;
  window: number;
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
export declare function isNumeric(field: Pick<Field, 'name'>): boolean;
export declare function storedFields(fields: readonly Field[]): StoredField[];
export declare function recordLength(fields: readonly Pick<Field, 'length'>[]): number;
export declare function newField(name: string, length: number, rule?: string): Field;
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
export type ErrorCode = Today.ErrorCode;
export interface ErrorPlace {
  field?: number;
  position?: number;
  line?: number;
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
export declare function checkOutputPath(disk: Disk, files: DatabaseFiles, path: string): void;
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
interface Write {
  position: number;
  bytes: Uint8Array;
}
interface FilePatch {
  role: Role;
  size: number | null;
  writes: Write[];
}
interface DatabaseSettings {
  codePage?: number;
  yearPivot?: number;
  nextUnique?: number;
}
export declare function parseVersioned(
  bytes: Uint8Array,
  version: number,
  file: string,
): Record<string, unknown> | undefined;
export declare function encodeVersioned(value: object, version: number): Uint8Array;
interface Survey {
  size: number;
  deleted: Uint8Array;
  ended: boolean;
  tornBytes: number;
  unterminated: number[];
  hidden: number[];
  misfitAt?: number;
}
type FileOpener = (role: Role) => ReadableFile | undefined;
interface Description {
  settings: DatabaseSettings;
  page: CodePage;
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
}
interface Step extends StepFacts {
  id: number;
  bytes: number;
}
export declare const HISTORY_LIMITS: {
  readonly steps: 200;
  readonly bytes: number;
};
interface Recording {
  write: Sink;
  finish(): Promise<string | undefined>;
  abandon(): void;
}
type History = Today.Database['history'];
type Holder = 'window' | 'command';
export interface OpenOptions {
  disk?: Disk;
  codePage?: number;
  state?: Store;
  write?: Holder;
  forRepair?: boolean;
  leaveJournal?: boolean;
}
export interface Change extends StepFacts {
  patches: FilePatch[];
  after?: Pick<Contents, 'survey' | 'index' | 'indexSize'>;
  replaying?: Direction;
  mends?: boolean;
}
export type Database = Today.Database;
export declare const Database: {
  read: (path: string, options?: Omit<OpenOptions, 'write'>) => Database;
  open: (path: string, options?: OpenOptions) => Promise<Database>;
};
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
  options: Pick<Definition, 'fields' | 'picture'>,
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
interface Run {
  slot: number;
  bytes: Uint8Array;
}
type RecordRuns = NonNullable<NonNullable<Parameters<typeof Today.createDatabase>[3]>['records']>;
export declare function tryRule(
  fields: readonly Field[],
  index: number,
  values: readonly string[],
  codePage: number,
): string;
export declare function fastDefinition(
  fields: readonly Field[],
  description?: string,
  codePage?: number,
): Definition;
interface NewContents {
  records?: RecordRuns;
  order?: Uint32Array;
  settings?: DatabaseSettings;
  inherited?: readonly Field[];
  job?: Job;
}
export declare function createDatabase(
  path: string,
  definition: Definition,
  options?: OpenOptions,
  contents?: NewContents,
): Promise<string>;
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
}
export declare function currentDesign(options: Definition): Design;
export declare function dropOrphanedCalculations(database: Database, design: Design): string[];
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
}
export declare function compileExpression(text: string, scope: Scope): Value;
export type Selection =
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
export declare const ALL_RECORDS: Selection;
type RowTest = (row: Row) => boolean;
export declare function compileSelection(selection: Selection, given: Scope): RowTest;
export declare function describeSelection(
  selection: Selection,
  fields: readonly {
    name: string;
  }[],
): string;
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
  options?: {
    job?: Job;
    expected?: number;
  },
): Promise<GlobalResult>;
export interface FolderEntry {
  kind: 'folder' | 'image' | 'database' | 'file';
  name: string;
  path: string;
  size: number;
}
export declare function listFolder(folder: string, host?: Disk): FolderEntry[];
export type Summary =
  | {
      description: string;
      count: number;
    }
  | {
      problem: string;
    };
export declare function summarize(path: string, options?: OpenOptions): Summary;
export declare function isDatabase(path: string, host?: Disk): boolean;
export declare function belongings(options: Database): string[];
export declare function vacantFiles(
  path: string,
  options?: OpenOptions,
): {
  disk: Disk;
  files: DatabaseFiles;
};
export declare function copyDatabase(database: Database, path: string, job?: Job): Promise<string>;
export declare function renameDatabase(database: Database, path: string, job?: Job): Promise<string>;
export declare function deleteDatabase(database: Database, job?: Job): Promise<string>;
export declare function originalDate(options: Store): number | undefined;
export interface Profile {
  foreground?: number;
  background?: number;
  accent?: number;
  pageLength?: number;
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
export declare function parseRule(options: Pick<Field, 'name' | 'rule'>): FieldRule;
export declare function formatRule(rule: FieldRule): string;
interface ActiveRule {
  ranges: Ranges;
  automatic?: string;
  constant?: string;
  calculation?: string;
}
export declare function activeRule(rule: FieldRule, mode: Mode): ActiveRule;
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
export declare function repairDatabase(
  database: Database,
  options?: readonly OptionalRepair[],
  job?: Job,
): Promise<{
  repaired: boolean;
  sideFile?: string;
}>;
export declare function packDatabase(database: Database, job?: Job): Promise<number>;
export interface Loss {
  kind: 'cut' | 'dropped';
  field: string;
  count: number;
  examples: string[];
}
interface RestructurePreview {
  definition: Definition;
  losses: Loss[];
  discarded: number;
}
export declare function describeLoss(options: Loss): string;
export declare function previewRestructure(
  database: Database,
  design: Design,
  options?: {
    selection?: Selection;
    job?: Job;
  },
): Promise<RestructurePreview>;
export declare function restructure(
  database: Database,
  design: Design,
  options?: {
    allowLoss?: boolean;
    job?: Job;
  },
): Promise<void>;
export declare function cloneDatabase(
  database: Database,
  path: string,
  design: Design,
  options?: {
    selection?: Selection;
    allowLoss?: boolean;
    job?: Job;
  },
): Promise<{
  path: string;
  count: number;
  losses: Loss[];
}>;
export declare function changeSettings(database: Database, changes: DatabaseSettings): Promise<void>;
export type RecordVisitor = (bytes: Uint8Array, start: number, slot: number) => void;
export declare function visitSlots(
  database: Database,
  slots: ArrayLike<number>,
  visit: RecordVisitor,
  job?: Job,
  task?: string,
  pause?: () => Promise<void>,
): Promise<void>;
interface Printed {
  text: string;
  number?: number;
  overflow?: boolean;
}
export declare function scopeOf(database: Database, now?: Date): Scope;
export declare function emptyScope(codePage?: number): Scope;
export declare function calculate(
  expression: string,
  mask: string | undefined,
  scope: Scope,
  row?: Row,
): Printed;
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
export declare function sortedBy(database: Database): string | undefined;
export declare function undo(database: Database, job?: Job): Promise<string>;
export declare function redo(database: Database, job?: Job): Promise<string>;
export declare function restoreOriginal(database: Database, job?: Job): Promise<void>;
export declare function undeletableSlots(database: Database, job?: Job): Promise<number[]>;
export declare function deletedRecord(
  database: Database,
  slot: number,
): {
  first: string | undefined;
  values: string[];
};
export declare function undeleteRecord(database: Database, slot: number, first: string): Promise<void>;
export type DiskFault = Today.DiskFault;
export type DiskError = Today.DiskError;
export declare const DiskError: { new (fault: DiskFault, path: string, detail?: string): DiskError };
export type FailureHandler = (error: DiskError) => Promise<'retry' | 'fail'> | 'retry' | 'fail';
export declare function withFailureHandler<T>(
  handler: FailureHandler,
  operation: () => Promise<T> | T,
): Promise<T>;
export type HostDisk = Today.HostDisk;
export declare const HostDisk: new () => HostDisk;
export declare const hostDisk: Disk;
export type ImageDisk = Today.ImageDisk;
export declare const ImageDisk: { new (bytes: Uint8Array, imagePath: string): ImageDisk };
export declare function diskFor(path: string, host: Disk): Disk;
export type DiskCall = Today.DiskCall;
export type InjectedFault = Today.InjectedFault;
export type MemoryDisk = Today.MemoryDisk;
export declare const MemoryDisk: new () => MemoryDisk;
export declare function loadCodePage(number: number): CodePage;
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
export declare const IMPORT_FORMATS: {
  readonly csv: 'CSV or other delimited text';
  readonly xlsx: 'Excel workbook';
  readonly json: 'JSON';
  readonly dbf: 'dBASE III, or PC-File 5 and later';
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
  job?: Job;
}
export interface ExportResult {
  count: number;
  notes: string[];
}
export declare function exportTo(
  database: Database,
  sink: Sink,
  options?: ExportOptions,
): Promise<ExportResult>;
export declare function exportFile(
  database: Database,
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
interface ReadOptions {
  format?: ImportFormat;
  encoding?: string;
  delimiter?: string;
  header?: boolean;
  raw?: boolean;
  sheet?: string;
  widths?: number[];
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
  }[];
  sample: string[][];
  records: number;
  skipped: number;
  problems: ImportProblem[];
  problemCounts: Partial<Record<ProblemKind, number>>;
  needed: Record<number, number>;
  notes: string[];
}
export declare function problemTotal(options: Pick<ImportReport, 'problemCounts'>): number;
export declare function describeProblems(report: ImportReport, most?: number): string[];
type DecimalMark = '.' | ',';
export interface ImportOptions extends ReadOptions {
  replace?: boolean;
  truncate?: boolean;
  rejects?: string;
  mapping?: (number | null)[];
  byPosition?: boolean;
  ignoreUnmatched?: boolean;
  decimal?: DecimalMark;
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
export declare const MAX_SORT_KEYS = 10;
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
): string;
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
export declare function cellNumber(options: Pick<Field, 'row' | 'column'>): number;
export declare function shownCells(options: Field): number;
export declare function screenLayout(options: Pick<Definition, 'fields' | 'picture'>): ScreenLayout;
type Screen = Pick<Definition, 'fields' | 'picture'>;
export declare function tidyScreen(fields: readonly Field[], title: string, page: CodePage): Screen;
export declare function trimPadding(text: string): string;
export declare function trimBlanks(text: string): string;
export declare function fit(text: string, width: number): string;
export declare function overlay(line: string, column: number, text: string): string;
export declare function grouped(count: number): string;
export declare function counted(count: number, noun: string, plural?: string): string;
export declare function quoted(text: string, most?: number): string;
export declare function flipped(text: string): string;
export declare function wrapText(text: string, width: number): string[];
export declare function at<T>(items: ArrayLike<T>, index: number): T;
export interface FormatFile {
  name: string;
  kind: FormatKind;
  text: string;
}
export declare function listFormats(
  database: Database,
  kind: FormatKind,
): {
  name: string;
  description: string;
}[];
export declare function readFormat(database: Database, given: string, besideOnly?: boolean): FormatFile;
export declare function parseFormat(options: FormatFile): Format;
export declare function saveFormat(
  database: Database,
  options: FormatFile,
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
export declare function reportOptions(database: Database, given?: Partial<ReportOptions>): ReportOptions;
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
  options?: FileOptions,
): Promise<PrintResult>;
export declare function printToFile(
  database: Database,
  request: PrintRequest,
  path: string,
  options?: FileOptions,
): Promise<PrintResult>;
export declare function promptsOf(options: Format): string[];

/** The first of each pair must be usable as the second. */
export interface Pairs {
  Job: [
    Job,
    {
      cancel: () => void;
      report: (task: string, done: number, total: number) => Promise<void>;
      step: (task: string, done: number, total: number) => Promise<void>;
    },
  ];
  CodePage: [
    CodePage,
    {
      readonly number: number;
      readonly characters: string;
      readonly caseBlind: boolean;
      readonly bytes: Int16Array<ArrayBuffer>;
      byteOf: (character: string) => number;
      decode: (bytes: Uint8Array, start?: number, end?: number) => string;
      has: (text: string) => boolean;
      adapt: (text: string) => Adapted;
      encode: (text: string) => Uint8Array;
      readonly upperBytes: Uint8Array;
    },
  ];
  PcFileError: [
    PcFileError,
    Error & {
      readonly code: ErrorCode;
      readonly place: ErrorPlace;
      readonly name: string;
    },
  ];
  History: [
    History,
    {
      steps: (direction: Direction, evenIfStale?: boolean) => Step[];
      patchOf: (step: Step) => FilePatch[] | undefined;
      next: (direction: Direction) => {
        step: Step;
        patches: FilePatch[];
      };
      record: (facts: StepFacts, patches: FilePatch[], replaying?: Direction) => Recording;
    },
  ];
  Database: [
    Database,
    {
      readonly disk: Disk;
      readonly files: DatabaseFiles;
      readonly options: OpenOptions;
      revision: number;
      close: () => void;
      refresh: (force?: boolean) => boolean;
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
    },
  ];
  RecordRuns: [
    RecordRuns,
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
  DiskError: [
    DiskError,
    PcFileError & {
      readonly fault: DiskFault;
      readonly path: string;
      readonly name: string;
      readonly dosCode: number;
      readonly critical: boolean;
      readonly retryable: boolean;
    },
  ];
  HostDisk: [
    HostDisk,
    {
      open: (path: string, access: Access) => DiskFile;
      create: (path: string, options?: CreateOptions) => DiskFile;
      stat: (path: string) => DiskEntry | undefined;
      find: (folder: string, pattern: string, attributes?: number) => Generator<DiskEntry>;
      remove: (path: string) => void;
      rename: (from: string, to: string) => void;
      makeFolder: (path: string) => void;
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
      readonly readOnlyReason: string;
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
  MemoryDisk: [
    MemoryDisk,
    {
      inject: (call: DiskCall) => InjectedFault | undefined;
      bytesWritten: number;
      restart: (survives?: () => boolean) => void;
      open: (path: string, access: Access) => DiskFile;
      create: (path: string, options?: CreateOptions) => DiskFile;
      stat: (path: string) => DiskEntry | undefined;
      find: (folder: string, pattern: string, attributes?: number) => Generator<DiskEntry>;
      remove: (path: string) => void;
      rename: (from: string, to: string) => void;
      makeFolder: (path: string) => void;
      flushFolder: (path: string) => void;
      realPath: (path: string) => string;
      drives: () => string[];
      currentDrive: () => string;
    },
  ];
  ImportRefused: [
    ImportRefused,
    PcFileError & {
      readonly report: ImportReport;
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
      | 'disk'
      | 'cancelled'
    ),
    ErrorCode,
  ];
  OptionalRepair: ['hidden' | 'controls', OptionalRepair];
  DiskFault: [
    (
      | 'bad-seek'
      | 'file-not-found'
      | 'path-not-found'
      | 'no-handle'
      | 'access-denied'
      | 'file-exists'
      | 'invalid-handle'
      | 'invalid-access'
      | 'disk-full'
      | 'write-protected'
      | 'unknown-unit'
      | 'not-ready'
      | 'unknown-command'
      | 'bad-crc'
      | 'bad-request'
      | 'seek-error'
      | 'unknown-media'
      | 'sector-not-found'
      | 'out-of-paper'
      | 'write-fault'
      | 'read-fault'
      | 'general-failure'
    ),
    DiskFault,
  ];
  DiskCall: [{ name: keyof Disk | keyof DiskFile; path: string }, DiskCall];
  InjectedFault: [DiskFault | 'short' | 'power-cut', InjectedFault];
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
    ),
    ProblemKind,
  ];
  FormatKind: ['report' | 'letter' | 'label', FormatKind];
}
