import { screen } from './store.ts';

const SECONDS = 0.12;
const PITCH = 440;
const LOUDNESS = 0.15;

let audio: AudioContext | undefined;
let soundsUntil = 0;

/** For someone whose eyes are on the paper. */
export function beep(): void {
  if (screen().appearance.silent || performance.now() < soundsUntil) return;
  soundsUntil = performance.now() + 2 * SECONDS * 1_000;
  // Opening the sound device can take longer than a frame, so the refusal is painted first.
  setTimeout(() => {
    audio ??= new AudioContext();
    const [tone, volume, now] = [audio.createOscillator(), audio.createGain(), audio.currentTime];
    tone.frequency.value = PITCH;
    volume.gain.setValueAtTime(LOUDNESS, now).linearRampToValueAtTime(0, now + SECONDS);
    tone.connect(volume).connect(audio.destination);
    tone.start(now);
    tone.stop(now + SECONDS);
  }, 20);
}
