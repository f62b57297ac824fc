import { PcFileError } from '../errors.ts';
import { DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import type { Note } from '../format/note.ts';
import { type FilePatch, wholeFile } from '../storage/patch.ts';
import type { StepFacts } from '../storage/undo-list.ts';
import type { Direction } from '../storage/undo-steps.ts';
import type { Contents } from './contents.ts';
import { encodeSettings } from './settings/settings-file.ts';

/** One whole operation. */
export interface Change extends StepFacts {
  patches: FilePatch[];
  /** The records afterwards, where that is known without reading the files again. */
  after?: Pick<Contents, 'inventory' | 'index' | 'indexSize'>;
  replaying?: Direction;
  /** Allowed on a damaged database. */
  mends?: boolean;
  /** Removes or overwrites what only undo could bring back. */
  destroys?: boolean;
  /**
   * For a change that writes the DTA anew: the slot that each record came from, or nothing for a
   * new record. Without it, records that move are matched by content.
   */
  origins?: ArrayLike<number>;
  /** By slot, the ids of records that come back. Any other record in a deleted one's slot is a new one. */
  revived?: ReadonlyMap<number, number>;
  /** The notes that it stores, by the slot that their record will have. */
  notes?: ReadonlyMap<number, readonly Note[]>;
  /** For a new definition: the index that each note field will have. The notes of any other are dropped. */
  noteFields?: ReadonlyMap<number, number>;
  /** For a repair: where the entries lie that it has dealt with. They leave the note file, with its damage. */
  dropsStrayNotes?: ReadonlySet<number>;
  /** For a new definition: the field that each one comes from. */
  sources?: readonly (number | undefined)[];
  /** For a new definition: whether each field's values are respelt for its type. */
  converts?: readonly boolean[];
  /** Replaced texts leave the note file, and so do the notes `of` some records. */
  purgesNotes?: { of?: ReadonlySet<number> };
  /** The log is written anew, with the sound entries `since` a time, and `without` some records. */
  rewritesLog?: { since?: number; without?: ReadonlySet<number> };
}

/** The patches that a change comes to on these contents, or the reason why it cannot be made. */
export function patchesOf(
  { patches, replaying, mends }: Change,
  { settings, page, hiddenIndexed, unstatedUtf8 }: Contents,
  name: string,
  notify: (notice: string) => void,
): FilePatch[] {
  if (hiddenIndexed && !replaying && !mends) {
    // A new index would forget them, and their first characters.
    const why = 'has records hidden behind a stray end mark. Run a check and repair first.';
    throw new PcFileError('bad-file', `${name} ${why}`);
  }
  if (unstatedUtf8 === 'data' && !replaying && !mends && patches.some(({ role }) => role === 'data')) {
    throw new PcFileError(
      'bad-file',
      `${name} looks like UTF-8, but no ${name}.pcfile says so. Nothing was saved. Restore that file from a backup (Utilities, M, L), or choose the code page: 65001 is UTF-8 (Utilities, C, P, or --codepage).`,
    );
  }
  // A code page given on opening is kept with the first change, so that it travels with the data.
  const unrecorded = settings.codePage === undefined && page.number !== DEFAULT_CODE_PAGE;
  if (!unrecorded || replaying || patches.some(({ role }) => role === 'settings')) return patches;
  notify(`${name} now keeps code page ${page.number}, for all its records.`);
  return [...patches, wholeFile('settings', encodeSettings({ ...settings, codePage: page.number }))];
}
