import { expect, test } from 'vitest';
import { fieldsNamedIn } from '../../src/editing/list-of-fields.ts';

const FIELDS = [{ name: 'Fee#' }, { name: 'Fee_paid#', heading: 'Fee paid' }, { name: 'NET SUM' }];

test.each([
  ['', []],
  ['fee paid', ['Fee_paid#']],
  ['Fee Fee paid net sum', ['Fee', 'Fee_paid#', 'NET SUM']],
  ['Fee, Fee paid,nothing', ['Fee', 'Fee_paid#', 'nothing']],
  ['[NET SUM] Fee,1,2', ['[NET SUM]', 'Fee,1,2']],
])('%j names %j', (line, names) => {
  expect(fieldsNamedIn(line, FIELDS)).toEqual(names);
});
