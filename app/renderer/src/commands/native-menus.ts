import type { NativeMenu } from '@pcfile/main/contract';
import { type Command, GLOBAL_COMMANDS } from './command.ts';
import { destinationsIn } from './destinations.ts';

const items = (commands: [string, Command][]) => commands.map(([id, { label }]) => ({ id, label }));

/** The first is the File menu and the last is Help. */
export function nativeMenus(): NativeMenu[] {
  const [master, utilities] = [destinationsIn('master'), destinationsIn('utilities')];
  const filing = ([id]: [string, Command]) => /^newWindow$|\.(import|export|files|back)$/.test(id);
  const helping = ([id]: [string, Command]) => /^(help|teach|palette|messages|about)$/.test(id);
  const everywhere = Object.entries(GLOBAL_COMMANDS);
  return [
    {
      label: 'File',
      items: items([...everywhere, ...master, ...utilities].filter(filing)).map((item) =>
        item.id === 'master.back' ? { ...item, label: 'Open another database' } : item,
      ),
    },
    { label: 'Database', items: items(master.filter((entry) => !filing(entry))) },
    {
      label: 'Utilities',
      items: items([
        ...utilities.filter((entry) => !filing(entry)),
        ...everywhere.filter((entry) => !helping(entry) && !filing(entry)),
      ]),
    },
    { label: 'Help', items: items(everywhere.filter(helping)) },
  ];
}
