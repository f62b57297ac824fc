import {
  counted,
  describeAccount,
  describeLeftOut,
  describeSetAside,
  describeUpdate,
  type ImportOptions,
  type ImportReport,
} from 'pcfile-core/pure';
import { logMessage, notify, say } from '../../state/messages.ts';

const LOGGED_ROWS = 20;

const nameIn = (path: string) => path.split(/[\\/]/).at(-1) ?? path;

/** Leads with the rows that did not come in. Their reasons are kept among the earlier messages. */
export function sayImported(done: ImportReport, file: string, { rejects }: ImportOptions): void {
  const { rows, update } = done;
  const leftOut = describeLeftOut(rows, done.namesRow, LOGGED_ROWS);
  const account = leftOut.length > 0 ? describeAccount(rows, true) : '';
  leftOut.forEach(logMessage);
  notify([account, ...done.notices].filter(Boolean));
  const lead = describeSetAside(rows, { file: nameIn(file), rejects: rejects && nameIn(rejects) }, true);
  const result = update
    ? `Updated: ${describeUpdate(update)}.`
    : `Imported ${counted(done.records, 'record')}.`;
  say(`${lead} ${result}`.trim());
}
