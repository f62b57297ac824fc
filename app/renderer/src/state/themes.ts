import type { Appearance } from '@pcfile/main/contract';
import type { Profile } from 'pcfile-core/pure';

export const PC_COLOURS = {
  black: '#000000',
  blue: '#0000aa',
  green: '#00aa00',
  cyan: '#00aaaa',
  red: '#aa0000',
  magenta: '#aa00aa',
  brown: '#aa5500',
  grey: '#aaaaaa',
  'dark grey': '#555555',
  'light blue': '#5555ff',
  'light green': '#55ff55',
  'light cyan': '#55ffff',
  'light red': '#ff5555',
  'light magenta': '#ff55ff',
  yellow: '#ffff55',
  white: '#ffffff',
};

const { black, blue, red, grey, yellow, white } = PC_COLOURS;

export interface Theme {
  text: string;
  ground: string;
  data: string;
  accent: string;
  'window-text': string;
  'window-ground': string;
  'window-accent': string;
  'alert-text': string;
  'alert-ground': string;
}

const GREY_WINDOWS = {
  'window-text': black,
  'window-ground': grey,
  'window-accent': blue,
  'alert-text': white,
  'alert-ground': red,
};

function phosphor(text: string, bright: string, dim: string): Theme {
  const windows = { 'window-text': text, 'window-ground': dim, 'window-accent': bright };
  return {
    text,
    ground: black,
    data: bright,
    accent: bright,
    ...windows,
    'alert-text': black,
    'alert-ground': bright,
  };
}

export const THEMES: Record<Appearance['theme'], Theme> = {
  blue: { text: white, ground: blue, data: yellow, accent: PC_COLOURS['light cyan'], ...GREY_WINDOWS },
  black: { text: grey, ground: black, data: white, accent: white, ...GREY_WINDOWS },
  amber: phosphor('#e8a000', '#ffd98a', '#2a1c00'),
  green: phosphor('#2fcf4f', '#b0ffb8', '#03260b'),
  light: {
    text: '#222222',
    ground: '#fbfaf5',
    data: blue,
    accent: '#8a1c00',
    ...GREY_WINDOWS,
    'window-ground': '#dcdcdc',
  },
};

/** A profile's colours go over the theme, unless they would make text invisible. */
export function themeFor(name: Appearance['theme'], profile: Profile = {}): Theme {
  const theme = THEMES[name];
  const colour = (number = -1): string | undefined => Object.values(PC_COLOURS)[number];
  const ground = colour(profile.background) ?? theme.ground;
  const text = colour(profile.foreground) ?? theme.text;
  const own = ground === theme.ground;
  const data = colour(profile.accent) ?? (own ? theme.data : text);
  if (text === ground || data === ground) return theme;
  return { ...theme, ground, text, data, accent: own ? theme.accent : data };
}
