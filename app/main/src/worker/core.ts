// The thread on which one window's calls run.
import { parentPort, workerData } from 'node:worker_threads';
import { Dispatcher } from '../api/dispatcher.ts';
import type { FromWorker, Request, Services, ToWorker, WorkerData } from './messages.ts';

const { desktop, cancelledUpTo }: WorkerData = workerData;
const post = (message: FromWorker) => parentPort?.postMessage(message);

/** Our requests to the main thread that it has not answered yet, by number. */
const unserved = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let requests = 0;

/** A function that has the main thread perform one of the host's services. */
function remote<Name extends keyof Services>(service: Name): Services[Name] {
  const ask = (...args: unknown[]) =>
    new Promise((resolve, reject) => {
      unserved.set(++requests, { resolve, reject });
      post({ kind: 'serve', id: requests, service, args });
    });
  return ask as Services[Name];
}

const dispatcher = new Dispatcher({
  emit: (event) => post({ kind: 'event', event }),
  quit: remote('quit'),
  reveal: remote('reveal'),
  startWith: remote('startWith'),
  newWindow: remote('newWindow'),
  windowCount: remote('windowCount'),
  desktop: desktop
    ? {
        chooseFile: remote('chooseFile'),
        setMenus: remote('setMenus'),
        opened: remote('opened'),
        locale: remote('locale'),
        region: remote('region'),
        print: remote('print'),
      }
    : undefined,
});

function answer(request: Request, cancelled: () => boolean) {
  if (request.kind === 'call') return dispatcher.dispatch(request.name, request.args, cancelled);
  return request.kind === 'resume' ? dispatcher.resume(request.bookmark, cancelled) : dispatcher.end();
}

parentPort?.on('message', async (message: ToWorker) => {
  const { id } = message;
  if (message.kind !== 'served') {
    const reply = await answer(message, () => Atomics.load(cancelledUpTo, 0) >= id);
    return post({ kind: 'reply', id, reply, bookmark: dispatcher.bookmark });
  }
  if (message.problem === undefined) unserved.get(id)?.resolve(message.value);
  else unserved.get(id)?.reject(new Error(message.problem));
  unserved.delete(id);
});
