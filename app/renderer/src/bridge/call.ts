import type { ArgumentsOf, CallName, DatabaseInfo, Failure, HostEvent, ValueOf } from '@pcfile/main/contract';
import type { RelatedChoice } from 'pcfile-core/pure';
import { dropLasting, notify, refuse } from '../state/messages.ts';
import { nothingFound, screen, setScreen } from '../state/store.ts';
import { bridge } from './connect.ts';

/** A refusal, from the main process or from a screen's own checks. */
export class Refusal extends Error {
  readonly failure: Failure;

  constructor(failure: Partial<Failure> & { message: string }) {
    super(failure.message);
    this.failure = { code: 'bad-value', retryable: false, ...failure };
  }
}

/** The screens, and what is typed in them, stay as they are. */
export function afterRestart({ message, database }: Extract<HostEvent, { kind: 'restarted' }>): void {
  if (database) setScreen({ database });
  refuse(message);
}

const fieldNames = (database?: DatabaseInfo | null) =>
  database?.definition.fields.map(({ name }) => name).join('\n');

async function send<Name extends CallName>(name: Name, args: ArgumentsOf<Name>): Promise<ValueOf<Name>> {
  const reply = await bridge.send(name, args);
  if (reply.database !== undefined) {
    const ours = name !== 'glance';
    const { database: was, justChanged: wasJustChanged } = screen();
    // A glance also tells of a linked database, which our own last change may have touched.
    const justChanged = ours
      ? reply.ok && reply.database?.path === was?.path
      : wasJustChanged && reply.database?.revision === was?.revision;
    // The list's view names fields. A saved one follows them, and can be opened again.
    if (fieldNames(reply.database) !== fieldNames(screen().database))
      setScreen({ view: nothingFound().view });
    setScreen({ database: reply.database ?? undefined, justChanged });
    if (ours) dropLasting();
  }
  notify(reply.notices ?? []);
  if (!reply.ok && reply.error.code === 'cancelled') setScreen({ cancelledJobs: screen().cancelledJobs + 1 });
  if (!reply.ok) throw new Refusal(reply.error);
  return reply.value as ValueOf<Name>;
}

/** Gives a file, or the list of databases, a window of its own. */
export async function openWindow(path?: string, codePage?: number, dropped?: boolean): Promise<void> {
  if (!(await call('newWindow', { path, codePage, dropped })))
    window.open(location.href, '_blank', 'popup,noopener');
}

let shouldRetry = async (_problem: string) => false;

/** The program says once who decides whether a call that met a failing disk is tried again. */
export function handleDiskTrouble(handler: typeof shouldRetry): void {
  shouldRetry = handler;
}

let mayGoWithoutUndo = async (_problem: string) => false;

/** The program says once who decides whether data is destroyed when that cannot be undone. */
export function handleMissingUndo(handler: typeof mayGoWithoutUndo): void {
  mayGoWithoutUndo = handler;
}

let chooseForRelated = async (_problem: string): Promise<RelatedChoice | undefined> => undefined;

/** The program says once who decides what becomes of related records. */
export function handleRelated(handler: typeof chooseForRelated): void {
  chooseForRelated = handler;
}

let mayRun = async (_name: CallName, _args: unknown) => true;

/** The program says once who may stop a call before it is sent. */
export function guardCalls(guard: typeof mayRun): void {
  mayRun = guard;
}

/** Asks the main process. Keys wait meanwhile. */
export async function call<Name extends CallName>(
  name: Name,
  args: ArgumentsOf<Name>,
): Promise<ValueOf<Name>> {
  if (!(await mayRun(name, args))) throw new Refusal({ code: 'cancelled', message: 'Nothing was changed.' });
  for (;;) {
    setScreen({ busy: true });
    try {
      return await send(name, args).finally(() => setScreen({ busy: false, progress: undefined }));
    } catch (error) {
      if (
        error instanceof Refusal &&
        error.failure.code === 'no-undo' &&
        (await mayGoWithoutUndo(error.message))
      ) {
        await call('needUndo', { needed: false });
        return call(name, args).finally(() => call('needUndo', { needed: true }));
      }
      if (error instanceof Refusal && error.failure.code === 'has-related' && !Object(args).related) {
        const related = await chooseForRelated(error.message);
        if (related) return call(name, { ...Object(args), related });
        throw new Refusal({ code: 'cancelled', message: 'Nothing was changed.' });
      }
      if (!(error instanceof Refusal && error.failure.retryable && (await shouldRetry(error.message))))
        throw error;
    }
  }
}

/** For what is only nice to have. It holds up no key, and a refusal gives undefined. */
export function peek<Name extends CallName>(
  name: Name,
  args: ArgumentsOf<Name>,
): Promise<ValueOf<Name> | undefined> {
  return send(name, args).catch((error: unknown) =>
    error instanceof Refusal ? undefined : Promise.reject(error),
  );
}
