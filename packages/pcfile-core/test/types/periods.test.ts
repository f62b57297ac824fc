import { expect, test } from 'vitest';
import { dayNumber, inForm, partsOfDay } from '../../src/types/calendar.ts';
import { periodNamed } from '../../src/types/periods.ts';

const period = (words, today) =>
  periodNamed(words, dayNumber(...today.split('-').map(Number)))
    ?.map((day) => inForm(partsOfDay(day), 'YYYY-MM-DD'))
    .join(' ');

test.each([
  ['today', '2024-12-31', '2024-12-31 2024-12-31'],
  ['T', '2024-12-31', '2024-12-31 2024-12-31'],
  ['tomorrow', '2024-12-31', '2025-01-01 2025-01-01'],
  ['yesterday', '2024-03-01', '2024-02-29 2024-02-29'],
  ['+7', '2024-12-31', '2025-01-07 2025-01-07'],
  ['today - 1', '2025-01-01', '2024-12-31 2024-12-31'],
  ['this week', '2024-12-29', '2024-12-23 2024-12-29'],
  ['this week', '2024-12-30', '2024-12-30 2025-01-05'],
  ['last week', '2025-01-01', '2024-12-23 2024-12-29'],
  ['This  Month', '2024-02-29', '2024-02-01 2024-02-29'],
  ['next month', '2025-01-31', '2025-02-01 2025-02-28'],
  ['next month', '2024-12-31', '2025-01-01 2025-01-31'],
  ['last month', '2025-01-01', '2024-12-01 2024-12-31'],
  ['this quarter', '2024-06-30', '2024-04-01 2024-06-30'],
  ['last quarter', '2025-03-31', '2024-10-01 2024-12-31'],
  ['last year', '2024-02-29', '2023-01-01 2023-12-31'],
  ['the next 30 days', '2024-12-31', '2024-12-31 2025-01-30'],
  ['last 2 weeks', '2025-01-01', '2024-12-18 2025-01-01'],
  ['the last 1 month', '2024-03-31', '2024-02-29 2024-03-31'],
  ['next 1 year', '2024-02-29', '2024-02-29 2025-02-28'],
])('%s, on %s', (words, today, days) => {
  expect(period(words, today)).toBe(days);
});

test.each(['', '7', 'month', 'this 3 days', 'next days', 'next fortnight', 'todays', 'last 9999 years'])(
  '"%s" is no period',
  (words) => {
    expect(period(words, '2024-06-01')).toBeUndefined();
  },
);
