import { plainNumber } from './arithmetic.ts';
import { decimalText, leadingDecimal } from './decimals.ts';
import { defineType, type Recogniser } from './descriptor.ts';
import { readTyped, storedNumber } from './number.ts';
import { textCell } from './value-type.ts';
import { currencyIn, narrowed, readingsOf } from './written-numbers.ts';

const withoutSign = (text: string) => narrowed(text).replace(/\s*%$/, '');

/** The 12.5 of `12.5%`. */
function figureOf(stored: string): string | undefined {
  return currencyIn(stored) ? undefined : storedNumber(withoutSign(stored));
}

/** Moving the point is exact, which dividing by 100 is not. */
const rank = (stored: string) => Number(`${figureOf(stored)}e-2`);

function percentRecogniser(): Recogniser {
  let inDoubt = false;
  return {
    read(text) {
      const figure = withoutSign(text);
      const { '.': point, ',': comma } = readingsOf(figure);
      if (point === undefined && comma === undefined) return false;
      // Among percentages, a bare 0.5 could be a half, or half of one percent. And 1,250% could be 1.25%.
      inDoubt ||=
        !/[%％]$/.test(text) || (figure.includes(',') && point !== undefined && comma !== undefined);
      return /^[-+−]?[\d.,]+$/.test(figure);
    },
    options: (hasNumbers) => (inDoubt || hasNumbers ? undefined : {}),
  };
}

export const percentType = defineType({
  name: 'percent',
  example: '12%, -0.5%',
  holds: 'percent',
  totalled: true,
  recogniser: percentRecogniser,
  values: (_, { marks }) => ({
    samples: ['0%'],
    read(written, old) {
      const reading = currencyIn(written) ? undefined : readTyped(withoutSign(written), marks, old);
      if (reading && 'text' in reading) return { text: `${reading.text}%` };
      return reading?.options
        ? { ...reading, options: reading.options.map((figure) => `${figure}%`) }
        : { problem: 'is no percentage' };
    },
    fits: (stored) => figureOf(stored) !== undefined,
    key(stored) {
      const figure = figureOf(stored);
      return figure === undefined ? stored.toUpperCase() : `${decimalText(leadingDecimal(figure))}%`;
    },
    cell(stored) {
      const figure = figureOf(stored);
      return figure === undefined
        ? textCell(stored)
        : { kind: 'percent', text: `${figure}%`, size: rank(stored) };
    },
    scale: {
      rank,
      span: (written) => (Number.isNaN(rank(written)) ? undefined : [rank(written), rank(written)]),
      write: (fraction) => ({ text: `${plainNumber(fraction * 100)}%` }),
    },
    measure: { amount: figureOf, write: (figure) => `${figure}%`, perRank: 100, unit: '%', perUnit: 1 },
  }),
});
