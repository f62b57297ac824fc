/** The ways of comparing that a person chooses from. */
export const CHOSEN_TESTS = [
  'is',
  'is not',
  'contains',
  'begins with',
  'is less than',
  'is at most',
  'is more than',
  'is at least',
  'is blank',
  'is not blank',
] as const;

/** `matches` is the simple search's way, and `matches whole` leaves out what only begins with the value. */
export const CONDITION_TESTS = [...CHOSEN_TESTS, 'matches', 'matches whole'] as const;

export type ChosenTest = (typeof CHOSEN_TESTS)[number];
export type ConditionTest = (typeof CONDITION_TESTS)[number];

const IN_TIME: Partial<Record<ConditionTest, string>> = {
  'is less than': 'is before',
  'is at most': 'is on or before',
  'is more than': 'is after',
  'is at least': 'is on or after',
};

/** The words that a test is shown with. */
export function testInWords(test: ConditionTest, ofDates: boolean): string {
  return (ofDates && IN_TIME[test]) || (test === 'matches whole' ? 'is' : test);
}

export function takesValue(test: ConditionTest): boolean {
  return !test.endsWith('blank');
}
