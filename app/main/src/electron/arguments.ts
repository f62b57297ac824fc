import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Opening } from '../api/host.ts';

/** An unpackaged Electron has the app's folder as its first argument. Chromium adds switches of its own. */
export function openingOf(argv: readonly string[], folder: string, packaged: boolean): Opening {
  const words = argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const file = words[packaged ? 0 : 1];
  const codePage = argv.map((argument) => /^--codepage=(\d+)$/.exec(argument)?.[1]).find(Boolean);
  // A Linux file manager may pass a URL.
  const path = file?.startsWith('file://') ? fileURLToPath(file) : file && resolve(folder, file);
  return { path, codePage: codePage ? Number(codePage) : undefined };
}

const sentOpening = z.object({ path: z.string().optional(), codePage: z.number().optional() }).catch({});

export function openingSent(data: unknown): Opening {
  return sentOpening.parse(data);
}
