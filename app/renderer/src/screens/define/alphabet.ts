import {
  ABOUT_UTF8,
  CODE_PAGES,
  type CodePage,
  codePageFrom,
  DEFAULT_CODE_PAGE,
  type Design,
  quoted,
  UTF8,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import { say } from '../../state/messages.ts';
import { currentPage, openDatabase } from '../../state/store.ts';

export type Respelling = (text: string) => string;

/** The code page that a definition will be written in. It follows the letters that are typed. */
export interface Alphabet {
  page: CodePage;
  /** Makes room for these texts, and gives how they are to be spelled. Undefined if the user would rather mend them. */
  admit(texts: readonly string[]): Promise<Respelling | undefined>;
}

const adaptedTo =
  (page: CodePage): Respelling =>
  (text) =>
    page.adapt(text).text;

export function aboutPage({ number }: CodePage): string {
  return number === UTF8
    ? 'For its letters the database is in UTF-8, which the DOS program cannot show.'
    : `For its letters the database is in code page ${number}, ${CODE_PAGES[number as keyof typeof CODE_PAGES]}.`;
}

/** A new database takes the first code page that holds all its letters. */
export async function newAlphabet(): Promise<Alphabet> {
  const load = async (codePage: number) => codePageFrom(codePage, await call('codePage', { codePage }));
  const letters = new Set<string>();
  const alphabet: Alphabet = {
    page: await load(DEFAULT_CODE_PAGE),
    async admit(texts) {
      for (const letter of texts.join('')) letters.add(letter);
      if (this.page.adapt(texts.join('')).missing) {
        this.page = await load(await call('codePageHolding', { text: [...letters].join('') }));
        say(aboutPage(this.page));
      }
      return adaptedTo(this.page);
    },
  };
  return alphabet;
}

/** The open database keeps its code page, unless the user chooses UTF-8 or it takes any language. */
export function ownAlphabet(): Alphabet {
  return {
    page: currentPage(),
    async admit(texts) {
      const { page } = this;
      const [lacking] = texts.filter((text) => page.adapt(text).missing);
      if (lacking === undefined) return adaptedTo(page);
      const converted = (message: string) => {
        this.page = codePageFrom(UTF8, page.characters);
        say(message);
        return adaptedTo(this.page);
      };
      if (openDatabase().anyLanguage) return converted(aboutPage(codePageFrom(UTF8, page.characters)));
      const plain: Respelling = (text) => page.nearest(text).text;
      const offers = [
        'Mend it',
        'Convert the database to UTF-8, and keep it as typed',
        ...(page.has(plain(texts.join(''))) ? [`Write ${quoted(plain(lacking).trim())}`] : []),
      ];
      say(`It is in code page ${page.number}. ${ABOUT_UTF8}`);
      const chosen = await pick(`This database has no ${quoted(page.adapt(lacking).missing ?? '')}`, offers);
      if (chosen !== 1) return chosen === 2 ? plain : undefined;
      return converted('The database is converted to UTF-8 when you accept the definition.');
    },
  };
}

/** The design in the alphabet's page: if that has become UTF-8, with the room that the values then need. */
export async function inAlphabet(design: Design, { page }: Alphabet): Promise<Design> {
  if (page.number === currentPage().number) return design;
  const converted = (await call('utf8Design', {})).fields;
  const fields = design.fields.map((field) => {
    const [old, needed] = [openDatabase().definition.fields, converted].map((all) => all[field.source ?? -1]);
    if (!old || !needed || field.part) return field;
    return {
      ...field,
      length: field.length < old.length ? field.length : Math.max(field.length, needed.length),
      rule: field.rule === old.rule ? needed.rule : field.rule,
    };
  });
  return { ...design, fields, toUtf8: true };
}
