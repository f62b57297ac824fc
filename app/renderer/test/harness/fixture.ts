// Runs the real screens against the real calls, in this process. e2e/fixture.ts gives the same driver a real window.
import { resolve } from 'node:path';
import { test as base, vi } from 'vitest';
import { EXAMPLES, header, makeDesk } from '../driver/desk.ts';
import { driver } from '../driver/driver.ts';
import { expect, pollIn } from './expect.ts';
import { Scene } from './scene.ts';
import { openWindow } from './window.ts';

export { EXAMPLES, expect, header };

/** `keyboard` is `standard`, `classic` or `mac`. */
const testOn = (keyboard) =>
  base.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    desk: async ({}, use) => {
      const desk = makeDesk();
      if (keyboard === 'classic') desk.prefer({ keys: 'classic' });
      await use(desk);
      await desk.remove();
    },
    /** The key script for this key set. */
    // biome-ignore lint/correctness/noEmptyPattern: as above
    bySet: ({}, use) => use((standard, classic) => (keyboard === 'classic' ? classic : standard)),
    /** Opens a window on a file, or on the list of databases. Each further one is a colleague's. */
    launch: async ({ desk }, use) => {
      const scene = new Scene();
      const mac = keyboard === 'mac';
      const [windows, errors] = [[], []];
      pollIn(scene);
      await use(async (name, { locale = 'en-US' } = {}) => {
        for (const [variable, value] of Object.entries(desk.env))
          if (process.env[variable] !== value) vi.stubEnv(variable, value);
        const opening = { path: name && resolve(desk.folder, name) };
        const window = await openWindow(scene, {
          opening,
          mac,
          locale,
          onError: (error) => errors.push(error),
        });
        windows.push(window);
        const app = driver(window.page, expect, mac);
        /** The whole script is typed ahead of any reply. Then the screens catch up. */
        const keys = (script) => app.keys(script).then(() => scene.settle());
        /** Ends the window without a question. */
        const crash = () => windows.splice(windows.indexOf(window), 1)[0].close();
        return { ...app, keys, beeps: window.beeps, crash };
      });
      for (const window of windows) await window.close();
      vi.unstubAllEnvs();
      expect(errors).toEqual([]);
    },
    /** A window at the Master Menu of a copy of the example. */
    seeds: async ({ desk, launch }, use) => {
      desk.copy(EXAMPLES);
      await use(await launch('SEEDS'));
    },
  });

export const test = testOn('standard');

/** A `test` that runs once on each of these keyboards. */
export function testOnEach(...keyboards) {
  const tests = keyboards.map((keyboard) => [keyboard, testOn(keyboard)]);
  return (title, run) => {
    for (const [keyboard, one] of tests) one(`${title} (${keyboard})`, run);
  };
}
