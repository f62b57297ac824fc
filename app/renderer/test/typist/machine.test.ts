import { codePageFrom } from 'pcfile-core/pure';
import { expect, test } from 'vitest';
import { shell } from '../../../main/test/support.ts';
import { marksOf } from '../../src/editing/typed-number.ts';
import { machineStation } from './machine-station.ts';
import { commandsFor, LAYOUTS } from './paper.ts';
import { WorkingDay } from './working-day.ts';

const FORMS = 10_000;
const FORMS_A_DAY = 16;

/** The empty form of a real database. */
async function blankSheet(layout) {
  const { run, window, cwd } = shell();
  for (const command of commandsFor(layout)) expect(await run(...command)).toMatchObject({ status: 0 });
  const call = await window();
  const { definition, shape, codePage, characters } = (await call('open', { path: `${cwd}/T.HDR` })).database;
  const page = codePageFrom(codePage, characters);
  const setting = { page, marks: marksOf('en-US'), pivot: 2040, now: new Date(2024, 2, 5) };
  return { form: (await call('form')).value, definition, shape, setting };
}

let blanks = null;

/** Types so many forms. Gives how often each kind of event was met, and the faults, shortest script first. */
async function typeForms(wanted, tamper) {
  if (!blanks) {
    blanks = [];
    for (const layout of LAYOUTS) blanks.push(await blankSheet(layout));
  }
  const [counts, faults] = [{}, []];
  const met = (kind) => {
    counts[kind] = (counts[kind] ?? 0) + 1;
  };
  for (let [seed, forms] = [1, 0]; forms < wanted; seed++) {
    const which = seed % LAYOUTS.length;
    const day = new WorkingDay(seed, LAYOUTS[which], machineStation(seed, blanks[which], met, tamper), met);
    try {
      while (day.forms < FORMS_A_DAY) await day.work();
    } catch (error) {
      faults.push(error.message);
    }
    forms += Math.max(1, day.forms);
  }
  return { counts, faults: faults.sort((a, b) => a.length - b.length) };
}

const EVENTS = [
  ...['the job add', 'the job modify', 'the job cell', 'the job second'],
  ...['too long', 'left out', 'refused key', 'out of range', 'bad date', 'wrong letter'],
  ...['Enter from habit', 'Enter after a note', 'a pause without a look', 'a key ahead of a reply'],
  ...['a stop', 'dismissing with Enter', 'dismissing with Escape', 'a restart'],
  ...['mending, and leaving the field', 'mending, and staying in the field', 'mending with Backspace'],
  ...['mending wrongly', 'typing on into a second stop', 'replaying', 'dropping and retyping'],
  ...['retyping before replaying', 'saving by hand before replaying', 'a field typed twice'],
  ...['choosing the first value', 'choosing the second value'],
  ...['a colleague adds', 'a colleague deletes', 'a colleague packs'],
];

test('10,000 forms are stored as they are on the paper, whatever the typist does', async () => {
  const { counts, faults } = await typeForms(FORMS);
  expect(faults.slice(0, 3)).toEqual([]);
  expect(EVENTS.filter((kind) => !(counts[kind] >= 5))).toEqual([]);
});

const changeHeld = (change) => (state) => ({ ...state, held: state.held.map(change) });

test.each([
  ['forgets an automatic move', (state) => ({ ...state, moved: undefined })],
  ['loses keys that wait for a reply', (state) => ({ ...state, queue: state.queue.slice(0, 8) })],
  ['holds only the start of the typing', changeHeld((run) => ({ ...run, keys: run.keys.slice(0, 20) }))],
  [
    'replays at the start of the form',
    changeHeld((run) => ({ ...run, aim: { ...run.aim, field: undefined } })),
  ],
  [
    'forgets which record was meant',
    changeHeld((run) => ({ ...run, aim: { ...run.aim, record: undefined } })),
  ],
  ['keeps only the latest stop’s typing', (state) => ({ ...state, held: state.held.slice(-1) })],
])('the typist finds out a machine that %s', async (_, tamper) => {
  expect((await typeForms(500, tamper)).faults).not.toEqual([]);
});
