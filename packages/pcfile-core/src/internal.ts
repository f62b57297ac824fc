// What the app uses. None of it is promised to other programs: index.ts has what is.
export { type BoxOptions, type BoxResult, convertBox } from './box/convert.ts';
export type { Unread } from './box/findings.ts';
export type { Manifest, Versions } from './box/manifest.ts';
export { describeBox } from './box/manifest-page.ts';
export { type BoxHit, searchBox } from './box/search.ts';
export { outermost } from './box/walk.ts';
export { ZipDisk } from './containers/archive/zip-disk.ts';
export {
  CONTAINER_LIMITS,
  type ContainedFile,
  type Container,
  DELETED_FOLDER,
  isContainerName,
  listContainer,
  openContainer,
} from './containers/containers.ts';
export { diskFor, folderOutside } from './containers/disk-for.ts';
export { type Backup, listBackups } from './database/backup-list.ts';
export type { Change } from './database/change.ts';
export { Database, type OpenOptions, READ_AGAIN } from './database/database.ts';
export { calculate, emptyScope, pivotOf, scopeOf, typeFor } from './database/expression-scope.ts';
export { type FolderEntry, isDatabase, listFolder } from './database/listing.ts';
export type { FieldChange } from './database/log/read-log.ts';
export { vacantFiles } from './database/new-files.ts';
export { endNamed, type Link, linksOf, openLink, storedLinks } from './database/related/links.ts';
export { neighboursRevision } from './database/related/neighbours.ts';
export { keyForOther, relatedSlots } from './database/related/related-records.ts';
export { type RecordVisitor, visitSlots } from './database/scan.ts';
export { readTextFile } from './database/settings/dos-text-file.ts';
export {
  type ProfileLevel,
  profileOf,
  readProfile,
  readSmartKeys,
  saveProfile,
  saveSmartKey,
} from './database/settings/profile-files.ts';
export { changeViews, readViews, type ViewsSection } from './database/settings/views-file.ts';
export { changeSettings } from './definition/change-settings.ts';
export { tryRule } from './definition/check-rules.ts';
export { cloneDatabase } from './definition/clone.ts';
export { describeLoss, type Loss } from './definition/convert-records.ts';
export { createDatabase, fastDefinition } from './definition/create.ts';
export { describeFit, linkDatabases, unlinkDatabases } from './definition/link.ts';
export { describeRecalculation } from './definition/preview-recalculation.ts';
export { dropOrphanedCalculations } from './definition/resolve-design.ts';
export { previewRestructure, restructure } from './definition/restructure.ts';
export { describeMisfits } from './definition/retype.ts';
export { type SuggestedLink, suggestLink } from './definition/suggest-link.ts';
export { convertToUtf8, utf8Design } from './definition/to-utf8.ts';
export * from './disk/disk.ts';
export { DiskError, type DiskFault, type FailureHandler, withFailureHandler } from './disk/disk-error.ts';
export { HostDisk, hostDisk } from './disk/host-disk.ts';
export { possibleDrives } from './disk/host-drives.ts';
export { quietly, readWhole, replaceFile, type Sink, writeWhole } from './disk/io.ts';
export { type DiskCall, type InjectedFault, MemoryDisk } from './disk/memory-disk.ts';
export { codePageHolding, loadCodePage } from './format/code-pages.ts';
export { type Header, parseHeader } from './format/header.ts';
export { encodeHeader } from './format/header-writer.ts';
export { decodeRecord, exportedText } from './format/record.ts';
export { describeHdb, hdbNamed } from './formats/hdb/header.ts';
export { deletedIds, matchingIds, undeletableSlots } from './history/deleted-records.ts';
export {
  entryRecords,
  type HistoryEntry,
  latestEntries,
  liveSlotOf,
  putBack,
  type RecordChange,
  type RecordEvent,
  recordHistory,
  recordVersion,
  visitLog,
} from './history/record-history.ts';
export { deletedRecord, deletedValues, undeleteById } from './history/undelete.ts';
export { blockFor, Job, type Progress, setRunningJob, WaitGivenUp } from './job.ts';
export { compileExpression } from './language/compiler.ts';
export { findField, findPart } from './language/names.ts';
export { compileSelection } from './language/selection.ts';
export {
  LONGEST_TEXT,
  savedViewSchema,
  selectionSchema,
  viewSelectionSchema,
} from './language/selection-schema.ts';
export type { Scope } from './language/value.ts';
export { compareWith } from './operations/compare/compare.ts';
export {
  type ExportOptions,
  type ExportResult,
  exportFile,
  exportTo,
} from './operations/export/export.ts';
export { exportFolder } from './operations/export/export-folder.ts';
export { type ExportRecords, hdbRecords, recordsOf } from './operations/export/export-records.ts';
export { type AddDatabase, exportTogether } from './operations/export/export-together.ts';
export type { ColumnChoice } from './operations/import/column-type.ts';
export { ImportRefused, type ImportRun, importAsNew, importFile } from './operations/import/import.ts';
export type { GivenFlags } from './operations/import/options/option.ts';
export { habitsOf, importFlags, importSchema, optionsFromFlags } from './operations/import/options/uses.ts';
export { adviceFor } from './operations/import/remedies/problems.ts';
export { applyRedefinition } from './operations/redefine/apply.ts';
export { planRedefinition } from './operations/redefine/plan.ts';
export { type ContainerSummary, type Summary, summarize, summarizeContainer } from './operations/summary.ts';
export * from './pure.ts';
export {
  addRecord,
  addTyped,
  deleteRecord,
  type Form,
  modifyRecord,
  openForm,
  previewRecord,
} from './records/edit/edit-record.ts';
export { followLinks } from './records/edit/follow-links.ts';
export {
  applyGlobal,
  type GlobalAction,
  type GlobalResult,
  previewGlobal,
} from './records/edit/global-change.ts';
export { type Judgement, judgeRecord } from './records/edit/judge.ts';
export { mergeRecords } from './records/edit/merge.ts';
export { sortDatabase, sortForViewing } from './records/edit/sort.ts';
export { sortedBy } from './records/edit/sorted-by.ts';
export {
  columnDecimals,
  columnSum,
  columnTotal,
  columnWidths,
  type ValueCount,
  valueCounts,
} from './records/query/columns.ts';
export { keyForColumn, withDateOrders } from './records/query/date-keys.ts';
export { type Group, groupsOf } from './records/query/groups.ts';
export { findDuplicates, outlineOf, selectSlots, slotsWithKey } from './records/query/search.ts';
export { type SuggestedType, suggestTypes, type TypeSuggestion } from './records/query/suggest-types.ts';
export { type Suggestions, suggestionsFor } from './records/query/suggestions.ts';
export {
  type RecordRef,
  type SeenRecord,
  slotNow,
  unidentifiedRecordAt,
} from './records/query/which-record.ts';
export { describeError, type ValueError, visitErrors } from './records/rules/error-list.ts';
export { type Dependents, findDependents } from './report/dependents.ts';
export { type FormatFile, listFormats, parseFormat, readFormat, saveFormat } from './report/format-files.ts';
export { type GraphData, type GraphRequest, graphData } from './report/graph-data.ts';
export { listReport } from './report/list-report.ts';
export { copyFormat, deleteFormat, GRAPH_EXTENSION, renameFormat } from './report/manage-formats.ts';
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
export type { BackupManifest } from './storage/backup-manifest.ts';
export { type BackupSettings, backupSettings, changeBackupSettings } from './storage/backup-settings.ts';
export { checkFileName, checkOutputPath, type DatabaseFiles } from './storage/database-files.ts';
export { originalDate } from './storage/original.ts';
export { defaultStateFolder, type Store } from './storage/state-folder.ts';
export { UNDO_LIMITS } from './storage/undo-steps.ts';
export { jsonFormat } from './storage/versioned-json.ts';
export { redo, restoreOriginal, type UndoOptions, undo } from './undo/undo.ts';
export { backUp } from './upkeep/backup.ts';
export { belongings } from './upkeep/belongings.ts';
export { checkDatabase, type Finding, type OptionalRepair } from './upkeep/check.ts';
export { copyDatabase, deleteDatabase, renameDatabase, respelling } from './upkeep/copy-rename-delete.ts';
export { backUpDaily } from './upkeep/daily-backup.ts';
export { keepsLog, setLog, trimLog } from './upkeep/log-upkeep.ts';
export { strandedLookups } from './upkeep/lookups.ts';
export { packDatabase } from './upkeep/pack.ts';
export { type Purged, purgeRecord } from './upkeep/purge.ts';
export { repairDatabase } from './upkeep/repair.ts';
export { type Restored, restoreBackup } from './upkeep/restore.ts';
export { totalsOfRuns } from './views/column-totals.ts';
export { compileColumn } from './views/columns.ts';
export { deleteView, findView, presentSelection, savedViews, saveView } from './views/saved-views.ts';
