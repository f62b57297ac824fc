import { at, type MacroStep, macroSteps } from 'pcfile-core/pure';
import type { Input } from '../commands/input.ts';
import type { KeyMode } from '../editing/editor.ts';
import { refuse, say } from '../state/messages.ts';
import { onThisKeyboard, screen, setScreen, smartKeyName, userKeyboard } from '../state/store.ts';

/** By the mark that a smart key begins with. One without any is from PC-File, or recorded with its keys. */
export const KEY_MODES: Record<string, KeyMode> = {
  Standard: { set: 'standard', inserting: true },
  StandardOvertype: { set: 'standard', inserting: false },
  ClassicInsert: { set: 'classic', inserting: true },
};

interface Playing {
  /** Undefined for keys that are not a smart key. */
  smartKey?: number;
  steps: MacroStep[];
  keyMode: KeyMode;
}

const STEPS_BETWEEN_PAINTS = 50;

// Every input waits here until a screen asks for it, so none is lost or reordered by a save.
const waiting: Input[] = [];
const arrivals = new WeakMap<Input, number>();
const cancelledBefore = new WeakMap<Input, number>();
let wake: (() => void) | undefined;
let playing: Playing[] = [];
let paused = false;
let stepsPlayed = 0;
let playedMode: KeyMode | undefined;

/** Of the input that was handed out last. */
export function keyMode(): KeyMode {
  return playedMode ?? { set: userKeyboard().set, inserting: screen().inserting };
}

export function toggleInsert(): void {
  if (playedMode) playedMode.inserting = !playedMode.inserting;
  else setScreen({ inserting: !screen().inserting });
}

export function isIdle(): boolean {
  return waiting.length === 0 && (playing.length === 0 || paused);
}

/** When the user made this input. 0 for one that the program made. */
export function arrivalOf(input: Input): number {
  return arrivals.get(input) ?? 0;
}

export function enqueue(input: Input): void {
  const last = waiting.at(-1);
  if (playing.length > 0 && input.kind === 'key' && input.key === 'Escape') {
    stopPlaying();
    say('The smart key was interrupted.');
  } else if (input.kind === 'wheel' && last?.kind === 'wheel') {
    // Steps that come faster than the screen follows become one.
    last.rows += input.rows;
    last.columns += input.columns;
  } else waiting.push(input);
  arrivals.set(input, performance.now());
  wake?.();
}

/** For an Esc that is sent to stop a job. If the job ends by itself, the key was typed ahead, and keeps its turn. */
export function enqueueUnlessItCancels(input: Input): void {
  cancelledBefore.set(input, screen().cancelledJobs);
  enqueue(input);
}

export function stopPlaying(): void {
  playing = [];
  paused = false;
}

export function playKeys(keys: string, smartKey?: number): void {
  if (smartKey !== undefined && playing.some((outer) => outer.smartKey === smartKey)) {
    stopPlaying();
    refuse(`Smart key ${smartKeyName(smartKey)} calls itself, so it was stopped.`);
    return;
  }
  const steps = macroSteps(keys, screen().database?.characters ?? '').reverse();
  const outer = playing.at(-1)?.keyMode;
  playing.push({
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
  while (playing.length > 0 && !paused) {
    const innermost = at(playing, playing.length - 1);
    const step = innermost.steps.pop();
    const key = step?.kind === 'key' ? step.key : '';
    playedMode = innermost.keyMode;
    if (!step) playing.pop();
    else if (step.kind === 'play') playSmartKey(step.smartKey);
    else if (KEY_MODES[key]) innermost.keyMode = { ...KEY_MODES[key] };
    else if (key.startsWith('Decimal')) return { kind: 'text', text: key.slice(-1), decimal: true };
    else if (step.kind !== 'pause') return step;
    else {
      paused = true;
      say('The smart key is waiting. Type, and press Enter to go on.');
    }
  }
  return undefined;
}

/** With `byHandOnly`, a smart key that is playing waits. */
export async function nextInput(byHandOnly = false): Promise<{ input: Input; played: boolean }> {
  for (;;) {
    // A long smart key must let the page paint and hear Esc.
    if (playing.length > 0 && ++stepsPlayed % STEPS_BETWEEN_PAINTS === 0)
      await new Promise((resume) => setTimeout(resume));
    const played = byHandOnly ? undefined : nextPlayed();
    if (played) return { input: played, played: true };
    playedMode = undefined;
    const input = waiting.shift();
    if (input && (cancelledBefore.get(input) ?? Infinity) < screen().cancelledJobs) continue;
    if (paused && input?.kind === 'key' && /^(Shift\+)?Enter$/.test(input.key)) paused = false;
    else if (input) return { input, played: false };
    else {
      await new Promise<void>((resolve) => {
        wake = resolve;
      });
    }
  }
}

/** Goes ahead of anything typed since. */
export function pushFront(inputs: Input | Input[]): void {
  for (const input of [inputs].flat().reverse()) waiting.unshift(input);
}
