import { EDITORS } from './editors.ts';
import { HISTORY_SCREENS } from './history-screens.ts';
import { LIST_SCREENS } from './list-screens.ts';
import { MENUS } from './menus.ts';
import { MERGE_SCREENS } from './merge-screens.ts';
import { RECORD_SCREENS } from './record-screens.ts';
import { TOOL_SCREENS } from './tool-screens.ts';
import { WINDOWS } from './windows.ts';

/** Every place, and the commands that work there. Keys, menus, help, hints and the palette all come from here. */
export const CONTEXTS = {
  ...MENUS,
  ...RECORD_SCREENS,
  ...LIST_SCREENS,
  ...HISTORY_SCREENS,
  ...MERGE_SCREENS,
  ...TOOL_SCREENS,
  ...EDITORS,
  ...WINDOWS,
};

export type ContextName = keyof typeof CONTEXTS;
export type CommandOf<Name extends ContextName> = Name extends ContextName
  ? keyof (typeof CONTEXTS)[Name]['commands'] & string
  : never;
