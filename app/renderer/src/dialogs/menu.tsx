import { at, SCREEN_COLUMNS } from 'pcfile-core/pure';
import { type Command, type Context, MENU_KEYS } from '../commands/command.ts';
import type { MENUS } from '../commands/menus.ts';
import { CONTEXTS, type CommandOf } from '../commands/table.ts';
import { FOOTER_ROWS, moved } from '../grid/cells.ts';
import { List } from '../grid/List.tsx';
import { Text } from '../grid/Text.tsx';
import { boxFor, type Placement, Window } from '../grid/Window.tsx';
import { isOffered, nextAction } from '../input/next-action.ts';
import { withWindow } from '../state/layers.ts';
import { refuse } from '../state/messages.ts';
import { shownSize } from '../state/size.ts';
import { screen } from '../state/store.ts';

interface MenuOptions<Id> {
  hidden?: readonly Id[];
  /** The line that is highlighted first. */
  start?: Id;
  /** Takes the place of some lines' labels. */
  labels?: Partial<Record<Id & string, string>>;
  placement?: Placement;
}

const isLetter = (key: string) => key.length === 1;

/** Lines are the commands that have a letter, with the way back last. */
function itemsOf(context: Context, hidden: readonly string[]): [string, Command][] {
  return Object.entries(context.commands)
    .filter(([id, { keys }]) => keys.some(isLetter) && isOffered(context, id, { hidden }))
    .sort(([a], [b]) => rank(a) - rank(b));
}

function rank(id: string): number {
  return ['pageDown', 'pageUp', 'back'].indexOf(id);
}

/** `/EXPERT` menus: only the letters, and the highlighted line's words. */
function OneLine({
  title,
  items,
  lines,
  current,
}: {
  title: string;
  items: [string, Command][];
  lines: string[];
  current: number;
}) {
  const letters = `${title.replace(/\??$/, ':')} ${items.map(([, { keys }]) => keys.find(isLetter)).join(' ')} `;
  const box = { row: 22, column: letters.length + 1, width: SCREEN_COLUMNS - letters.length, height: 1 };
  return (
    <div className="window">
      <Text row={22} column={1} text={letters} className="solid" />
      <List box={box} name={title} lines={lines} current={current} menu />
    </div>
  );
}

let planned = new Map<string, string>();

/** Runs `work` with some menus answered beforehand, as when the palette has named a command inside them. */
export async function withChoices(
  choices: [menu: string, id: string][],
  work: () => Promise<unknown>,
): Promise<void> {
  planned = new Map(choices);
  await work().finally(() => planned.clear());
}

export function isPlanned(name: keyof typeof MENUS): boolean {
  return planned.has(name);
}

/** Shows a menu of the command table, and gives the command chosen. */
export function menu<Name extends keyof typeof MENUS>(
  name: Name,
  options: MenuOptions<CommandOf<Name>> = {},
): Promise<CommandOf<Name>> {
  const context: Context = CONTEXTS[name];
  const { hidden = [], labels = {} }: MenuOptions<string> = options;
  const chosenBefore = planned.get(name);
  planned.delete(name);
  if (chosenBefore && isOffered(context, chosenBefore, { hidden }))
    return Promise.resolve(chosenBefore as CommandOf<Name>);
  if (chosenBefore) refuse(`"${context.commands[chosenBefore]?.label}" does not apply here.`);
  const items = itemsOf(context, hidden);
  const functionKey = ({ keys }: Command) => keys.find((key) => /^F\d/.test(key));
  const keyWidth = items.some(([, command]) => functionKey(command)) ? 3 : 0;
  const lines = items.map(
    ([id, command]) =>
      ` ${(functionKey(command) ?? '').padEnd(keyWidth)}${command.keys.find(isLetter)}  ${labels[id] ?? command.label} `,
  );
  const width = Math.min(74, Math.max(context.title.length + 4, ...lines.map((line) => line.length)));
  // A long menu scrolls, so that its frame never hides the message of what was just done.
  const height = Math.min(lines.length, shownSize().rows - FOOTER_ROWS - 2);
  const box = boxFor(width, height, options.placement ?? 'low');
  let current = Math.max(
    0,
    items.findIndex(([id]) => id === options.start),
  );
  return withWindow(async (stage) => {
    for (;;) {
      stage.show(
        screen().database?.profile.expert ? (
          <OneLine title={context.title} items={items} lines={lines} current={current} />
        ) : (
          <Window box={box} title={context.title} role="group">
            <List box={box} name={context.title} lines={lines} current={current} menu />
          </Window>
        ),
      );
      const action = await nextAction(name, { hidden, about: at(items, current)[1].help });
      const { id } = action;
      if (action.kind === 'point' || id === 'choose') {
        const [chosen] = items[action.kind === 'point' ? action.target : current] ?? [];
        if (chosen) return chosen as CommandOf<Name>;
      } else if (id === 'up' || id === 'down')
        current = (current + (id === 'up' ? items.length - 1 : 1)) % items.length;
      else if (id && (!(id in MENU_KEYS) || items.some(([item]) => item === id))) return id;
      else current = moved(id, current, items.length, items.length);
    }
  });
}
