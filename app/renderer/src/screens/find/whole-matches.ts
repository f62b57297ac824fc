import {
  counted,
  type Field,
  type Filter,
  grouped,
  labelFor,
  quoted,
  type Selection,
  trimBlanks,
  type ViewSelection,
  wholeMatchesOf,
  wordsToFind,
} from 'pcfile-core/pure';
import { call } from '../../bridge/call.ts';
import { pick } from '../../dialogs/pick.tsx';
import { clipped } from '../../grid/cells.ts';
import { openDatabase } from '../../state/store.ts';
import { countOf } from '../list/current-view.ts';

/** The fields in which a filter found a record. */
function foundIn(filter: Filter, values: readonly string[], fields: readonly Field[]): Field[] {
  if (filter.kind === 'condition' && filter.test === 'matches whole')
    return fields.filter(({ name }) => name === filter.field);
  const words = filter.kind === 'anywhere' ? wordsToFind(filter.text.toUpperCase()) : [];
  return fields.filter((_, i) => words.some((word) => values[i]?.toUpperCase().includes(word)));
}

function exampleOf(values: readonly string[], { filters }: ViewSelection): string {
  const { fields } = openDatabase().definition;
  const found = filters.flatMap((filter) => foundIn(filter, values, fields));
  const shown = (found.length > 0 ? found : fields).map(
    (field) => `${labelFor(field)} ${quoted(trimBlanks(values[fields.indexOf(field)] ?? ''))}`,
  );
  return clipped(shown.join(', '), 30).trimEnd();
}

/**
 * The records that a job is to take. If a search finds some that only begin with what was typed, it asks, and the
 * first answer leaves them out. Undefined if the user goes back.
 */
export async function wholeOrAll(selection: Selection): Promise<Selection | undefined> {
  const whole = wholeMatchesOf(selection, openDatabase().definition.fields);
  if (!whole) return selection;
  const { count, example } = await call('otherMatches', { selection, whole });
  // It is still the whole matches that are kept, so that invoice 1 does not take in 10 when that is added.
  if (!example) return whole;
  const exact = await countOf(whole);
  const [one, several] = whole.filters.some(({ kind }) => kind === 'anywhere')
    ? ['matches in part', 'match in part']
    : ['only begins so', 'only begin so'];
  const others = `${grouped(count)} that ${count === 1 ? one : several}, such as ${exampleOf(example.values, whole)}`;
  if (exact === 0)
    return (await pick('No record matches whole', ['Go back', `Take the ${others}`])) === 1
      ? selection
      : undefined;
  const lines = [`Only the ${counted(exact, 'whole match', 'whole matches')}`, `Also the ${others}`];
  return [whole, selection][(await pick('Which of the matches?', lines)) ?? -1];
}
