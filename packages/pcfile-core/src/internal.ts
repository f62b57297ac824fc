// What the app uses. None of it is promised to other programs: index.ts has what is.
export { convertBox } from './box/convert.ts';

export { describeBox } from './box/manifest-page.ts';
export { type BoxHit, searchBox } from './box/search.ts';
export { outermost } from './box/walk.ts';

export { isContainerName } from './containers/containers.ts';
export { diskFor, folderOutside } from './containers/disk-for.ts';
export { listBackups } from './database/backup-list.ts';

export { Database, type OpenOptions, READ_AGAIN } from './database/database.ts';
export { calculate, emptyScope, pivotOf, scopeOf } from './database/expression-scope.ts';
export { type FolderEntry, isDatabase, listFolder } from './database/listing.ts';

export { vacantFiles } from './database/new-files.ts';
export { linksOf } from './database/related/links.ts';
export { neighboursRevision } from './database/related/neighbours.ts';
export { keyForOther, relatedSlots } from './database/related/related-records.ts';
export { visitSlots } from './database/scan.ts';
export { readTextFile } from './database/settings/dos-text-file.ts';
export {
  profileOf,
  readProfile,
  readSmartKeys,
  saveProfile,
  saveSmartKey,
} from './database/settings/profile-files.ts';
export { changeViews, readViews } from './database/settings/views-file.ts';
export { changeSettings } from './definition/change-settings.ts';
export { draftScope, tryRule } from './definition/check-rules.ts';
export { describeLoss } from './definition/convert-records.ts';
export { createDatabase, fastDefinition } from './definition/create.ts';
export { draftRow } from './definition/draft-row.ts';
export { describeFit, linkDatabases, unlinkDatabases } from './definition/link.ts';
export { describeRecalculation } from './definition/preview-recalculation.ts';
export { dropOrphanedCalculations } from './definition/resolve-design.ts';

export { describeMisfits } from './definition/retype.ts';
export { suggestLink } from './definition/suggest-link.ts';
export { convertToUtf8, utf8Design } from './definition/to-utf8.ts';
export * from './disk/disk.ts';
export { DiskError } from './disk/disk-error.ts';
export { hostDisk } from './disk/host-disk.ts';
export { possibleDrives } from './disk/host-drives.ts';
export { quietly, readWhole, replaceFile, type Sink, writeWhole } from './disk/io.ts';

export { codePageHolding, loadCodePage } from './format/code-pages.ts';

export { describeHdb, hdbNamed } from './formats/hdb/header.ts';
export { deletedIds, matchingIds } from './history/deleted-records.ts';
export { deletedValues } from './history/deleted-values.ts';
export {
  entryRecords,
  type HistoryEntry,
  latestEntries,
  liveSlotOf,
  putBack,
  type RecordChange,
  recordHistory,
  recordVersion,
  valueToday,
  visitLog,
} from './history/record-history.ts';
export { blockFor, Job, type Progress, setRunningJob, WaitGivenUp } from './job.ts';

export { storedFromClassic } from './language/from-classic/stored.ts';
export { findField, findPart } from './language/names.ts';

export {
  LONGEST_TEXT,
  savedViewSchema,
  selectionSchema,
  viewSelectionSchema,
} from './language/selection-schema.ts';

export { compareWith } from './operations/compare/compare.ts';
export {
  type ExportOptions,
  type ExportResult,
  exportFile,
  exportTo,
} from './operations/export/export.ts';
export { exportFolder } from './operations/export/export-folder.ts';
export { type ExportRecords, hdbRecords, recordsOf } from './operations/export/export-records.ts';

export {
  addRecord,
  addTyped,
  applyGlobal,
  importFile,
  mergeRecords,
  modifyRecord,
  previewGlobal,
  undeleteById,
  withRoomFor,
} from './operations/growing.ts';
export { fileRows } from './operations/import/file-rows.ts';
export { ImportRefused, type ImportRun, importAsNew } from './operations/import/import.ts';
export type { GivenFlags } from './operations/import/options/option.ts';
export { habitsOf, importFlags, importSchema, optionsFromFlags } from './operations/import/options/uses.ts';
export { adviceFor } from './operations/import/remedies/problems.ts';
export { applyRedefinition } from './operations/redefine/apply.ts';
export { planRedefinition } from './operations/redefine/plan.ts';
export { type ContainerSummary, type Summary, summarize, summarizeContainer } from './operations/summary.ts';
export * from './pure.ts';
export {
  deleteRecord,
  type Form,
  openForm,
  previewRecord,
} from './records/edit/edit-record.ts';

