import type { ImportOptions } from '../options/table.ts';
import type { ImportReport } from '../report.ts';

/** An import that has been tried. */
export interface TriedImport {
  report: ImportReport;
  options: ImportOptions;
  /** It makes a new database. */
  isNew: boolean;
  isUtf8?: boolean;
}

/** One thing that a person can choose to do about an import. */
export interface WayOut {
  /** The options to add before the next try. */
  change?: ImportOptions;
  /** Work for the window: to change the database, or to ask for the file or key that `change` only stands for. */
  step?: 'widen' | 'convertToUtf8' | 'nameRejectsFile' | 'chooseKey';
}

export const SET_ROWS_ASIDE: WayOut = { change: { rejects: 'FILE' }, step: 'nameRejectsFile' };
