/** Time as the screens see it. It stands still until a test waits, so a busy machine changes nothing. */
export class Clock {
  now = 1_000;
  #timers = new Map();
  #made = 0;

  setTimeout = (run, delay = 0, ...args) => {
    this.#timers.set(++this.#made, { due: this.now + delay, run: () => run(...args) });
    return this.#made;
  };

  clearTimeout = (id) => void this.#timers.delete(id);

  /** Runs the next timer that is due by `time`, and says whether there was one. */
  runNext(time = this.now) {
    const [id, timer] = [...this.#timers].sort(([, a], [, b]) => a.due - b.due)[0] ?? [];
    if (!timer || timer.due > time) return false;
    this.#timers.delete(id);
    this.now = timer.due;
    timer.run();
    return true;
  }

  /** What a window gets in place of the real ones. */
  get globals() {
    const { setTimeout, clearTimeout } = this;
    const start = Date.now() - this.now;
    const now = () => this.now;
    return {
      setTimeout,
      clearTimeout,
      // React's scheduler uses it.
      setImmediate: (run) => setTimeout(run),
      performance: { now },
      Date: class extends Date {
        static now = () => start + now();
      },
    };
  }
}
