import type { ArgumentsOf, ValueOf } from '@pcfile/main/contract';
import { counted, grouped } from 'pcfile-core/pure';
import { peek } from '../bridge/call.ts';
import { screen } from '../state/store.ts';

type Trial = ArgumentsOf<'tryFormula'>;

export interface Result {
  text: string;
  /** Why there is no result yet. */
  quiet?: boolean;
}

/** The record that was last looked at, or else the first. */
export function currentRecord(): Trial['record'] {
  return screen().database && { place: screen().finding.place };
}

function matchesIn({ matches, among }: { matches: number; among: number }): string {
  const first = among < (screen().database?.count ?? 0) ? 'the first ' : '';
  return `${grouped(matches)} of ${first}${counted(among, 'record')} ${matches === 1 ? 'matches' : 'match'}.`;
}

function described(reply: ValueOf<'tryFormula'>, { record }: Trial): Result {
  if ('problem' in reply) return { text: reply.problem, quiet: true };
  const whose = record && 'place' in record && !('values' in record) && reply.place > 0;
  const value =
    'value' in reply
      ? `= ${reply.value.replace(/\s*\n\s*/g, ' ') || '(blank)'}`
      : `No value: ${reply.noValue}.`;
  const text = whose ? `Record ${grouped(reply.place)}${'value' in reply ? '' : '.'} ${value}` : value;
  return { text: reply.counted ? `${matchesIn(reply.counted)}  ${text}` : text };
}

/** Works a formula out in the background, one request at a time, so that typing never waits. */
export class LiveResult {
  /** The last one stays until the next comes, so that the line does not flicker. */
  result?: Result;
  #wanted?: Trial;
  #asking = false;

  constructor(private readonly changed: () => void) {}

  /** Without a trial there is no result, and any reply that is on its way is dropped. */
  follow(trial?: Trial): void {
    if (JSON.stringify(trial) === JSON.stringify(this.#wanted)) return;
    this.#wanted = trial;
    if (!trial) this.result = undefined;
    void this.#ask();
  }

  async #ask(): Promise<void> {
    const trial = this.#wanted;
    if (!trial || this.#asking) return;
    this.#asking = true;
    const reply = await peek('tryFormula', trial);
    this.#asking = false;
    if (trial !== this.#wanted) return this.#ask();
    this.result = reply && described(reply, trial);
    this.changed();
  }
}