export { judgeRecord } from './records/edit/judge.ts';
export { sortDatabase, sortForViewing } from './records/edit/sort.ts';
export { sortedBy } from './records/edit/sorted-by.ts';
export {
  columnDecimals,
  columnWidths,
  valueCounts,
} from './records/query/columns.ts';
export { keyForColumn, withDateOrders } from './records/query/date-keys.ts';

export { findDuplicates, outlineOf, selectSlots, slotsWithKey } from './records/query/search.ts';
export { suggestTypes } from './records/query/suggest-types.ts';
export { suggestionsFor } from './records/query/suggestions.ts';
export { countQuickly, tryFormula } from './records/query/try-formula.ts';
export {
  type RecordRef,
  slotNow,
  unidentifiedRecordAt,
  whereNow,
} from './records/query/which-record.ts';
export { describeError, type ValueError, visitErrors } from './records/rules/error-list.ts';

export { type FormatFile, listFormats, parseFormat, readFormat, saveFormat } from './report/format-files.ts';
export { type GraphData, graphData } from './report/graph-data.ts';
export { listReport } from './report/list-report.ts';
export { copyFormat, deleteFormat, GRAPH_EXTENSION, renameFormat } from './report/manage-formats.ts';
export {
  printPaper,
  printText,
  printTextTo,
  printToFile,
  reportOptions,
} from './report/print.ts';
export { promptsOf } from './report/report-values.ts';

export { backupSettings, changeBackupSettings } from './storage/backup-settings.ts';
export { checkFileName, checkOutputPath } from './storage/database-files.ts';
export { originalDate } from './storage/original.ts';
export { defaultStateFolder, type Store } from './storage/state-folder.ts';

export { jsonFormat } from './storage/versioned-json.ts';
export { redo, restoreOriginal, undo } from './undo/undo.ts';
export { backUp } from './upkeep/backup.ts';
export { belongings } from './upkeep/belongings.ts';
export { checkDatabase, type Finding } from './upkeep/check.ts';
export {
  copyDatabase,
  deleteDatabase,
  destination,
  renameDatabase,
  respelling,
} from './upkeep/copy-rename-delete.ts';
export { backUpDaily } from './upkeep/daily-backup.ts';
export { erase, erasePast, finishErasing } from './upkeep/erase/erase.ts';
export { rememberBackup } from './upkeep/erase/erasures.ts';
export { describeErasing, idsToErase, planErasing } from './upkeep/erase/plan.ts';
export { keepsLog, setLog, trimLog } from './upkeep/log-upkeep.ts';
export { strandedLookups } from './upkeep/lookups.ts';
export { packDatabase } from './upkeep/pack.ts';
export { repairDatabase } from './upkeep/repair.ts';
export { restoreBackup } from './upkeep/restore.ts';
export { totalsOfRuns } from './views/column-totals.ts';
export { compileColumn } from './views/columns.ts';
export { deleteView, findView, presentSelection, savedViews, saveView } from './views/saved-views.ts';

// The app never writes these names, but the compiler needs them to declare what the calls return.

/** @inferred */
export type { Unread } from './box/findings.ts';
/** @inferred */
export type { Versions } from './box/manifest.ts';
/** @inferred */
export type { Backup } from './database/backup-list.ts';
/** @inferred */
export type { FieldChange } from './database/log/read-log.ts';
export { storedHeader } from './database/settings/field-formulas.ts';
/** @inferred */
export type { SuggestedLink } from './definition/suggest-link.ts';
/** @inferred */
export type { RecordEvent } from './history/record-history.ts';
/** @inferred */
export type { ColumnChoice } from './operations/import/column-type.ts';
/** @inferred */
export type { FileRows } from './operations/import/file-rows.ts';
/** @inferred */
export type { GlobalResult } from './records/edit/global-change.ts';
/** @inferred */
export type { Judgement } from './records/edit/judge.ts';
/** @inferred */
export type { ValueCount } from './records/query/columns.ts';
export { identifierFields } from './records/query/identifiers.ts';
/** @inferred */
export type { TypeSuggestion } from './records/query/suggest-types.ts';
/** @inferred */
export type { Suggestions } from './records/query/suggestions.ts';
/** @inferred */
export type { PrintResult } from './report/print.ts';
/** @inferred */
export type { BackupSettings } from './storage/backup-settings.ts';
export { localOrderOf } from './types/local-order.ts';
export type { LocalOrder } from './types/value-type.ts';
/** @inferred */
export type { Restored } from './upkeep/restore.ts';
export { markChecked, uncheckedRecords } from './views/checked-records.ts';
