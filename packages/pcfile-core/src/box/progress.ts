import { Job } from '../job.ts';

const STEPS = 10_000;

/** A job whose steps, whatever they are, show how far the whole box has come. */
export class BoxProgress extends Job {
  #task = 'Reading';
  #done = 0;

  constructor(private readonly whole: Job) {
    super();
  }

  /** `share` runs from 0 to 1. */
  reach(where: string, share = this.#done / STEPS): Promise<void> {
    this.#task = `Reading ${where.length > 48 ? `...${where.slice(-45)}` : where}`;
    this.#done = Math.round(share * STEPS);
    return this.step();
  }

  override step(): Promise<void> {
    return this.whole.step(this.#task, this.#done, STEPS);
  }
}
