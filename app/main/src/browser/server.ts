import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Opening } from '../api/host.ts';
import { rendererFile } from '../renderer-files.ts';
import { CoreWorker } from '../worker/core-worker.ts';
import { reveal } from './reveal.ts';

const MOST_BODY_BYTES = 32 * 2 ** 20;
/** Long enough for a page to be reloaded. */
const GRACE_MS = 4_000;

export interface BrowserHost {
  /** The secret comes after the `#`, which is the part of an address that a browser never sends. */
  address: string;
  /** Leads to `address`, once. Other users can read a browser's command line, so the secret must not be on it. */
  ticketAddress: string;
  ended: Promise<void>;
  end(): void;
}

function matches(given: unknown, secret: string): boolean {
  const bytes = Buffer.from(String(given));
  return bytes.length === secret.length && timingSafeEqual(bytes, Buffer.from(secret));
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request) {
    size += chunk.length;
    if (size > MOST_BODY_BYTES) return undefined;
    chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

/** Serves the page and the calls on the loopback address, until the last window closes. */
export async function serve(first: Opening): Promise<BrowserHost> {
  const secret = randomBytes(24).toString('hex');
  let ticket: string | undefined = randomBytes(24).toString('hex');
  const sessions = new Map<string, CoreWorker>();
  /** What to show in the window that a page is about to open. */
  let next: Opening | undefined;
  let closing: NodeJS.Timeout | undefined;
  const server = createServer({ noDelay: true });
  // Idle connections stay open, or a call could be lost on one that is just being closed.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  const end = async () => {
    await Promise.all([...sessions.values()].map((session) => session.end()));
    server.close();
    server.closeAllConnections();
  };

  /** A page keeps one request open to hear events. When that closes, the window is gone. */
  const openWindow = (id: string, response: ServerResponse) => {
    const opening = next ?? first;
    next = undefined;
    const session = new CoreWorker({
      emit(event) {
        if (!response.writableEnded) response.write(`${JSON.stringify(event)}\n`);
      },
      // The pause lets the reply to this call reach the page first.
      quit: async () => void setTimeout(() => response.end(), 100),
      reveal,
      startWith: async () => opening,
      async newWindow(wanted) {
        next = wanted;
        return false;
      },
      windowCount: async () => sessions.size,
    });
    sessions.set(id, session);
    clearTimeout(closing);
    response.on('close', async () => {
      await session.end();
      sessions.delete(id);
      clearTimeout(closing);
      // We end the stream only when the user quits. Otherwise the page may just be reloading.
      const delay = response.writableEnded ? 0 : GRACE_MS;
      if (sessions.size === 0) closing = setTimeout(end, delay).unref();
    });
    response
      .writeHead(200, { 'content-type': 'application/x-ndjson', 'cache-control': 'no-store' })
      .write('\n');
  };

  const answer = async (request: IncomingMessage, response: ServerResponse) => {
    const { headers, method, url = '' } = request;
    const refuse = (status: number, why: string) =>
      response.writeHead(status, { 'content-type': 'text/plain' }).end(why);
    if (headers.host !== host) return refuse(403, 'Foreign host.');
    if ((headers.origin ?? `http://${host}`) !== `http://${host}`) return refuse(403, 'Foreign origin.');
    if (method === 'GET') {
      if (ticket && matches(url.slice(1), ticket)) {
        ticket = undefined;
        return response.writeHead(302, { location: `/#${secret}` }).end();
      }
      const file = await rendererFile(url.split('?')[0] ?? '');
      return file ? response.writeHead(200, file.headers).end(file.body) : refuse(404, 'Not found.');
    }
    if (method !== 'POST' || !matches(headers['x-pcfile-secret'], secret))
      return refuse(403, 'The secret is missing or wrong.');
    const id = String(headers['x-pcfile-window']);
    const session = sessions.get(id);
    if (url === '/events' && !session) return openWindow(id, response);
    if (!session || !url.startsWith('/call/')) return refuse(404, 'No such window or call.');
    const reply = await session.dispatch(url.slice('/call/'.length), await readJson(request));
    return response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify(reply));
  };
  server.on('request', (request, response) => answer(request, response).catch(() => response.destroy()));

  return {
    address: `http://${host}/#${secret}`,
    ticketAddress: `http://${host}/${ticket}`,
    ended: once(server, 'close').then(() => {}),
    end,
  };
}
