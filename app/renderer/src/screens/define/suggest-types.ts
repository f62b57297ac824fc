import { at, counted, type FieldType, fit, labelFor, yearsInWords } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { pick, pickSeveral } from '../../dialogs/pick.tsx';
import { openDatabase } from '../../state/store.ts';

/** Offers the types that the stored values suggest. Gives those that the user takes, by the field that holds the values. */
export async function chooseSuggestedTypes(): Promise<Map<number, FieldType>> {
  const { fields } = openDatabase().definition;
  const suggestions = await call('suggestTypes', {});
  if (suggestions.length === 0)
    throw new Refusal({ message: 'The values suggest no type that a field lacks.' });
  const described = ({ title, misfits, century }: (typeof suggestions)[number]['alternatives'][number]) => {
    const type = century && !century.doubtful ? `${title}, ${yearsInWords(century.pivot)}` : title;
    return misfits > 0 ? `${type}; ${counted(misfits, 'value does', 'values do')} not fit` : type;
  };
  // Two types leave no room on a line for their years.
  const brief = (one: Parameters<typeof described>[0]) => described({ ...one, century: undefined });
  const lines = suggestions.map(
    (one) =>
      `${fit(at(fields, one.field).name, 13)}${[one, ...one.alternatives].map(one.alternatives.length > 0 ? brief : described).join(' or ')}`,
  );
  const taken = new Map<number, FieldType>();
  for (const index of (await pickSeveral('Suggested types', lines)) ?? []) {
    const suggestion = at(suggestions, index);
    const options = [suggestion, ...suggestion.alternatives];
    const title = `Which is ${labelFor(at(fields, suggestion.field))}? Its values fit either`;
    const chosen =
      options.length > 1 ? options[(await pick(title, options.map(described))) ?? -1] : suggestion;
    if (chosen) taken.set(suggestion.field, chosen.type);
  }
  return taken;
}
