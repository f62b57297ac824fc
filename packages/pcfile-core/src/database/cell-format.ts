import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

let library: typeof import('numfmt') | undefined;

/** It is slow to load, so it waits for the first use. A bundle has a copy in a folder beside its own. */
function loadLibrary(): typeof import('numfmt') {
  const bundled = join(fileURLToPath(import.meta.url), '../../libraries/numfmt.cjs');
  return createRequire(import.meta.url)(existsSync(bundled) ? bundled : 'numfmt');
}

/** A value in a spreadsheet's number format. Undefined if the format is none. */
export function formatCell(format: string, value: number | string): string | undefined {
  library ??= loadLibrary();
  if (!library.isValidFormat(format)) return undefined;
  // Without its 29 February 1900, Excel's count of days is right for earlier dates too.
  return library.format(format, value, { leap1900: false, nbsp: false });
}
