import type { DesignedField } from '@pcfile/main/contract';
import {
  CODE_PAGE_NUMBERS,
  CODE_PAGES,
  DEFAULT_CODE_PAGE,
  LIMITS,
  leastLength,
  shownCells,
  tidyScreenWithin,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { askNewDatabase } from '../../dialogs/ask-path.ts';
import { menu } from '../../dialogs/menu.tsx';
import { say } from '../../state/messages.ts';
import { aboutPage, newAlphabet } from './alphabet.ts';
import { editFields } from './field-list.tsx';
import { paint } from './painter.ts';

export const CODE_PAGE_NAMES = CODE_PAGE_NUMBERS.map((number) => `${number} ${CODE_PAGES[number]}`);

export function askDescription<Result>(
  value: string,
  submit: (description: string) => Promise<Result | undefined> | Result,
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
  const alphabet = await newAlphabet();
  const subject = `New database ${path.split(/[\\/]/).at(-1)}`;
  const finish = (start: DesignedField[], picture?: string[]) =>
    editFields({
      subject,
      fields: start,
      sources: [],
      alphabet,
      async submit(listed) {
        const description = await askDescription('', async (text) => (await alphabet.admit([text]))?.(text));
        if (description === undefined) return undefined;
        const { page } = alphabet;
        const fields = listed.map((field) => ({
          ...field,
          length: Math.max(field.length, leastLength(field, page)),
        }));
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
      : await paint(subject, { fields: [], picture: [] }, [], alphabet, ({ fields, picture }) => {
          say('Now the real lengths of window fields, the order, and masks. F10 accepts.');
          return finish(fields, picture);
        });
  const letters = alphabet.page.number === DEFAULT_CODE_PAGE ? '' : ` ${aboutPage(alphabet.page)}`;
  if (made) say(`The database is ready. A adds the first record.${letters}`);
  return made ?? false;
}
