import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { RENDERER_FOLDER } from './paths.ts';

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
  '.ttf': 'font/ttf',
};

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** A file of the built page. The pattern admits no path that could leave its folder. */
export async function rendererFile(pathname: string) {
  const name = pathname === '/' ? 'index.html' : /^\/((assets\/)?\w[\w-]*\.\w+)$/.exec(pathname)?.[1];
  const type = name && TYPES[extname(name)];
  const body = type && (await readFile(join(RENDERER_FOLDER, name)).catch(() => undefined));
  if (!body) return undefined;
  const headers = {
    'content-type': type,
    'content-security-policy': POLICY,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
  };
  return { body, headers };
}
