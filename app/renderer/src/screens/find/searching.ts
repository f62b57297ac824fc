import type { Narrowing } from 'pcfile-core/pure';
import { ALL_RECORDS, describeSelection, nameInExpression, type Selection } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { clipped } from '../../grid/cells.ts';
import { openDatabase } from '../../state/store.ts';
import { patternForm } from '../record/pattern-form.tsx';

/** Some records, and some of their fields by name. */
export interface Listed {
  selection: Selection;
  fields: string[];
}

/** Where the user is among the records, and what they last looked for. */
export const finding: {
  place: number;
  search?: Selection;
  expression: string;
  /** The values that the list is narrowed to, and what it last showed. */
  narrowings: Narrowing[];
  listed?: Listed;
} = {
  place: 0,
  narrowings: [],
  expression: '',
};

export function forgetSearch(): void {
  Object.assign(finding, { place: 0, search: undefined, expression: '', narrowings: [], listed: undefined });
}

async function countOf(selection: Selection): Promise<number> {
  return (await call('rows', { selection, from: 0, count: 0 })).total;
}

/** With no match, the question stays on the screen to be put right. */
async function matching(selection: Selection): Promise<Selection> {
  if ((await countOf(selection)) > 0) return selection;
  throw new Refusal({ message: 'No record matches. Change the search, or press Esc.' });
}

export function fieldNames(most = 140): string {
  const names = openDatabase()
    .definition.fields.map(({ name }) => nameInExpression(name))
    .join(' ');
  return `Fields: ${names.length > most ? `${names.slice(0, names.lastIndexOf(' ', most))} ...` : names}`;
}

export function askSearch(kind: 'simple' | 'complex'): Promise<Selection | undefined> {
  if (kind === 'simple') return patternForm('searchForm', (values) => matching({ kind: 'simple', values }));
  const help = `Compare with = != < > <= >=, and join with & or |. NAME="SMI" begins with, NAME=~ith~ contains, NAME=?Smith? sounds like.\n${fieldNames(210)}`;
  return askOne('Complex search', { label: 'Find', value: finding.expression, help }, (text) => {
    finding.expression = text;
    return matching({ kind: 'expression', text });
  });
}

/** Asks which records a job is for. */
export async function chooseRecords(): Promise<Selection | undefined> {
  for (;;) {
    const { search, listed, narrowings } = finding;
    const named = (selection: Selection = ALL_RECORDS) =>
      clipped(describeSelection(selection, openDatabase().definition.fields), 36).trimEnd();
    const id = await menu('whichRecords', {
      hidden: [
        ...(search ? [] : (['found'] as const)),
        ...(narrowings.length > 0 ? [] : (['listed'] as const)),
      ],
      labels: {
        found: `Those of the last search: ${named(search)}`,
        listed: `Those in the list: ${named(listed?.selection)}`,
      },
    });
    if (id === 'listed') return listed?.selection;
    if (id === 'all') return ALL_RECORDS;
    if (id === 'found') return finding.search;
    if (id !== 'simple' && id !== 'complex') return undefined;
    const selection = await askSearch(id);
    if (selection) return selection;
  }
}
