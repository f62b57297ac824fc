import type { EChartsCoreOption } from 'echarts/core';
import type { GraphStyle } from './style.ts';

/** More than these cannot be told apart. */
export const MOST_GROUPS: Record<GraphStyle['type'], number> = {
  bar: 50,
  stacked: 50,
  hbar: 25,
  line: 2_000,
  scatter: 2_000,
  pie: 10,
};

/** What the library is to draw, and what that leaves out. */
export interface Drawing {
  option: EChartsCoreOption;
  notices: (string | undefined | false)[];
}

export interface TextStyle {
  color: string;
  fontFamily: string;
  fontSize: number;
}

/** The library would read `{name|text}` in a label as markup. An invisible space stops that. */
export const plain = (text: string) => text.replace(/\{(?=\w+\|)/g, '{\u200b');

export const shortened = (text: string, most: number) =>
  plain(text.length > most ? `${text.slice(0, most - 1)}…` : text);
