import type { Answer, Effect, Event, Request, Requests, Signal } from './events.ts';
import { begin, type Left, type Step, step } from './machine.ts';
import type { Job, Setup, State } from './state.ts';

export type Answers = {
  [Kind in keyof Requests]: (request: Parameters<Requests[Kind]>[0]) => Promise<ReturnType<Requests[Kind]>>;
};

export interface Host {
  answers: Answers;
  /** What an answer's error comes to. It throws one that is no refusal. */
  refusal(error: unknown): Extract<Event, { kind: 'refused' }>;
  signal(signal: Signal): void;
  /** On the keys' own clock. */
  now(): number;
  /** Called before each request. */
  waiting?(state: State): void;
}

/** Feeds the machine, and carries out its effects. It needs no window. */
export class Runner {
  #step: Step;

  constructor(
    job: Job,
    setup: Setup,
    private readonly host: Host,
    left?: Left,
  ) {
    this.#step = begin(job, setup, left);
  }

  get state(): State {
    return this.#step.state;
  }

  /** Carries out the effects that are due. The first is to open a form. */
  async start(): Promise<void> {
    for (;;) {
      const { state, effects } = this.#step;
      const isSignal = (effect: Effect): effect is Signal => effect !== state.awaiting;
      for (const signal of effects.filter(isSignal)) this.host.signal(signal);
      if (!state.awaiting) return;
      this.host.waiting?.(state);
      const answer = await this.#answer(state.awaiting);
      this.#step = step(state, { ...answer, at: this.host.now() });
    }
  }

  /** Ends when the machine is ready for the next event. */
  feed(event: Event): Promise<void> {
    this.#step = step(this.state, event);
    return this.start();
  }

  /** For when the window goes elsewhere. What is held is then no longer aimed at an open form. */
  leave(): void {
    if (!this.state.ended) this.#step = step(this.state, { kind: 'left' });
  }

  async #answer(request: Request): Promise<Answer | Extract<Event, { kind: 'refused' }>> {
    const answer = this.host.answers[request.kind] as (request: Request) => Promise<unknown>;
    try {
      return { kind: 'answer', to: request.kind, value: await answer(request) } as Answer;
    } catch (error) {
      return this.host.refusal(error);
    }
  }
}
