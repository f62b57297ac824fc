import type { DesignedField } from '@pcfile/main/contract';
import {
  CODE_PAGE_NUMBERS,
  CODE_PAGES,
  CodePage,
  LIMITS,
  shownCells,
  tidyScreenWithin,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { askNewDatabase } from '../../dialogs/ask-path.ts';
import { menu } from '../../dialogs/menu.tsx';
import { say } from '../../state/messages.ts';
import { editFields } from './field-list.tsx';
import { paint } from './painter.ts';

export const CODE_PAGE_NAMES = CODE_PAGE_NUMBERS.map((number) => `${number} ${CODE_PAGES[number]}`);

export function askDescription<Result>(
  value: string,
  submit: (description: string) => Promise<Result> | Result,
) {
  const help = 'A line about the database, for the list and the Master Menu. It may be empty.';
  return askOne(
    'Description',
    { label: 'Description', value, length: LIMITS.descriptionBytes, help },
    (text) => submit(text.trim()),
  );
}

/** Makes a database from nothing, and opens it. */
export async function defineDatabase(folder: string): Promise<boolean> {
  const path = await askNewDatabase('New database', '', folder);
  const way = path ? await menu('newDatabase') : 'back';
  if (!path || way === 'back') return false;
  const page = new CodePage(437, await call('codePage', { codePage: 437 }));
  const subject = `New database ${path.split(/[\\/]/).at(-1)}`;
  const finish = (start: DesignedField[], picture?: string[]) =>
    editFields({
      subject,
      fields: start,
      sources: [],
      page,
      async submit(fields) {
        const description = await askDescription('', (text) => text);
        if (description === undefined) return undefined;
        const screen = picture
          ? { fields, picture }
          : tidyScreenWithin(fields, description, page, shownCells);
        await call('create', { path, description, codePage: page.number, ...screen });
        return true;
      },
    });
  const made =
    way === 'fast'
      ? await finish([])
      : await paint(subject, { fields: [], picture: [] }, [], page, ({ fields, picture }) => {
          say('Now the real lengths of window fields, the order, and masks. F10 accepts.');
          return finish(fields, picture);
        });
  if (made) say('The database is ready. A adds the first record.');
  return made ?? false;
}
