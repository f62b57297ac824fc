import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';

test.each([
  ['SEEN:8', ['12/25/87', '01/02/88', '', 'n/a'], ['date MM/DD/YY'], 1],
  ['SEEN:8', ['03/04/87', '01/02/88'], ['date DD/MM/YY', 'date MM/DD/YY'], 0],
  ['SEEN:6', ['871225', '880102'], ['date YYMMDD'], 0],
  ['SEEN:20', ['March 4, 2021', '1999-12-25'], ['date DD/MM/YYYY'], 0],
  ['SEEN:20', ['3/14/2021 1:05 PM'], ['date and time MM/DD/YYYY HH:MM'], 0],
  ['AT:8', ['9:30', '1:05 pm'], ['time HH:MM'], 0],
  ['PAID:1', ['Y', 'n', 'N'], ['yes or no Y/N'], 0],
  ['DUE:8', ['12.50', '$3.00', '?'], ['number, 2 decimals'], 1],
  ['DUE#:8', ['12.5', '3'], [], undefined],
  ['ZIP:5', ['98101', '10001'], [], undefined],
  ['NO:5', ['007', '12'], [], undefined],
  ['SEX:1', ['F', 'M'], [], undefined],
  ['SIDE:1', ['N', 'S'], [], undefined],
  ['FLAG:1', ['0', '1'], ['number'], 0],
])('%s holding %j suggests %j', async (field, values, titles, misfits) => {
  const { db, snapshot } = await database(
    ['NAME:4', field],
    values.map((value) => ['Ann', value]),
  );
  const before = snapshot();
  const found = await core.suggestTypes(db);
  expect(found.flatMap((one) => [one, ...one.alternatives].map(({ title }) => title))).toEqual(titles);
  expect([found[0]?.misfits, snapshot()]).toEqual([misfits, before]);
});
