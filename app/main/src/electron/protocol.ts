import { protocol } from 'electron';
import { rendererFile } from '../renderer-files.ts';
import { APP_URL } from './channels.ts';

/** Must run before the app is ready. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: 'app', privileges: { standard: true, secure: true, codeCache: true } },
  ]);
}

export function setupProtocol(): void {
  protocol.handle('app', async ({ url }) => {
    const file = url.startsWith(APP_URL) ? await rendererFile(new URL(url).pathname) : undefined;
    return file
      ? new Response(file.body, { headers: file.headers })
      : new Response('Not found.', { status: 404 });
  });
}
