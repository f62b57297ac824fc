import { Editor, type Remembered, type Surroundings } from '../editing/editor.ts';
import type { EntryRules } from '../editing/entry-rules.ts';
import { refuse, say } from '../state/messages.ts';
import { screen, setScreen, userKeyboard } from '../state/store.ts';
import { keyMode, toggleInsert } from './queue.ts';

export function remember(text: string, isNumber = false): void {
  setScreen({ remembered: { text, isNumber } });
}

export const THIS_WINDOW: Surroundings = {
  keyMode,
  ownMode: () => ({ set: userKeyboard().set, inserting: screen().inserting }),
  windows: /Windows/.test(navigator.userAgent),
  remembered: () => screen().remembered ?? { text: '', isNumber: false },
  remember: (remembered: Remembered) => setScreen({ remembered }),
  toggleInsert,
  say,
  refuse,
};

/** An editor that takes this window's keys, and speaks on its message line. */
export class FormState extends Editor {
  constructor(rules: readonly EntryRules[], initial: readonly string[], options: { record?: boolean } = {}) {
    super(rules, initial, options, THIS_WINDOW);
  }
}
