import { expect as plain } from 'vitest';
import { Locator, nameOf, tidy } from './locator.ts';

const same = (text, wanted) =>
  wanted instanceof RegExp ? plain(text).toMatch(wanted) : plain(text).toBe(wanted);
const shows = ({ textContent }, wanted) =>
  same(wanted instanceof RegExp ? textContent : tidy(textContent), wanted);

/** Playwright's assertions of the same names. */
const OF_LOCATORS = {
  toHaveCount: (locator, count) => plain(locator.all().length).toBe(count),
  toHaveValue: (locator, wanted) => same(locator.one().value, wanted),
  toHaveAttribute: (locator, name, wanted) => same(locator.one().getAttribute(name), wanted),
  toHaveAccessibleName: (locator, wanted) => same(nameOf(locator.one()), wanted),
  toContainText: (locator, wanted) => plain(tidy(locator.one().textContent)).toMatch(wanted),
  toBeFocused: (locator) => plain(locator.one().ownerDocument.activeElement === locator.one()).toBe(true),
  toHaveText(locator, wanted) {
    if (!Array.isArray(wanted)) return shows(locator.one(), wanted);
    plain(locator.all().length).toBe(wanted.length);
    for (const [i, element] of locator.all().entries()) shows(element, wanted[i]);
  },
};

let currentScene = null;

export function pollIn(scene) {
  currentScene = scene;
}

/** An object with any assertion, which is tried until it holds. */
const retrying = (scene, assert) =>
  new Proxy(
    {},
    {
      get:
        (_, name) =>
        (...args) => {
          // The failure comes from a later try, whose stack no longer leads to the test.
          const { stack } = new Error();
          return scene
            .until(() => assert(name, args))
            .catch((error) => {
              throw Object.assign(error, { stack });
            });
        },
    },
  );

/** Vitest's `expect`. For a locator, and in `poll`, it waits by the screens' clock. */
export const expect = Object.assign(
  (value, message) =>
    value instanceof Locator
      ? retrying(value.scene, (name, args) => OF_LOCATORS[name](value, ...args))
      : plain(value, message),
  {
    any: plain.any,
    arrayContaining: plain.arrayContaining,
    stringContaining: plain.stringContaining,
    poll: (read) => retrying(currentScene, async (name, args) => plain(await read())[name](...args)),
  },
);
