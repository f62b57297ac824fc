import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PcFileError } from '../../../src/errors.ts';
import * as core from '../../../src/internal.ts';
import { SEEDED, seen } from '../../support.ts';
import { clinic, folderWith, meant, retype } from './support.ts';

const NAMES = ['T.HDR', 'T.DTA', 'T.INX', 'T.pcfile', 'T.pcfile-ids', 'T.pcfile-notes', 'T.pcfile-log'];
const [HEADER, DATA, , SETTINGS, IDS, NOTES, LOG] = NAMES;

// Everyone's note starts alike, so that only its id can tell whose it is.
const person = (n) => [`N${n}`, `0${1 + (n % 2)}/11/2020`, `The same start, for N${n} at ${n}`];

async function move(db, [kind, pick], n) {
  const one = db.count > 0 && seen(db, 1 + (pick % db.count));
  const form = db.fields[1].dataType.form === 'DD/MM/YYYY' ? 'MM/DD/YYYY' : 'DD/MM/YYYY';
  if (kind < 2 || !one) await core.addRecord(db, person(n));
  else if (kind === 2) await core.modifyRecord(db, one, one.values.with(2, `${one.values[2]}, ${n}`));
  else if (kind === 3)
    await core.modifyRecord(db, one, one.values.with(2, `${n} for ${one.values[0]}, anew`));
  else if (kind === 4) await core.modifyRecord(db, one, one.values.with(1, `03/12/${2000 + n}`));
  else if (kind < 7) await core.deleteRecord(db, one);
  else if (kind === 7) await core.packDatabase(db);
  else if (kind === 8) await retype(db, 'SEEN', { kind: 'date', form });
  else if (kind === 9) await core.sortDatabase(db, ['SEEN']);
  else if (db.undoSteps.steps('undo').length > 4) await core.undo(db);
}

/** Every state that a random history goes through, each of which opens clean. */
async function statesOf(moves) {
  const { db, everything, read } = await clinic([person(50), person(51)]);
  const states = [{ files: everything(), rows: meant(db) }];
  for (const [n, one] of moves.entries()) {
    await move(db, one, n);
    expect(read().disagreements).toEqual([]);
    states.push({ files: everything(), rows: meant(db) });
  }
  return states;
}

/** The last state's files with some replaced, and for each whole one the state that it is from. */
function replaced(states, fates) {
  const [files, from] = [{}, {}];
  for (const [i, name] of NAMES.entries()) {
    const [fate, pick] = fates[i];
    const state = fate < 3 ? pick % states.length : states.length - 1;
    const text = states[state].files[name];
    if (fate === 3 && name !== HEADER) files[name] = text.slice(0, pick % text.length);
    else if (fate !== 4) [files[name], from[name]] = [text, state];
  }
  return { files, from };
}

function opened(files) {
  try {
    return meant(folderWith(files).read());
  } catch (error) {
    if (error instanceof PcFileError) return undefined;
    throw error;
  }
}

test('whichever files are older, cut or missing, the values are right or refused', async () => {
  const moves = fc.array(fc.tuple(fc.nat(10), fc.nat(20)), { minLength: 6, maxLength: 12 });
  const fates = fc.array(fc.tuple(fc.nat(15), fc.nat(9_999)), { minLength: 7, maxLength: 7 });
  const counts = { opened: 0, refused: 0 };
  for (const [seed, history] of fc.sample(moves, { ...SEEDED, numRuns: 20 }).entries()) {
    const states = await statesOf(history);
    for (const fate of fc.sample(fates, { seed, numRuns: 40, unbiased: true })) {
      const { files, from } = replaced(states, fate);
      const dataState = from[DATA] ?? states.length - 1;
      // With nothing of ours as new as the DTA, these are the files that the DOS program might have left.
      const witnessed = [IDS, LOG].some((name) => from[name] >= dataState);
      const alone = [SETTINGS, IDS, NOTES].every((name) => from[name] === undefined);
      // An undo takes the seal back too, so nothing remembers the records of the step that it took back.
      const undone = states.some(
        ({ files: { [IDS]: ids } }, i) =>
          i < dataState &&
          states.findLastIndex((state) => state.files[IDS] === ids) > dataState &&
          ids !== states[dataState].files[IDS],
      );
      if (!witnessed || alone || undone) continue;
      const rows = opened(files);
      counts[rows ? 'opened' : 'refused']++;
      const rowIn = (state, name) => states[state].rows.find((row) => row[0] === name);
      const about = JSON.stringify({ history, from, present: Object.keys(files) });
      for (const [name, day, note] of rows ?? []) {
        const right = rowIn(dataState, name);
        const laterNotes = states.slice(dataState).map((_, i) => rowIn(dataState + i, name)?.[2]);
        expect(day, about).toBe(right[1]);
        expect(laterNotes, about).toContain(note);
      }
      if (rows) expect(rows.length, about).toBe(states[dataState].rows.length);
    }
  }
  expect(Math.min(counts.opened, counts.refused)).toBeGreaterThan(150);
});
