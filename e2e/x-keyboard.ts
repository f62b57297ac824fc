import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { installed } from './display.ts';
import { test as base, expect } from './fixture.ts';

/** X's codes for the keys, by their place on a US keyboard. A symbol's name would let xdotool remap a key to fit. */
const ROWS = { 10: '1234567890-=', 24: 'qwertyuiop[]', 38: "asdfghjkl;'`", 51: '\\zxcvbnm,./' };
const CODES = {
  ...Object.fromEntries(
    Object.entries(ROWS).flatMap(([first, keys]) => [...keys].map((key, i) => [key, Number(first) + i])),
  ),
  ...{
    Escape: 9,
    Backspace: 22,
    Tab: 23,
    Enter: 36,
    Shift: 50,
    Alt: 64,
    Space: 65,
    F7: 73,
    F10: 76,
    '<': 94,
    AltGr: 108,
  },
  ...{ NumLock: 77, Pad7: 79, PadMinus: 82, Pad4: 83, Pad5: 84, Pad1: 87, Pad2: 88, Pad9: 81, Pad0: 90 },
  ...{ PadPoint: 91, PadEnter: 104 },
};

function codeOf(key) {
  if (!CODES[key]) throw new Error(`No X key code is listed for "${key}"`);
  // xdotool would take a lone 9 for the digit's key.
  return String(CODES[key]).padStart(3, '0');
}

/** xdotool's commands for keys such as `a Shift+b`. */
function strokesOf(script) {
  return script.split(' ').flatMap((chord) => {
    const codes = chord.split('+').map((key) => codeOf(key));
    return [
      ...codes.flatMap((code) => ['keydown', code]),
      ...codes.reverse().flatMap((code) => ['keyup', code]),
    ];
  });
}

/** In CI a missing program is a failure. */
function needs(present, what) {
  test.skip(!present && !process.env.CI, `${what} is not installed`);
}

export const test = base.extend({
  /** The keyboard of the worker's X server. */
  keyboard: async ({ display, desk }, use, { project }) => {
    test.skip(project.name !== 'electron' || process.platform !== 'linux', 'It needs Electron under X');
    needs(display && ['xdotool', 'setxkbmap'].every(installed), 'Xvfb, openbox, xdotool or setxkbmap');
    // Without a display of our own, the keys would go to whoever is at this computer.
    expect(display).toBeDefined();
    const run = (program, ...args) => execFileSync(program, args, { env: desk.env });
    let numLock = false;
    const press = (script) => {
      for (const _ of script.matchAll(/NumLock/g)) numLock = !numLock;
      run('xdotool', ...strokesOf(script));
    };
    const layout = (name, variant = '') => {
      // The server gives xdotool's keyboard its own map at the first key, which would undo ours.
      press('Shift');
      run('setxkbmap', '-layout', name, '-variant', variant);
    };
    await use({ press, layout });
    if (numLock) press('NumLock');
    layout('us');
  },
  /** IBus with the Japanese engine Anthy, on a session bus of its own. */
  anthy: async ({ keyboard: _, desk }, use) => {
    needs(installed('dbus-daemon') && existsSync('/usr/share/ibus/component/anthy.xml'), 'ibus-anthy');
    const { env, root } = desk;
    Object.assign(env, {
      // The engine runs the first `python3` on the path, and needs the system's.
      PATH: `/usr/bin:${env.PATH}`,
      GTK_IM_MODULE: 'ibus',
      GSETTINGS_BACKEND: 'keyfile',
      XDG_CONFIG_HOME: join(root, '.config'),
      XDG_CACHE_HOME: join(root, '.cache'),
      IBUS_ADDRESS: `unix:path=${join(root, 'ibus')}`,
    });
    const start = (program, ...args) =>
      spawn(program, args, { env, detached: true, stdio: ['ignore', 'pipe', 'ignore'] });
    const bus = start(
      'dbus-daemon',
      '--session',
      '--print-address',
      `--address=unix:path=${join(root, 'bus')}`,
    );
    [env.DBUS_SESSION_BUS_ADDRESS] = await once(createInterface(bus.stdout), 'line');
    execFileSync('gsettings', ['set', 'org.freedesktop.ibus.engine.anthy.common', 'input-mode', '0'], {
      env,
    });
    const ibus = start('ibus-daemon', `--address=${env.IBUS_ADDRESS}`, '--emoji-extension=disable');
    const engine = (...name) =>
      spawnSync('ibus', ['engine', ...name], { env })
        .stdout.toString()
        .trim();
    await use({
      turnOn: () =>
        expect
          .poll(() => {
            engine('anthy');
            return engine();
          })
          .toBe('anthy'),
    });
    for (const { pid } of [ibus, bus]) process.kill(-pid, 'SIGKILL');
  },
});
