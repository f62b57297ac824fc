// A person who types from paper. They know the manual and what is on the screen, and nothing of the program's insides.
import assert from 'node:assert/strict';
import { FIELDS } from './paper.ts';

/** To look up, read a window and decide. */
const READING_MS = 700;
const MOST_LOOKS = 200;

/** Types one stack of forms. A `box` is one field of one paper, and boxes are typed in order. */
export class Typist {
  /** The box that the fingers come to next. */
  #next = 0;
  /** What was last typed for each box without looking. */
  #typed = [];
  /** How many of the lines that are set aside have been typed again since. */
  #stale = 0;
  #looks = 0;
  /** A restart from a record that was reopened for a replay goes on in Modify, which is another job. */
  #savedByHand = false;

  /** `job` is `add`, `modify`, `cell` or `second`. A box that is to be `kept` is only passed through. */
  constructor({ station, dice, met, unseenSlips }, job, boxes) {
    Object.assign(this, { station, dice, met, unseenSlips, job, boxes });
  }

  async work() {
    while (this.#next < this.boxes.length) {
      await this.#typeBlind(1 + this.dice.below(this.dice.oneOf([3, 10, 25])));
      await this.#putRight();
    }
  }

  #isLast = (box) => this.boxes[box + 1]?.paper !== this.boxes[box].paper;

