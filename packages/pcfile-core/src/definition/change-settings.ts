import type { Database } from '../database/database.ts';
import { type DatabaseSettings, encodeSettings } from '../database/settings/settings-file.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { wholeFile } from '../storage/patch.ts';

/** Changes how the stored bytes are read. No record is rewritten. */
export function changeSettings(
  database: Database,
  changes: DatabaseSettings,
  label = 'change the settings',
): Promise<void> {
  return database.transact(() => {
    const settings = { codePage: database.page.number, ...database.contents.settings, ...changes };
    loadCodePage(settings.codePage);
    // 437 is written only where the bytes would else be taken for UTF-8.
    const inDoubt = Boolean(database.contents.unstatedUtf8 && changes.codePage);
    return { label, patches: [wholeFile('settings', encodeSettings(settings, inDoubt))] };
  });
}
