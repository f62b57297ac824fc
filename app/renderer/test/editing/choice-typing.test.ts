import { TYPES } from 'pcfile-core/pure';
import { expect, test } from 'vitest';
import { ChoiceTyping } from '../../src/editing/choice-typing.ts';

/** What each key chooses, when the keys come `gap` milliseconds apart. */
function chosenBy(choices, keys, gap = 100) {
  const typing = new ChoiceTyping();
  let [current] = choices;
  return [...keys].map((key, i) => {
    const chosen = typing.take(choices, current, key, (i + 1) * gap);
    current = chosen ?? current;
    return chosen;
  });
}

test('every form of a date or a time can be spelled out', () => {
  for (const { forms = [] } of Object.values(TYPES))
    expect(forms.map((form) => chosenBy(forms, form.toLowerCase()).at(-1))).toEqual(forms);
});

test('a repeated letter goes round, and another letter or a pause begins afresh', () => {
  const choices = ['None', 'Dark', 'Dim', 'Italic'];
  expect(chosenBy(choices, 'dddn')).toEqual(['Dark', 'Dim', 'Dark', 'None']);
  expect(chosenBy(choices, 'di')).toEqual(['Dark', 'Dim']);
  expect(chosenBy(choices, 'di', 2_000)).toEqual(['Dark', 'Italic']);
});

test('a word that is no choice chooses nothing by its later letters', () => {
  expect(chosenBy(['None', 'Dark', 'Italic'], 'dain')).toEqual(['Dark', 'Dark', undefined, undefined]);
});
