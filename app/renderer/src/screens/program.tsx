import { messageOf } from 'pcfile-core/pure';
import {
  call,
  guardCalls,
  handleDiskTrouble,
  handleMissingUndo,
  handleRelated,
  peek,
  Refusal,
} from '../bridge/call.ts';
import { nativeMenus } from '../commands/native-menus.ts';
import { tell } from '../dialogs/attempt.ts';
import { approve, askRetry, interrupt } from '../dialogs/confirm.tsx';
import { Text } from '../grid/Text.tsx';
import { watchForChanges } from '../input/glance.ts';
import { type Destination, Jump } from '../input/jump.ts';
import { handleGlobalCommands } from '../input/next-action.ts';
import { withScreen } from '../state/layers.ts';
import { refuse } from '../state/messages.ts';
import { screen, setAppearance, setScreen } from '../state/store.ts';
import { wholeBox } from './box/box.tsx';
import { runGlobal } from './global-commands.ts';
import { masterMenu } from './master/master-menu.tsx';
import { openPath } from './picker/open-path.ts';
import { chooseDatabase } from './picker/picker.ts';
import { askAboutRelated } from './related/question.ts';
import { strayGuard } from './stray-guard.ts';

function showLast(text: string): Promise<never> {
  setScreen({ hints: [], lesson: '', message: undefined });
  return withScreen((stage) => {
    stage.show(<Text row={12} column={Math.max(1, 41 - (text.length >> 1))} text={text} role="alert" />);
    return new Promise(() => {});
  });
}

/** The whole program: the list of databases, and the Master Menu of whichever is open. */
export async function runProgram(): Promise<void> {
  handleDiskTrouble(askRetry);
  handleMissingUndo((problem) => interrupt('Go ahead without undo?', [problem]));
  handleRelated(askAboutRelated);
  handleGlobalCommands(runGlobal);
  const start = await peek('start', { language: navigator.language });
  if (!start) return showLast('This address is out of date. Start PCFile Desktop again.');
  const { appearance, separator, desktop, paper, path, codePage, dropped, locale } = start;
  guardCalls(strayGuard(start.changing, approve));
  setAppearance(appearance);
  setScreen({ separator, desktop, locale, paper });
  if (desktop) void peek('setMenus', { menus: nativeMenus() });
  void watchForChanges();
  let { folder } = start;
  let next: Destination | undefined = path ? { path, codePage, dropped } : undefined;
  for (;;) {
    const destination: Destination | undefined = next;
    next = undefined;
    try {
      const opened = destination?.path && (await openPath(destination.path, folder, destination.codePage));
      folder = opened || folder;
      if (opened && destination?.dropped) await wholeBox(opened);
      if (!screen().database && !(await chooseDatabase(folder))) break;
      folder = screen().database?.folder ?? folder;
      await masterMenu(destination?.command);
      await call('close', {});
    } catch (error) {
      if (error instanceof Jump) next = error.to;
      else if (error instanceof Refusal) await tell(error).catch(() => {});
      else {
        console.error(error);
        refuse(`Something went wrong on the screen: ${messageOf(error)}`);
        // If it goes wrong again at once, the page must still be able to paint.
        await new Promise((resume) => setTimeout(resume, 200));
      }
    }
  }
  await peek('quit', {});
  if (!desktop) window.close();
  return showLast('PCFile Desktop has ended. You can close this window.');
}
