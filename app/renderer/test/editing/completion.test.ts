import { expect, test } from 'vitest';
import { callAt, completionAt } from '../../src/editing/completion.ts';

const choices = [
  { code: '1', label: 'Low' },
  { code: '2', label: 'Very high' },
];
const vocabulary = {
  fields: [
    { name: 'Date_returne', heading: 'Date returned' },
    { name: 'Date_out', heading: 'Date out' },
    { name: 'Prenom', heading: 'Prénom usuel' },
    { name: 'KIND', dataType: { kind: 'choice', choices } },
    { name: 'LENDER' },
  ],
  links: [{ name: 'LOANS', fields: [{ name: 'FEE' }, { name: 'Due_on', heading: 'Due on' }] }],
};

/** The cursor is at the `¦`, or else at the end. */
const at = (marked, list) =>
  completionAt(marked.replace('¦', ''), `${marked}¦`.indexOf('¦'), vocabulary, list);
const offered = (marked, list) => at(marked, list)?.suggestions.map(({ text }) => text) ?? [];

test.each([
  ['ret', ['[Date returned]']],
  ['1+[date r', ['[Date returned]']],
  ['[out da', ['[Date out]']],
  ['PRENOM', ['[Prénom usuel]']],
  ['usüel', ['[Prénom usuel]']],
  ['len', ['LENDER', 'LEN(']],
  ['toda', ['TODAY()']],
  ['SUM(loa', ['LOANS']],
  ['SUM(loans.', ['FEE', '[Due on]']],
  ['SUM(LOANS.on', ['[Due on]']],
  ['KIND=', ['"Low"', '"Very high"']],
  ['kind <> hig', ['"Very high"']],
  ['LENDER="a" AND ki', ['KIND']],
  ['"it\'s"&ki', ['KIND']],
])('%s offers %j', (text, wanted) => expect(offered(text)).toEqual(wanted));

test.each([
  ...['', '1+', 'LENDER=', 'zzz', '#', '[Date out]', 'OTHER.'],
  ...['LENDER="ki', "LENDER='ki", 'LENDER=~ki', 'LENDER=?ki', 'KIND="', '"ki¦nd"'],
  ...['LENDER="a" o', '1 da', '@TOD', 'KI¦ND'],
])('nothing is offered at %s', (text) => expect(at(text)).toBeUndefined());

test('a suggestion replaces the name that is being typed, and no more', () => {
  expect(at('1+ret¦+2')).toMatchObject({ from: 2, to: 5 });
  expect(at('1+[Date r¦ut]+2')).toMatchObject({ from: 2, to: 12 });
  expect(at('[ret¦+[Date out]')).toMatchObject({ from: 0, to: 4 });
});

test('it tells a name that would do from one that would be refused', () => {
  const named = (text) => at(text).named;
  expect(['KIND', 'ki', 'Date_out', 'LOANS.fee'].map(named)).toEqual([true, true, true, true]);
  expect(['ret', 'date', '[Date out', 'KIND=', 'rou'].map(named)).toEqual([
    false,
    false,
    false,
    false,
    false,
  ]);
});

test('a list of keys has fields, and functions only in parentheses', () => {
  expect(offered('KIND len', true)).toEqual(['LENDER']);
  expect(offered('KIND (len', true)).toEqual(['LENDER', 'LEN(']);
  expect([offered('KIND,D', true), offered('KIND:d', true)]).toEqual([[], []]);
});

test('the innermost open call is known, with the argument at the cursor', () => {
  const call = (text) => callAt(text, text.length);
  expect(call('left(')).toMatchObject({ signature: 'LEFT(text, [count])', argument: 'text' });
  expect(call('LEFT(TRIM(A),(1+')).toMatchObject({ argument: 'count' });
  expect(call('LEFT("a,(b')).toMatchObject({ argument: 'text' });
  expect([call('LEFT(A,1)'), call('(1+'), call('A=1 AND(')]).toEqual([undefined, undefined, undefined]);
});
