// The forms that are typed, and the slips that fingers make in them.

/** Dice that fall the same way for the same seed. */
export function diceFor(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  const below = (limit) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % limit;
  };
  return { below, percent: (chance) => below(100) < chance, oneOf: (all) => all[below(all.length)] };
}

const NAMES = ['Ann', 'Bo', 'Cy Fox', 'Dee', 'Zoë', 'Al Ray'];
const TOWNS = ['Bath', 'Ely', 'Rye', ''];
const NOTES = ['paid', 'new', 'by post', '', ''];
/** It outgrows its field, so its box opens. */
export const LONG_NOTE = 'asks for the large print edition';

/**
 * Each slip gives what is typed in place of a value. A rule can catch any of them but `wrong letter`.
 */
export const FIELDS = {
  REF: { length: 5, rules: ['--required', '--unique'], slips: { 'too long': (ref) => `${ref}00000` } },
  NAME: {
    length: 7,
    rules: ['--required'],
    value: (dice) => dice.oneOf(NAMES),
    slips: {
      'too long': (name) => `${name} Feather`,
      'left out': () => '',
      'wrong letter': (name) => `${name}q`,
    },
  },
  AGE: {
    length: 3,
    rules: ['--type', 'number', '--decimals', '0', '--min', '1', '--max', '99'],
    value: (dice) => String(10 + dice.below(80)),
    slips: { 'refused key': (age) => `${age[0]}x${age[1]}`, 'out of range': (age) => `${age}0` },
  },
  BORN: {
    length: 10,
    rules: ['--type', 'date', '--form', 'YYYY-MM-DD'],
    value: (dice) => (dice.percent(40) ? `19${10 + dice.below(90)}-02-${13 + dice.below(15)}` : ''),
    slips: { 'bad date': () => '1999-02-31' },
  },
  CODE: {
    length: 2,
    rules: ['--type', 'number', '--decimals', '0', '--min', '10', '--max', '89', '--move-on'],
    value: (dice) => String(10 + dice.below(80)),
    slips: { 'out of range': () => '99' },
  },
  TOWN: {
    length: 7,
    value: (dice) => dice.oneOf(TOWNS),
    slips: { 'too long': (town) => `${town}-on-Avon`, 'wrong letter': (town) => `${town}q` },
  },
  NOTE: {
    length: 20,
    rules: ['--type', 'note'],
    value: (dice) => (dice.percent(4) ? LONG_NOTE : dice.oneOf(NOTES)),
    slips: {},
  },
};

/** What the last field is decides how a record comes to be saved. */
export const LAYOUTS = [
  ['REF', 'NAME', 'AGE', 'BORN', 'CODE', 'TOWN', 'NOTE'],
  ['REF', 'NAME', 'NOTE', 'BORN', 'TOWN', 'AGE', 'CODE'],
  ['REF', 'CODE', 'NOTE', 'AGE', 'BORN', 'TOWN', 'NAME'],
];

export function newPaper(dice, REF) {
  return Object.fromEntries(Object.entries(FIELDS).map(([name, { value }]) => [name, value?.(dice) ?? REF]));
}

/** The commands that make the database T. */
export function commandsFor(layout) {
  return [
    ['create', 'T', ...layout.map((name) => `${name}:${FIELDS[name].length}`)],
    ...layout.flatMap((name) => (FIELDS[name].rules ? [['field', 'T', name, ...FIELDS[name].rules]] : [])),
  ];
}
