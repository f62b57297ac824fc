import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { SEEDED } from '../support.ts';
import { classicCalc as calc } from './support.ts';

test.each([
  ['2^3^2', '64'],
  ['-2^2', '4'],
  ['1+2*3', '7'],
  ['7.5%2', '1.5'],
  ['-7%3', '-1'],
  ['0.3%0.1', '0'],
  ['1/0', '0'],
  ['0.1+0.2=0.3', '1'],
  ['0.3-0.1-0.2=0', '1'],
  ['1<>2', '1'],
  ['-(1+2)', '-3'],
  ['1|0&0', '1'],
  ['"12ab"+1', '13'],
  ['"ab"+1', '1'],
  ['(1.005).2', '1.01'],
  ['(-1.005).2', '-1.01'],
  ['(1000.005-1000).2', '0.01'],
  ['(-0.001).2', '0.00'],
  ['"10"<"9"', '1'],
  ['"10"<9', '0'],
  ['"abc"=""', '0'],
  ['(@TODAY#)', '32070'],
  ['"1/1/1901"(@DAY#,mdy)', '1'],
  ['"Oct. 20, \'88"(@DAY#,mdy)', '32070'],
  ['"19881020"(@DAY#,yyyymmdd)', '32070'],
  ['"2/30/88"(@DAY#,mdy)', '0'],
  ['(32070)(@DATE,dmy.)', '20.10.88'],
  ['(("10/20/88"(@DAY#,mdy)+60)(@DATE,mdy/))', '12/19/88'],
  ['"1/1/98"(@DAY#,mdy)(@DATE,yyyymmdd)', '19980101'],
  ['"1/1/99"(@DAY#,mdy)(@DATE,yyyymmdd-)', '1899-01-01'],
  ['(@RANDOM#)>=0&(@RANDOM#)<1', '1'],
])('%s is %s', (expression, value) => {
  expect(calc(expression)).toBe(value);
});

test('property: any text gives a value or a message', () => {
  const token = fc.constantFrom(
    ...'()+-*/%^=<>&|"~?[]#@.,1 9a',
    '(@DAY#,mdy)',
    '(@DATE,ymd/)',
    '@TODAY#',
    '.2',
    '99999999',
  );
  const property = fc.property(fc.oneof(fc.string(), fc.string({ unit: token, maxLength: 12 })), (text) => {
    try {
      expect(calc(text)).not.toMatch(/NaN|Infinity|undefined/);
    } catch (error) {
      expect(error).toBeInstanceOf(core.PcFileError);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 5_000 });
});
