// One seeded day of jobs at a station, which is the bare state machine or a window. A colleague shares the database.
import assert from 'node:assert/strict';
import { diceFor, LONG_NOTE, newPaper } from './paper.ts';
import { Typist } from './typist.ts';

/** Writes down what is done at a station, as a script that can be read. */
function recorded(station, script) {
  const noting = (method, words) => (given) => {
    script.push(words(given));
    return station[method](given);
  };
  return {
    ...station,
    type: noting('type', (text) => text),
    press: noting('press', (key) => `{${key}}`),
    wait: noting('wait', () => '{pause}'),
    restart: noting('restart', () => '{restart}'),
  };
}

export class WorkingDay {
  /** What the database should hold, in its order. */
  papers = [];
  /** Slips that no rule could catch, as `REF FIELD text`. */
  unseenSlips = new Set();
  forms = 0;
  /** Of the job in hand. */
  script = [];
  #numbered = 0;
  #inHand = [];

  /** `met` is told of each kind of event. */
  constructor(seed, layout, station, met) {
    Object.assign(this, { seed, layout, met, dice: diceFor(seed) });
    this.station = recorded(station, this.script);
    this.station.look = async () => {
      if (this.dice.percent(6)) await this.#colleagueWorks();
      return station.look();
    };
  }

  #newPaper = (letter) => newPaper(this.dice, `${letter}${++this.#numbered}z`);

  async #colleagueWorks() {
    const { dice, station } = this;
    const deed = dice.oneOf(['adds', 'deletes', 'packs']);
    const others = this.papers.filter((paper) => !this.#inHand.includes(paper));
    if (deed === 'deletes' && others.length === 0) return;
    const paper = deed === 'adds' ? this.#newPaper('C') : deed === 'deletes' && dice.oneOf(others);
    this.papers = deed === 'adds' ? [...this.papers, paper] : this.papers.filter((one) => one !== paper);
    this.met(`a colleague ${deed}`);
    this.script.push(`{a colleague ${deed}}`);
    await station.colleague[deed](paper);
  }

  #boxesOf = (papers) => papers.flatMap((paper) => this.layout.map((name) => ({ paper, name })));

  /** Puts new values on a paper. A value is never blanked, and a long note is added to, not typed over. */
  #corrected(paper, names) {
    const fresh = newPaper(this.dice, paper.REF);
    return names.map((name) => {
      const kept = name === 'REF' || !fresh[name] || paper[name] === LONG_NOTE || this.dice.percent(40);
      if (!kept) paper[name] = fresh[name];
      return { paper, name, kept };
    });
  }

  #boxesFor(job) {
    const { dice, layout, papers } = this;
    if (job === 'add')
      return this.#boxesOf(Array.from({ length: 1 + dice.below(4) }, () => this.#newPaper('R')));
    const first = dice.below(papers.length);
    if (job === 'second') return this.#boxesOf(papers.slice(first, first + 1 + dice.below(3)));
    if (job === 'modify') return this.#corrected(papers[first], layout);
    const name = dice.oneOf(['NAME', 'AGE', 'CODE']);
    papers[first][name] = newPaper(dice, '')[name];
    return [{ paper: papers[first], name }];
  }

  /** Does one job, and then compares the whole database with the papers. */
  async work(
    job = this.papers.length === 0 ? 'add' : this.dice.oneOf(['add', 'add', 'modify', 'cell', 'second']),
  ) {
    const boxes = this.#boxesFor(job);
    this.#inHand = [...new Set(boxes.map(({ paper }) => paper))];
    this.script.length = 0;
    try {
      await this.station.open(job, boxes[0].paper.REF, boxes[0].name);
      await new Typist(this, job, boxes).work();
      await this.station.close(job);
      if (job === 'add') this.papers.push(...this.#inHand);
      await this.#compare(job);
    } catch (error) {
      const told = `Seed ${this.seed}, ${job} in ${this.layout}:\n${this.script.join('')}\n${error.message}`;
      throw new Error(told, { cause: error });
    }
    this.forms += this.#inHand.length;
    this.met(`the job ${job}`);
  }

  async #compare(job) {
    const stored = await this.station.stored();
    const refs = (records) => records.map(({ REF }) => REF).sort();
    assert.deepEqual(refs(stored), refs(this.papers));
    for (const record of stored) {
      const paper = this.papers.find(({ REF }) => REF === record.REF);
      // A second entry catches what no rule can, unless the very same slip is made again.
      const checked = job === 'second' && this.#inHand.includes(paper);
      for (const name of this.layout) {
        const excused =
          this.unseenSlips.has(`${paper.REF} ${name} ${record[name]}`) &&
          (!checked || this.script.includes(record[name]));
        if (record[name] !== paper[name] && !excused)
          assert.fail(`${paper.REF} has "${record[name]}" in ${name}, and the paper has "${paper[name]}".`);
      }
    }
  }
}
