// The bare state machine, with a clock of its own and a database that answers late.
import assert from 'node:assert/strict';
import { keyCommands } from '../../src/commands/key-commands.ts';
import { begin, step } from '../../src/editing/entry/machine.ts';
import { typedFields } from '../../src/editing/entry/values.ts';
import { spelled } from '../../src/editing/entry/wording.ts';
import { Ledger } from './ledger.ts';
import { diceFor } from './paper.ts';

const SETUP = { commandOf: keyCommands(false) };
const MODE = { set: 'standard', inserting: true };
const KEY_MS = 90;
const REPLY_MS = [1, 1, 30, 400, 3_000];

/** `tamper` may change each state, to show that the typist notices. */
export function machineStation(seed, blank, met, tamper = (state) => state) {
  const [ledger, dice] = [new Ledger(blank), diceFor(-seed)];
  let [now, replyAt, state] = [0, 0, undefined];

  function take(next) {
    if (next.state.awaiting !== state?.awaiting) replyAt = now + dice.oneOf(REPLY_MS);
    state = tamper(next.state);
    for (const { kind, inputs } of next.effects)
      if (kind === 'passOn')
        assert(!inputs.some(({ text }) => text), 'Text has run on into the next screen.');
  }

  function runUntil(time) {
    while (state.awaiting && replyAt <= time) {
      const { kind } = state.awaiting;
      now = replyAt;
      take(step(state, { kind: 'answer', to: kind, value: ledger[kind](state.awaiting), at: now }));
    }
    if (time < Infinity) now = time;
  }

  function send(input) {
    runUntil(now + KEY_MS);
    assert(!state.ended, 'The form has closed under the typist.');
    if (state.awaiting) met('a key ahead of a reply');
    take(step(state, { kind: 'key', input, at: now, mode: MODE }));
  }

  return {
    colleague: ledger.colleague,
    open(kind, ref, name) {
      const record = kind === 'modify' || kind === 'cell' ? ledger.withRef(ref)[0] : undefined;
      const cell = kind === 'cell' && { field: name, cells: 12 };
      take(begin({ kind, record, ...cell, key: kind === 'second' ? 0 : undefined }, SETUP));
    },
    type(text) {
      for (const character of text) send({ kind: 'text', text: character });
    },
    press: (key) => send({ kind: 'key', key }),
    wait: (time) => runUntil(now + time),
    look() {
      runUntil(Infinity);
      const { form, stop, held } = state;
      return {
        stop: stop?.question?.title,
        choices: stop?.question?.lines.map((line) => line.slice(7)),
        field: ledger.names[form.editor.current],
        values: ledger.byName(form.editor.values),
        aside: held
          .map(({ keys }) => spelled(keys.map(({ input }) => input)))
          .filter((line) => /\w/.test(line.replaceAll('<F10>', ''))),
      };
    },
    /** Only what a draft holds comes through. */
    restart() {
      const { job, form, held } = state;
      take(begin(job, SETUP, JSON.parse(JSON.stringify({ held, typed: typedFields(form.editor) }))));
    },
    close(kind) {
      if (kind === 'add' || kind === 'second') {
        assert(!state.form.editor.touched, 'The last form is not saved.');
        send({ kind: 'key', key: 'Escape' });
      }
      assert(state.ended, 'The form is still open.');
    },
    stored: () => ledger.records().map(({ values }) => ledger.byName(values)),
  };
}
