/** How a condition can compare, in the words that it is shown with. `matches` is the simple search's way. */
export const CONDITION_TESTS = [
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
  'matches',
] as const;

export type ConditionTest = (typeof CONDITION_TESTS)[number];
