import type { Bridge, HostEvent, Reply } from '@pcfile/main/contract';

type PageBridge = Bridge & { pathOf?(file: File): string };

declare global {
  interface Window {
    /** Put there by Electron's preload script. */
    pcfile?: PageBridge;
  }
}

const GONE: Reply = {
  ok: false,
  error: {
    code: 'internal',
    message: 'The program behind this window has stopped. Start it again.',
    retryable: false,
  },
};

async function readEvents(
  body: NonNullable<Response['body']>,
  take: (event: HostEvent) => void,
): Promise<void> {
  const reader = body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    const lines = (rest + piece.value).split('\n');
    rest = lines.pop() ?? '';
    for (const line of lines.filter(Boolean)) take(JSON.parse(line));
  }
}

function browserBridge(): PageBridge {
  const headers = { 'x-pcfile-secret': location.hash.slice(1), 'x-pcfile-window': crypto.randomUUID() };
  const post = (path: string, body?: string) => fetch(path, { method: 'POST', headers, body });
  const events = post('/events');
  return {
    send: (name, args) =>
      events
        .then(() => post(`/call/${name}`, JSON.stringify(args)))
        .then((response): Promise<Reply> => response.json())
        .catch(() => GONE),
    // The next call reports a lost connection, so the end of the stream needs no word.
    listen: (listener) => void events.then(({ body }) => body && readEvents(body, listener)).catch(() => {}),
  };
}

export const bridge: PageBridge = window.pcfile ?? browserBridge();
