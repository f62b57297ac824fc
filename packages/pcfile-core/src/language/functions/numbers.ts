import { at } from '../../text.ts';
import { fixed, withoutNoise } from '../../types/arithmetic.ts';
import { MOST_DECIMALS } from '../../types/number.ts';
import { numberWritten, readNumber } from './arguments.ts';
import type { FunctionRow } from './definition.ts';
import { number, plain, text } from './plain.ts';
import { numberResult, rankOf } from './results.ts';

/** Halves go away from zero, by the decimal digits: 1.005 gives 1.01. */
function rounded(value: number, digits: number): number {
  if (digits >= 0) return digits > MOST_DECIMALS ? value : Number(fixed(value, digits));
  const unit = Number(`1e${-digits}`);
  return Number.isFinite(unit) ? Number(fixed(value / unit, 0)) * unit : 0;
}

/** Without the noise of binary fractions, which would make 4.35*100 round down to 434. */
function floor(value: number): number {
  return Number.isInteger(value) ? value : Math.floor(Number(value.toPrecision(15)));
}

function remainder(value: number, divisor: number): number {
  if (!Number.isInteger(value) || !Number.isInteger(divisor))
    return withoutNoise(value - divisor * floor(value / divisor), value, divisor);
  const rest = value % divisor;
  return rest * divisor < 0 ? rest + divisor : rest;
}

function amountWritten(written: string): number | undefined {
  if (!written.trimEnd().endsWith('%')) return numberWritten(written);
  const percent = numberWritten(written.trimEnd().slice(0, -1));
  return percent && percent / 100;
}

const round = plain({
  ...{ name: 'ROUND', gives: 'number' },
  takes: [number(), number('decimals', 0)],
  help: 'Rounds to so many decimals, halves away from zero. -2 rounds to hundreds.',
  example: { formula: 'ROUND(2.345, 2)', result: '2.35' },
  of: (value, digits) => rounded(value, Math.trunc(digits)),
});

export const NUMBER_FUNCTIONS: FunctionRow[] = [
  {
    ...round,
    // It shows all the decimals that were asked for.
    build(given, scope) {
      const digits = given.length > 1 ? readNumber(at(given, 1)) : () => 0;
      return numberResult(rankOf(round.build(given, scope)), (row) =>
        Math.max(0, Math.trunc(digits(row) || 0)),
      );
    },
  },
  plain({
    ...{ name: 'INT', gives: 'number' },
    takes: [number()],
    help: 'Rounds down to a whole number.',
    example: { formula: 'INT(-2.5)', result: '-3' },
    of: floor,
  }),
  plain({
    ...{ name: 'ABS', gives: 'number', keepsDecimals: true },
    takes: [number()],
    help: 'The number without its sign.',
    example: { formula: 'ABS(-4.50)', result: '4.50' },
    of: (value) => Math.abs(value),
  }),
  plain({
    ...{ name: 'MOD', gives: 'number', keepsDecimals: true },
    takes: [number(), number('divisor')],
    help: "The remainder, with the divisor's sign.",
    example: { formula: 'MOD(17, 5)', result: '2' },
    of: remainder,
  }),
  plain({
    ...{ name: 'VALUE', gives: 'number', keepsDecimals: true },
    takes: [text()],
    help: 'The number that a text spells. Any other text has no value.',
    example: { formula: 'VALUE("12.5")+1', result: '13.5' },
    of: amountWritten,
  }),
];
