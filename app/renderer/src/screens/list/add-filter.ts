import {
  at,
  CHOSEN_TESTS,
  dayInWords,
  type Field,
  type Filter,
  labelFor,
  recordsOfView,
  takesValue,
  testInWords,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { about, ask } from '../../dialogs/ask.tsx';
import { openDatabase, screen, typeOfField } from '../../state/store.ts';
import { countOf } from './current-view.ts';
import { narrowTo } from './filters.ts';
import type { ListState } from './list-state.ts';

const VALUE_QUESTION = 2;
const PERIODS_HINT = 'A date, a year, or: today, this month, last year, the next 30 days.';

const testsFor = (field: Field) => CHOSEN_TESTS.map((test) => testInWords(test, typeOfField(field).hasDay));

/** For a date field: the days that the value stands for, or else what could be typed. */
function hintFor(field: Field, typed: string): string[] {
  const { hasDay, scale } = typeOfField(field);
  if (!hasDay) return [];
  const days = typed ? scale?.span?.(typed, new Date()) : undefined;
  return [days ? [...new Set(days.map(dayInWords))].join(' to ') : PERIODS_HINT];
}

/** Adds a filter made of a field, a comparison and a value. */
export async function addFilter(list: ListState): Promise<void> {
  const { fields } = openDatabase().definition;
  const titles = fields.map(labelFor);
  let field = at(fields, list.column.own ? list.column.number : 0);
  const comparison = { label: 'Comparison', choices: testsFor(field) };
  await ask({
    title: 'Only the records whose',
    start: VALUE_QUESTION,
    questions: {
      field: { label: 'Field', choices: titles, value: labelFor(field) },
      test: comparison,
      value: {
        label: 'Value',
        help: 'Capitals do not matter. It is added to the filters that the list has.',
      },
    },
    previewLines: 1,
    preview(answers, changed) {
      if (changed !== 'field') return { lines: hintFor(field, answers.value.trim()) };
      // The comparison stays the same one, in the new field's words.
      const chosen = comparison.choices.indexOf(answers.test);
      field = at(fields, titles.indexOf(answers.field));
      comparison.choices = testsFor(field);
      return { lines: hintFor(field, answers.value.trim()), answers: { test: comparison.choices[chosen] } };
    },
    async submit(answers) {
      const test = at(CHOSEN_TESTS, comparison.choices.indexOf(answers.test));
      const filters: Filter[] = [
        ...screen().view.filters,
        { kind: 'condition', field: field.name, test, value: takesValue(test) ? answers.value.trim() : '' },
      ];
      if ((await about(VALUE_QUESTION, countOf(recordsOfView({ filters, order: [] })))) === 0)
        throw new Refusal({ message: 'No record would be left. Change it, or press Esc.' });
      narrowTo(list, filters);
      return true;
    },
  });
}
