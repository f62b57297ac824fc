import {
  ALL_RECORDS,
  fieldInFormula,
  nameInExpression,
  recordsOfView,
  type Selection,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { askOne, type Question } from '../../dialogs/ask.tsx';
import { attempt } from '../../dialogs/attempt.ts';
import { menu } from '../../dialogs/menu.tsx';
import { pick } from '../../dialogs/pick.tsx';
import { keyMode } from '../../input/queue.ts';
import { openDatabase, screen, setFinding } from '../../state/store.ts';
import { countOf, currentSelection, viewIsSet, withCount } from '../list/current-view.ts';
import { patternForm } from '../record/pattern-form.tsx';
import { wholeOrAll } from './whole-matches.ts';

/** Some records, and some of their fields by name. */
export interface Listed {
  selection: Selection;
  fields: string[];
}

/** With no match, the question stays on the screen to be put right. */
async function matching(selection: Selection): Promise<Selection> {
  if ((await countOf(selection)) > 0) return selection;
  throw new Refusal({ message: 'No record matches. Change the search, or press Esc.' });
}

export function fieldNames(most = 140): string {
  const { definition, links = [] } = openDatabase();
  const related = links.map(({ name, hasKey }) => {
    const other = nameInExpression(name);
    return hasKey ? `COUNT(${other}) SUM(${other}.FIELD)` : `${other}.FIELD`;
  });
  const names = [
    ...definition.fields.map((field) => fieldInFormula(field, definition.fields)),
    ...related,
  ].join(' ');
  return `Fields: ${names.length > most ? `${names.slice(0, names.lastIndexOf(' ', most))} ...` : names}`;
}

export function askSearch(kind: 'simple' | 'complex'): Promise<Selection | undefined> {
  const classic = keyMode().set === 'classic' || undefined;
  if (kind === 'simple')
    return patternForm('searchForm', (values) => matching({ kind: 'simple', values, classic }));
  const examples = classic
    ? 'Compare with = != < > <= >=, and join with & or |. NAME="SMI" begins with, NAME=~ith~ contains, NAME=?Smith? sounds like.'
    : 'A formula that is true of the records that you want, such as TOWN="Kent" AND OWED>100, or CONTAINS(NAME,"ith").';
  const question: Question = {
    label: 'Find',
    value: screen().finding.expression,
    help: `${examples}\n${fieldNames()}`,
    formula: { gives: 'search', isClassic: () => Boolean(classic) },
  };
  return askOne('Complex search', question, (text) => {
    setFinding({ expression: text });
    return matching({ kind: 'expression', text, classic });
  });
}

async function namedView(): Promise<Selection | undefined> {
  const views = await call('views', {});
  if (views.length === 0)
    throw new Refusal({ message: 'There is no named view yet. In the list, Views saves one.' });
  const view =
    views[
      (await pick(
        'Which view?',
        views.map(({ name }) => name),
      )) ?? -1
    ];
  return view && recordsOfView(view);
}

/** Asks which records a job is for. The current view is offered first. */
export async function chooseRecords(): Promise<Selection | undefined> {
  for (;;) {
    const { search } = screen().finding;
    const id = await menu('whichRecords', {
      start: viewIsSet() ? 'listed' : 'all',
      hidden: [...(search ? [] : (['found'] as const)), ...(viewIsSet() ? [] : (['listed'] as const))],
      labels: {
        all: await withCount(ALL_RECORDS),
        ...(search && { found: `Those of the last search: ${await withCount(search, 20)}` }),
        listed: `Those in the list: ${await withCount(currentSelection(), 26)}`,
      },
    });
    const ways: Partial<Record<typeof id, () => Promise<Selection | undefined> | Selection | undefined>> = {
      all: () => ALL_RECORDS,
      listed: currentSelection,
      found: () => search,
      named: () => attempt(namedView),
      simple: () => askSearch('simple'),
      complex: () => askSearch('complex'),
    };
    const way = ways[id];
    if (!way) return undefined;
    const found = await way();
    const selection = found && (await wholeOrAll(found));
    if (selection) return selection;
  }
}
