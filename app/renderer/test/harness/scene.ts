import { Clock } from './clock.ts';

/** How long the screens' clock may run while a test waits for something. */
const PATIENCE_MS = 15_000;

/** Resolves when every promise that can go on has done so. */
export const afterPromises = () => new Promise((resume) => queueMicrotask(() => process.nextTick(resume)));

/** One test's time, and the calls that its windows have sent. Nothing moves unless the test waits. */
export class Scene {
  clock = new Clock();
  #calls = [];

  /** The call is held until the test waits, so the keys that follow are typed ahead of its reply. */
  send(call) {
    return new Promise((resolve) => this.#calls.push(async () => resolve(await call())));
  }

  /** Goes on until the windows have nothing left to do at this moment. */
  async settle() {
    for (;;) {
      await afterPromises();
      if (this.clock.runNext()) continue;
      if (this.#calls.length === 0) return;
      await this.#calls.shift()();
    }
  }

  async wait(time) {
    const end = this.clock.now + time;
    do await this.settle();
    while (this.clock.runNext(end));
    this.clock.now = end;
  }

  /** Lets time pass, from timer to timer, until `check` no longer throws. */
  async until(check) {
    const end = this.clock.now + PATIENCE_MS;
    for (;;) {
      await this.settle();
      try {
        return await check();
      } catch (error) {
        if (!this.clock.runNext(end)) throw error;
      }
    }
  }
}
