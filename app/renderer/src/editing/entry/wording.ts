import { wrapText } from 'pcfile-core/pure';
import type { Typing } from './events.ts';

/** Of a stop's window. */
export const STOP_WIDTH = 74;
export const MOST_LINES = 8;
const MOST_QUOTED_ROWS = 3;
const SIGNS: Record<string, string> = { Enter: '◄┘', Tab: '→', Backspace: '←' };

export function quotation(label: string, text: string): string[] {
  const lines = wrapText(text || '(blank)', STOP_WIDTH - 10);
  const shown =
    lines.length > MOST_QUOTED_ROWS
      ? lines.slice(-MOST_QUOTED_ROWS).with(0, `...${lines.at(-MOST_QUOTED_ROWS)}`)
      : lines;
  return shown.map((line, i) => (i === 0 ? label : '').padEnd(7) + line);
}

/** Keys as they are shown while they are set aside. */
export function spelled(inputs: readonly Typing[]): string {
  return inputs
    .map((input) =>
      input.kind === 'key' ? (SIGNS[input.key] ?? `<${input.key}>`) : input.text.replace(/\s/g, ' '),
    )
    .join('');
}
