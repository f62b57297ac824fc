import { expect, test } from 'vitest';
import { THEMES } from '../../src/state/themes.ts';

function luminance(colour) {
  const [red, green, blue] = colour
    .match(/\w\w/g)
    .map((hex) => Number.parseInt(hex, 16) / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

test.each(Object.entries(THEMES))('the %s theme meets WCAG AA contrast', (_, theme) => {
  const pairs = [
    ['text', 'ground'],
    ['data', 'ground'],
    ['accent', 'ground'],
    ['window-text', 'window-ground'],
    ['window-accent', 'window-ground'],
    ['alert-text', 'alert-ground'],
  ];
  const contrast = (pair) => {
    const [a, b] = pair.map((name) => luminance(theme[name]));
    return Math.max(a / b, b / a);
  };
  expect(pairs.filter((pair) => contrast(pair) < 4.5)).toEqual([]);
});