  #slipIn(box, mustBeCaught) {
    const { paper, name } = this.boxes[box];
    const kinds = Object.keys(FIELDS[name].slips).filter(
      // Enter alone leaves a value as it is, so only an empty field can be left out.
      (kind) =>
        !(mustBeCaught && kind === 'wrong letter') &&
        !(kind === 'left out' && (mustBeCaught || this.job !== 'add')),
    );
    const kind = kinds.length > 0 && this.dice.oneOf(kinds);
    if (!kind) return paper[name];
    const text = FIELDS[name].slips[kind](paper[name]);
    this.met(kind);
    if (kind === 'wrong letter') this.unseenSlips.add(`${paper.REF} ${name} ${text}`);
    return text;
  }

  #staysBlank(box) {
    const { paper, name, kept } = this.boxes[box];
    return kept || paper[name] === '';
  }

  #movesOn = (box) => this.boxes[box].name === 'CODE' && this.job !== 'cell';

  async #leave(box, typed = true) {
    const { dice, job } = this;
    const last = this.#isLast(box);
    if (typed && this.#movesOn(box)) {
      // Moving on does not save a stored record. And the manual says that a blank after it takes two Enters.
      const needed = last ? job === 'modify' : this.#staysBlank(box + 1);
      if (!needed && dice.percent(50)) return;
      this.met('Enter from habit');
      return this.station.press('Enter');
    }
    const key = dice.oneOf(
      last ? ['Enter', 'Enter', job === 'modify' ? 'Enter' : 'Tab', 'F10'] : ['Enter', 'Enter', 'Tab'],
    );
    if (key === 'Enter' && typed && this.boxes[box].name === 'NOTE') this.met('Enter after a note');
    await this.station.press(key);
  }

  async #typeBlind(count) {
    for (const end = Math.min(this.#next + count, this.boxes.length); this.#next < end; this.#next++) {
      const { paper, name, kept } = this.boxes[this.#next];
      const text = kept ? '' : this.dice.percent(9) ? this.#slipIn(this.#next) : paper[name];
      this.#typed[this.#next] = text;
      if (text && this.dice.percent(3)) {
        this.met('a pause without a look');
        await this.station.wait(READING_MS);
      }
      await this.station.type(text);
      await this.#leave(this.#next, text !== '');
    }
  }

  look() {
    assert(this.#looks++ < MOST_LOOKS, 'The typist cannot get on.');
    return this.station.look();
  }

  /** The screen's REF says which paper it is, even with a slip at its end. */
  #boxAt({ field, values }) {
    const box = this.boxes.findIndex(
      ({ paper, name }) =>
        name === field && (this.job === 'cell' || values.REF.replace(/00000$/, '') === paper.REF),
    );
    if (box < 0) assert.fail(`Stopped in ${field} of a form that is on no paper: ${JSON.stringify(values)}`);
    return box;
  }

  /** Every character that was typed past the stop must be shown as set aside. */
  #checkAside(box, { aside }) {
    const typed = this.#typed.slice(box + 1, this.#next).join('');
    const shown = (aside[this.#stale] ?? '').replace(/◄┘|→|<F10>/g, '');
    const cut = aside.at(-1)?.endsWith('»');
    if (cut)
      assert(
        typed.startsWith(shown.replace(/(◄|<[F10]*)?»$/, '')),
        `Typed "${typed}", but "${shown}" is set aside.`,
      );
    else assert.equal(shown, typed, `Typed "${typed}" past the stop, but "${shown}" is set aside.`);
  }

  async #putRight() {
    let screen = await this.look();
    while (screen.stop) {
      const box = this.#boxAt(screen);
      const twice = /typed twice/.test(screen.stop);
      this.met(twice ? 'a field typed twice' : 'a stop');
      this.#checkAside(box, screen);
      if (twice || /differs/.test(screen.stop)) screen = await this.#choose(box, screen);
      else screen = await this.#mendAndGoOn(box, await this.#getPastWindow(box));
    }
    assert.deepEqual(screen.aside, [], 'Something is set aside, and no window says why.');
  }

  /** Of two values, the one that is on the paper. */
  async #choose(box, { choices }) {
    const { paper, name } = this.boxes[box];
    const right = choices.indexOf(paper[name] || '(blank)');
    if (right < 0) return this.#mendAndGoOn(box, await this.#getPastWindow(box));
    this.met(`choosing the ${right ? 'second' : 'first'} value`);
    await this.station.wait(READING_MS);
    await this.station.press(right ? 'F4' : 'F2');
    return this.#goOn(box, true);
  }

  async #getPastWindow(box) {
    const { station, dice } = this;
    if (['add', 'modify'].includes(this.job) && !this.#savedByHand && dice.percent(8)) {
      this.met('a restart');
      await station.restart();
      this.#checkAside(box, await this.look());
      while ((await this.look()).field !== this.boxes[box].name) await station.press('Tab');
      return this.look();
    }
    const key = dice.oneOf(['Enter', 'Escape']);
    this.met(`dismissing with ${key}`);
    for (let presses = 0; ; presses++) {
      assert(presses < 2, `${key} does not close the window.`);
      await station.wait(READING_MS);
      await station.press(key);
      const screen = await this.look();
      if (!screen.stop) return screen;
    }
  }

  async #typeOver(box, text, shown) {
    const extra =
      shown?.startsWith(text) && FIELDS[this.boxes[box].name].slips['too long']
        ? shown.length - text.length
        : 0;
    if (extra > 0 && this.dice.percent(30)) {
      this.met('mending with Backspace');
      for (const key of ['End', ...new Array(extra).fill('Backspace')]) await this.station.press(key);
      return;
    }
    await this.station.press('Ctrl+A');
    await (text ? this.station.type(text) : this.station.press('Backspace'));
  }

  async #mendAndGoOn(box, screen) {
    const { dice } = this;
    const { paper, name } = this.boxes[box];
    assert.equal(screen.field, name, 'The cursor is not in the field that the stop was about.');
    this.#checkAside(box, screen);
    const wrongly = dice.percent(15);
    await this.#typeOver(box, wrongly ? this.#slipIn(box, true) : paper[name], screen.values[name]);
    const leaves = this.#movesOn(box) || dice.percent(60);
    this.met(leaves ? 'mending, and leaving the field' : 'mending, and staying in the field');
    if (leaves) await this.#leave(box);
    if (!wrongly) return this.#goOn(box, leaves);
    this.met('mending wrongly');
    if (!leaves) return this.#goOn(box, false);
    if (this.#stale === 0 && screen.aside.length === 1 && screen.aside[0].length < 30 && dice.percent(50)) {
      this.met('typing on into a second stop');
      [this.#stale, this.#next] = [1, box + 1];
      await this.#typeBlind(1 + dice.below(4));
    }
    return this.look();
  }

  /** Replays what was set aside, or drops it and goes back to the paper. */
  async #goOn(box, left) {
    const { station, dice } = this;
    let screen = await this.look();
    if (screen.stop) return screen;
    for (; this.#stale > 0; this.#stale--) await station.press('F9');
    screen = await this.look();
    if (screen.aside.length > 0 && dice.percent(75)) {
      // In a second entry any field can stop, whatever is typed.
      if (left && this.job !== 'second' && dice.percent(25)) await this.#retypeSome(box);
      this.met('replaying');
      await station.press('F8');
      return this.look();
    }
    if (screen.aside.length > 0) {
      this.met('dropping and retyping');
      await station.press('F9');
    }
    this.#next = box + 1;
    if (!left) await this.#leave(box);
    return this.look();
  }

  /** Forgets what was set aside, and types a few fields again before remembering it. */
  async #retypeSome(mended) {
    const end = this.#isLast(mended) ? 0 : Math.min(mended + 2 + this.dice.below(6), this.#next);
    for (let box = mended + 1; box < end && (this.job === 'add' || !this.#isLast(box)); box++) {
      const { paper, name, kept } = this.boxes[box];
      this.met(this.#isLast(box) ? 'saving by hand before replaying' : 'retyping before replaying');
      await this.station.type(kept ? '' : paper[name]);
      await this.#leave(box, !kept && paper[name] !== '');
      this.#savedByHand ||= this.#isLast(box);
      if (this.#isLast(box)) return;
    }
  }
}
