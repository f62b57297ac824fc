// The names that the README shows, which later releases keep.

export { Database } from './database/database.ts';
export { calculate } from './database/expression-scope.ts';
export { visitSlots } from './database/scan.ts';
export { cloneDatabase } from './definition/clone.ts';
export { createDatabase, fastDefinition } from './definition/create.ts';
export { restructure } from './definition/restructure.ts';
export { PcFileError } from './errors.ts';
export { Job } from './job.ts';
export { exportFile, exportTo } from './operations/export/export.ts';
export { addRecord, addTyped, applyGlobal, importFile, modifyRecord } from './operations/growing.ts';
export { importAsNew } from './operations/import/import.ts';
export { deleteRecord, openForm } from './records/edit/edit-record.ts';
export { sortDatabase } from './records/edit/sort.ts';
export { findDuplicates, selectSlots } from './records/query/search.ts';
export { readFormat } from './report/format-files.ts';
export { graphData } from './report/graph-data.ts';
export { printText, printToFile } from './report/print.ts';
export { redo, restoreOriginal, undo } from './undo/undo.ts';
export { checkDatabase } from './upkeep/check.ts';
export { packDatabase } from './upkeep/pack.ts';
export { repairDatabase } from './upkeep/repair.ts';
