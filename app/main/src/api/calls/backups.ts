import {
  backUp,
  backupSettings,
  changeBackupSettings,
  defaultStateFolder,
  hostDisk,
  listBackups,
  rememberBackup,
  restoreBackup,
} from 'pcfile-core/internal';
import { z } from 'zod';
import { nothing, path } from '../../schemas.ts';
import { changes, keeps, reads } from './call.ts';

const state = () => ({ disk: hostDisk, folder: defaultStateFolder() });

export const backupCalls = {
  backUp: keeps(z.object({ file: path }), async (session, { file }) => {
    const made = await session.writing(file, backUp(session.database, file, session.job));
    await rememberBackup(session.database, file);
    return made;
  }),
  restoreBackup: changes(
    z.object({ file: path, folder: path, replace: z.boolean() }),
    ({ job }, { file, folder, replace }) => restoreBackup(file, folder, { replace }, job),
  ),
  backups: reads(nothing, ({ database }) => listBackups(database)),
  backupSettings: reads(nothing, () => backupSettings(state())),
  /** An empty folder means the usual one. */
  changeBackupSettings: keeps(
    z.object({ automatic: z.boolean(), folder: path.or(z.literal('')) }),
    (_, wanted) => changeBackupSettings(state(), wanted),
  ),
};
