import { date, duration, number, text, yesNo } from './cells.ts';

const padded = (value, length) => String(value).padStart(length, '0');
const texts = (heading, write) => ({ heading, cell: (row) => text(write(row)) });

/** A column that a total would add up. */
function figures(heading, style, habit, units) {
  const write = (count) => number(count, style, habit);
  return { heading, write, cell: () => write(units()) };
}

const AWKWARD_NAMES = [
  'Total',
  'Sum',
  'Summe',
  'Total Fitness Ltd',
  'Source Code',
  'Note',
  'Average Joe',
  'Null',
];

/** The columns that tell whose row it is. Each is given the random choices and a country's habits. */
export const LEADING_COLUMNS = {
  name: ({ pick, oneIn }, { headings, people }) =>
    texts(headings.name, () => pick(oneIn(12) ? AWKWARD_NAMES : people)),
  serial({ pick }, habit) {
    const first = pick([1, 1, 1001]);
    return { heading: pick(['No', 'ID', 'Claim']), cell: (row) => number(first + row, {}, habit) };
  },
  zeros: ({ pick }) => texts(pick(['Member', 'Ref']), (row) => padded(row + 7, 4)),
};

export const COLUMNS = {
  name: LEADING_COLUMNS.name,
  town: ({ pick }, { headings, towns }) => texts(headings.town, () => pick(towns)),
  postcode: ({ pick, between }) => texts(pick(['ZIP', 'PLZ', 'Area']), () => padded(between(501, 29_999), 5)),
  code({ pick, between }) {
    const write = pick([
      () => `${between(10, 99)}${pick([...'ABCDEF'])}${between(10, 99)}`,
      () => `${pick(['MAR', 'SEP', 'DEC', 'INV'])}-${between(1, 40)}`,
      () => `${between(1, 12)}-${between(1, 40)}`,
      () => `4${padded(between(0, 1e9), 9)}${padded(between(0, 1e8), 9)}`,
    ]);
    return texts(pick(['Code', 'Tag', 'Part']), write);
  },
  version({ pick, between, oneIn }) {
    const patch = oneIn(2);
    const write = () => `${between(1, 4)}.${between(0, 12)}${patch ? `.${between(0, 20)}` : ''}`;
    return texts(pick(['Version', 'Section']), write);
  },
  grade({ pick }) {
    const marks = pick(['12345', 'ABCD']);
    return texts('Grade', () => pick([...marks]) + pick(['', '', '+', '-']));
  },
  multiSelect({ pick, between, shuffled }) {
    const joint = pick([', ', ', ', ';']);
    return texts('Options', () => shuffled([1, 2, 3, 4, 5, 6]).slice(0, between(1, 3)).join(joint));
  },
  phone({ pick, between }, { headings }) {
    const write = pick([
      () => `0${between(30, 899)} ${between(100_000, 999_999)}`,
      () => `+${between(31, 49)}${between(100_000_000, 999_999_999)}`,
      () => `(${between(201, 989)}) 555-${padded(between(0, 199), 4)}`,
      () => `0${between(600_000_000, 799_999_999)}`,
    ]);
    return texts(headings.phone, write);
  },
  remark: ({ pick }) =>
    texts('Remark', () =>
      pick(['', '', 'paid; late', 'see "notes"', 'n/a', '-', '=1+1', 'a < b & c', '3 of 4']),
    ),
  yesNo({ pick, oneIn }, habit) {
    const words = pick(habit.yesNo);
    return { heading: pick(['Active', 'Paid']), cell: () => yesNo(oneIn(2), words) };
  },
  count({ pick, between, oneIn }, habit) {
    const most = pick([5, 100, 20_000]);
    return figures(pick(['Qty', 'Votes', '2023']), { grouped: oneIn(2) }, habit, () => between(0, most));
  },
  measure({ between }, habit) {
    return figures('Weight', { places: between(1, 3) }, habit, () => between(1, 9999));
  },
  amount({ pick, between, oneIn }, habit) {
    const sign = oneIn(2) ? habit.currency : undefined;
    const style = { places: 2, grouped: oneIn(2), sign, brackets: habit.signFirst && oneIn(4) };
    const units = pick([() => between(1, 6) * 500, () => between(-50_000, 400_000)]);
    return figures(habit.headings.amount, style, habit, units);
  },
  currencies({ pick, between }, habit) {
    const signs = [
      habit.currency,
      pick(['USD', '¥', 'Ft'].filter((sign) => sign !== '¥' || habit.signFirst)),
    ];
    return {
      heading: 'Price',
      cell: () => number(between(100, 90_000), { places: 2, sign: pick(signs) }, habit),
    };
  },
  percent({ between }, habit) {
    const style = { places: between(0, 2), percent: true };
    return { heading: 'Share', cell: () => number(between(0, 100 * 10 ** style.places), style, habit) };
  },
  duration({ pick, between }) {
    const most = pick([2, 120]) * 3600;
    return { heading: 'Time', cell: () => duration(between(60, most)) };
  },
  laps: ({ between }) => texts('Lap', () => `${between(1, 110)}:${padded(between(0, 59), 2)}`),
  date: ({ between }, habit) => ({
    heading: habit.headings.date,
    cell: () => date(between(10_000, 20_000), {}, habit),
  }),
  born({ between, oneIn }, habit) {
    const style = { shortYear: oneIn(2) };
    return { heading: habit.headings.born, cell: () => date(between(-11_000, 14_000), style, habit) };
  },
};
