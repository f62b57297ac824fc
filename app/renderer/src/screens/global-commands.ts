import { fit, wrapText } from 'pcfile-core/pure';
import { call, openWindow, peek } from '../bridge/call.ts';
import { type Command, type Context, type GlobalId, MENU_KEYS } from '../commands/command.ts';
import { allDestinations } from '../commands/destinations.ts';
import { commandsOf, keyName, keysIn } from '../commands/lookup.ts';
import { FILTER_KEYS, FORM_KEYS, TEXT_BOX_KEYS, TEXT_KEYS } from '../commands/text-keys.ts';
import { attempt } from '../dialogs/attempt.ts';
import { calculator } from '../dialogs/calculator.ts';
import { pick } from '../dialogs/pick.tsx';
import { READER_WIDTH, read } from '../dialogs/reader.tsx';
import { isOffered, type Place } from '../input/next-action.ts';
import { keyMode, pushFront, toggleInsert } from '../input/queue.ts';
import { say } from '../state/messages.ts';
import { keyOf, onThisKeyboard, screen, setAppearance, setScreen, userKeyboard } from '../state/store.ts';
import { printScreen } from './print/printer.tsx';
import { toggleRecording } from './smart-keys/recording.ts';

declare const __VERSION__: string;

const KEY_COLUMN = 22;

function help(context: Context, place: Place): Promise<void> {
  const keyboard = userKeyboard();
  const paragraph = (text?: string) => (text ? [...wrapText(onThisKeyboard(text), READER_WIDTH), ''] : []);
  const about = [...paragraph(place.about), ...(place.reference?.() ?? paragraph(context.about))];
  const keys = commandsOf(context).flatMap(([id, command]) => {
    const own = keysIn(command, keyboard).map((key) => keyName(key, keyboard.mac));
    if (!isOffered(context, id, place) || own.length === 0) return [];
    const names = wrapText(own.join(' '), KEY_COLUMN - 1);
    const words = wrapText(onThisKeyboard(command.help), READER_WIDTH - KEY_COLUMN);
    return Array.from(
      { length: Math.max(names.length, words.length) },
      (_, i) => fit(names[i] ?? '', KEY_COLUMN) + (words[i] ?? ''),
    );
  });
  return read(`Help: ${context.title}`, [...about, ...keys]);
}

async function palette(context: Context, place: Place): Promise<void> {
  const isMovement = (id: string, command: Command) =>
    [MENU_KEYS, TEXT_KEYS, FILTER_KEYS].some((keys) => Object.values(keys).includes(command)) ||
    [TEXT_BOX_KEYS.selectAll, FORM_KEYS.up, FORM_KEYS.down].includes(command) ||
    id === 'palette';
  const here = commandsOf(context).filter(
    ([id, command]) => isOffered(context, id, place) && !isMovement(id, command),
  );
  const { database, unsaved } = screen();
  const elsewhere = (database && unsaved === 0 ? allDestinations() : []).filter(
    ([, command]) =>
      !(command.writes && database?.readOnlyReason) && !here.some(([, own]) => own.label === command.label),
  );
  const entries = [...here, ...elsewhere];
  const lines = entries.map(
    ([id, command]) => fit(command.label, 52) + (id.includes('.') ? '' : keyOf(command)),
  );
  const chosen = entries[(await pick('Command palette', lines)) ?? -1];
  if (chosen) pushFront({ kind: 'command', id: chosen[0] });
}

const ACTIONS: Record<GlobalId, (context: Context, place: Place) => Promise<void> | void> = {
  help,
  palette,
  calculator: (_, place) => calculator(place),
  recordKeys: toggleRecording,
  printScreen,
  newWindow: () => openWindow(),
  openOutput: () => call('revealOutput', { inFolder: false }),
  showOutput: () => call('revealOutput', { inFolder: true }),
  messages: () =>
    read(
      'Earlier messages, newest first',
      screen()
        .earlierMessages.toReversed()
        .flatMap((text) => [...wrapText(text, READER_WIDTH), '']),
    ),
  about: () =>
    read('About PCFile Desktop', [
      `Version ${__VERSION__}`,
      'A keyboard-driven database manager for PC-File+ 3.0 databases.',
      '',
      'THIRD-PARTY-NOTICES.txt has the licences of all that is bundled.',
    ]),
  insertMode() {
    toggleInsert();
    say(keyMode().inserting ? 'Typing inserts.' : 'Typing overtypes.');
  },
  keySet() {
    const keys = userKeyboard().set === 'classic' ? 'standard' : 'classic';
    setAppearance({ ...screen().appearance, keys, typing: undefined });
    say(keys === 'classic' ? "The keys are now PC-File's." : 'The keys are now the Standard ones.');
    void peek('setAppearance', screen().appearance);
  },
  teach() {
    const appearance = { ...screen().appearance, teach: !screen().appearance.teach };
    setScreen({ appearance });
    say(appearance.teach ? onThisKeyboard('Teach mode is on. Alt+T turns it off.') : 'Teach mode is off.');
    void peek('setAppearance', appearance);
  },
};

const running = new Set<GlobalId>();

export async function runGlobal(id: GlobalId, context: Context, place: Place): Promise<void> {
  if (running.has(id)) return;
  running.add(id);
  await attempt(async () => ACTIONS[id](context, place)).finally(() => running.delete(id));
}
