import { call, Refusal } from '../bridge/call.ts';
import { GLOBAL_COMMANDS } from '../commands/command.ts';
import { clippedLeft } from '../grid/cells.ts';
import { say } from '../state/messages.ts';
import { keyOf, openDatabase } from '../state/store.ts';
import { askOne, type Question } from './ask.tsx';
import { confirm } from './confirm.tsx';

function outputFolder(): string {
  const { folder, container } = openDatabase();
  return container?.folder ?? folder;
}

export function pathQuestion(label: string, name: string, folder = outputFolder()): Question {
  return {
    label,
    value: name,
    length: 1_000,
    help: `A name, or a whole path. A name goes in ${folder.length > 110 ? 'the same folder' : folder}`,
  };
}

export async function typedPath(typed: string, folder = outputFolder()) {
  if (!typed.trim()) throw new Refusal({ message: 'Type a name.' });
  return call('locate', { folder, typed: typed.trim() });
}

/** `stem`, or that with a number, such that no file has it with any of these extensions. */
export async function unusedStem(stem: string, extensions: readonly string[]): Promise<string> {
  for (let n = 1; ; n++) {
    const name = n === 1 ? stem : `${stem}-${n}`;
    const found = await Promise.all(extensions.map((extension) => typedPath(`${name}.${extension}`)));
    if (found.every(({ kind }) => kind === 'missing')) return name;
  }
}

/** The path to write, with `extension` if it has none. Undefined if it exists and the user wants it kept. */
export async function outputPath(
  typed: string,
  extension: string,
  folder?: string,
  anyExtension = /\.[a-z]\w* *$/i,
): Promise<string | undefined> {
  const { path, kind } = await typedPath(
    anyExtension.test(typed) || !typed.trim() ? typed : `${typed.trim()}.${extension}`,
    folder,
  );
  if (kind === 'folder') throw new Refusal({ message: `${path} is a folder.` });
  return kind === 'missing' || (await confirm('That file exists. Replace it?')) ? path : undefined;
}

export function askOutput<Result>(
  title: string,
  name: string,
  write: (path: string) => Promise<Result>,
  folder?: string,
) {
  return askOne(title, pathQuestion('File', name, folder), async (typed) => {
    const path = await outputPath(typed, name.split('.').at(-1) ?? '', folder);
    return path === undefined ? undefined : { path, result: await write(path) };
  });
}

/** Asks where a new database is to go, and refuses a name that is taken. */
export function askNewDatabase(
  title: string,
  name: string,
  folder = outputFolder(),
): Promise<string | undefined> {
  return askOne(title, pathQuestion('Name', name, folder), async (typed) =>
    call('checkNewName', { path: (await typedPath(typed, folder)).path }),
  );
}

/** Tells of a file that was just written, and of the keys that open it. */
export function sayWritten(what: string, path: string): void {
  const [open, show] = [GLOBAL_COMMANDS.openOutput, GLOBAL_COMMANDS.showOutput].map(keyOf);
  say(
    `${what} to ${clippedLeft(path, 60)}. ${open ? `${open} opens it, ${show} its folder.` : 'The palette can open it.'}`,
  );
}
