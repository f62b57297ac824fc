export { checkDatabase, type Finding, type OptionalRepair } from './database/check.ts';
export { type Change, Database, type OpenOptions } from './database/database.ts';
export { createDatabase, fastDefinition, tryRule } from './database/define.ts';
export {
  currentDesign,
  type Design,
  type DesignedField,
  dropOrphanedCalculations,
} from './database/design.ts';
export { checkFileName, checkOutputPath, type DatabaseFiles } from './database/files.ts';
export { applyGlobal, type GlobalAction, type GlobalResult, previewGlobal } from './database/global.ts';
export { HISTORY_LIMITS } from './database/history.ts';
export { type FolderEntry, isDatabase, listFolder, type Summary, summarize } from './database/listing.ts';
export { belongings, copyDatabase, deleteDatabase, renameDatabase, vacantFiles } from './database/manage.ts';
export { originalDate } from './database/original.ts';
export {
  type ProfileLevel,
  profileOf,
  readProfile,
  readSmartKeys,
  saveProfile,
  saveSmartKey,
} from './database/profile-files.ts';
export {
  addRecord,
  addTyped,
  deleteRecord,
  type Form,
  modifyRecord,
  openForm,
  previewRecord,
  type SeenRecord,
} from './database/records.ts';
export { packDatabase, repairDatabase } from './database/repair.ts';
export {
  changeSettings,
  cloneDatabase,
  describeLoss,
  type Loss,
  previewRestructure,
  restructure,
} from './database/restructure.ts';
export { type RecordVisitor, visitSlots } from './database/scan.ts';
export { calculate, emptyScope, scopeOf } from './database/scope.ts';
export { findDuplicates, selectSlots } from './database/search.ts';
export { encodeVersioned, parseVersioned } from './database/settings.ts';
export { sortDatabase, sortedBy } from './database/sort.ts';
export { defaultStateFolder, type Store } from './database/state-folder.ts';
export {
  deletedRecord,
  redo,
  restoreOriginal,
  undeletableSlots,
  undeleteRecord,
  undo,
} from './database/undo.ts';
export * from './disk/disk.ts';
export { DiskError, type DiskFault, type FailureHandler, withFailureHandler } from './disk/disk-error.ts';
export { HostDisk, hostDisk } from './disk/host-disk.ts';
export { diskFor, ImageDisk } from './disk/image-disk.ts';
export { quietly, readWhole, replaceFile, type Sink, writeWhole } from './disk/io.ts';
export { type DiskCall, type InjectedFault, MemoryDisk } from './disk/memory-disk.ts';
export { loadCodePage } from './format/code-pages.ts';
export { type Header, parseHeader } from './format/header.ts';
export { encodeHeader } from './format/header-writer.ts';
export { decodeRecord, exportedText } from './format/record.ts';
export {
  type ExportOptions,
  type ExportResult,
  exportFile,
  exportFolder,
  exportTo,
} from './interchange/export.ts';
export { ImportRefused, type ImportRun, importAsNew, importFile } from './interchange/import.ts';
export type { ImportOptions } from './interchange/import-plan.ts';
export { Job, type Progress } from './job.ts';
export { compileExpression, type Scope } from './language/compiler.ts';
export { findField, findPart } from './language/names.ts';
export { compileSelection } from './language/selection.ts';
export * from './pure.ts';
export { type FormatFile, listFormats, parseFormat, readFormat, saveFormat } from './report/format-files.ts';
export { type GraphData, type GraphRequest, graphData } from './report/graph-data.ts';
export {
  type PrintRequest,
  type PrintResult,
  printPaper,
  printText,
  printTextTo,
  printToFile,
  reportOptions,
} from './report/print.ts';
export { promptsOf } from './report/report-values.ts';
