import type { Database } from '../database/database.ts';
import { pivotOf } from '../database/field-types.ts';
import { type DatabaseSettings, encodeSettings } from '../database/settings/settings-file.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { wholeFile } from '../storage/patch.ts';
import { defaultPivot } from '../types/calendar.ts';
import type { FieldType } from '../types/field-type.ts';

/** A field that keeps the database's own last year follows when someone changes that. */
function typesFollowing(database: Database, yearPivot = defaultPivot(new Date())): DatabaseSettings['types'] {
  const { types } = database.contents.settings;
  const follow = (type: FieldType) =>
    type.pivot === pivotOf(database) ? { ...type, pivot: yearPivot } : type;
  return types && Object.fromEntries(Object.entries(types).map(([name, type]) => [name, follow(type)]));
}

/** Changes how the stored bytes are read. No record is rewritten. */
export function changeSettings(
  database: Database,
  changes: DatabaseSettings,
  label = 'change the settings',
): Promise<void> {
  return database.transact(() => {
    const settings = { codePage: database.page.number, ...database.contents.settings, ...changes };
    if ('yearPivot' in changes) settings.types = typesFollowing(database, changes.yearPivot);
    if (changes.codePage !== undefined) settings.anyLanguage = undefined;
    loadCodePage(settings.codePage);
    // 437 is written only where the bytes would else be taken for UTF-8.
    const inDoubt = Boolean(database.contents.unstatedUtf8 && changes.codePage);
    return { label, patches: [wholeFile('settings', encodeSettings(settings, inDoubt))] };
  });
}
