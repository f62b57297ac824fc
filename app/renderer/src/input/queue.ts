import { at, macroSteps } from 'pcfile-core/pure';
import type { Input } from '../commands/input.ts';
import type { KeyMode } from '../editing/editor.ts';
import { refuse, say } from '../state/messages.ts';
import { onThisKeyboard, screen, setScreen, smartKeyName, userKeyboard } from '../state/store.ts';
import { INPUT } from './input-state.ts';

const { queue } = INPUT;

/** By the mark that a smart key begins with. One without any is from PC-File, or recorded with its keys. */
export const KEY_MODES: Record<string, KeyMode> = {
  Standard: { set: 'standard', inserting: true },
  StandardOvertype: { set: 'standard', inserting: false },
  ClassicInsert: { set: 'classic', inserting: true },
};

const STEPS_BETWEEN_PAINTS = 50;

/** Of the input that was handed out last. */
export function keyMode(): KeyMode {
  return queue.playedMode ?? { set: userKeyboard().set, inserting: screen().inserting };
}

export function toggleInsert(): void {
  if (queue.playedMode) queue.playedMode.inserting = !queue.playedMode.inserting;
  else setScreen({ inserting: !screen().inserting });
}

export function isIdle(): boolean {
  return queue.waiting.length === 0 && (queue.playing.length === 0 || queue.paused);
}

/** When the user made this input. 0 for one that the program made. */
export function arrivalOf(input: Input): number {
  return queue.arrivals.get(input) ?? 0;
}

export function enqueue(input: Input): void {
  const last = queue.waiting.at(-1);
  if (queue.playing.length > 0 && input.kind === 'key' && input.key === 'Escape') {
    stopPlaying();
    say('The smart key was interrupted.');
  } else if (input.kind === 'wheel' && last?.kind === 'wheel') {
    // Steps that come faster than the screen follows become one.
    last.rows += input.rows;
    last.columns += input.columns;
  } else queue.waiting.push(input);
  queue.arrivals.set(input, performance.now());
  queue.wake?.();
}

/** For an Esc that is sent to stop a job. If the job ends by itself, the key was typed ahead, and keeps its turn. */
export function enqueueUnlessItCancels(input: Input): void {
  queue.cancelledBefore.set(input, screen().cancelledJobs);
  enqueue(input);
}

export function stopPlaying(): void {
  queue.playing = [];
  queue.paused = false;
}

export function playKeys(keys: string, smartKey?: number): void {
  if (smartKey !== undefined && queue.playing.some((outer) => outer.smartKey === smartKey)) {
    stopPlaying();
    refuse(`Smart key ${smartKeyName(smartKey)} calls itself, so it was stopped.`);
    return;
  }
  const steps = macroSteps(keys, screen().database?.characters ?? '').reverse();
  const outer = queue.playing.at(-1)?.keyMode;
  queue.playing.push({
    smartKey,
    steps,
    keyMode: outer?.set === 'classic' ? outer : { set: 'classic', inserting: false },
  });
}

export function playSmartKey(number: number): void {
  const keys = screen().database?.smartKeys[number]?.keys;
  if (keys) playKeys(keys, number);
  else refuse(`${smartKeyName(number)} has no smart key. ${onThisKeyboard('Alt+Y')} records one.`);
}

function nextPlayed(): Input | undefined {
  while (queue.playing.length > 0 && !queue.paused) {
    const innermost = at(queue.playing, queue.playing.length - 1);
    const step = innermost.steps.pop();
    const key = step?.kind === 'key' ? step.key : '';
    queue.playedMode = innermost.keyMode;
    if (!step) queue.playing.pop();
    else if (step.kind === 'play') playSmartKey(step.smartKey);
    else if (KEY_MODES[key]) innermost.keyMode = { ...KEY_MODES[key] };
    else if (key.startsWith('Decimal')) return { kind: 'text', text: key.slice(-1), decimal: true };
    else if (step.kind !== 'pause') return step;
    else {
      queue.paused = true;
      say('The smart key is waiting. Type, and press Enter to go on.');
    }
  }
  return undefined;
}

/** With `byHandOnly`, a smart key that is playing waits. */
export async function nextInput(byHandOnly = false): Promise<{ input: Input; played: boolean }> {
  for (;;) {
    // A long smart key must let the page paint and hear Esc.
    if (queue.playing.length > 0 && ++queue.stepsPlayed % STEPS_BETWEEN_PAINTS === 0)
      await new Promise((resume) => setTimeout(resume));
    const played = byHandOnly ? undefined : nextPlayed();
    if (played) return { input: played, played: true };
    queue.playedMode = undefined;
    const input = queue.waiting.shift();
    if (input && (queue.cancelledBefore.get(input) ?? Infinity) < screen().cancelledJobs) continue;
    if (queue.paused && input?.kind === 'key' && /^(Shift\+)?Enter$/.test(input.key)) queue.paused = false;
    else if (input) return { input, played: false };
    else {
      await new Promise<void>((resolve) => {
        queue.wake = resolve;
      });
    }
  }
}

/** Goes ahead of anything typed since. */
export function pushFront(inputs: Input | Input[]): void {
  for (const input of [inputs].flat().reverse()) queue.waiting.unshift(input);
}
