import * as z from 'zod/mini';
import { PcFileError } from '../errors.ts';

/** The object in one of our own JSON files, of `version` or an earlier one; undefined when it is not one. */
export function parseVersioned(
  bytes: Uint8Array,
  version: number,
  file: string,
): Record<string, unknown> | undefined {
  let parsed: unknown;
  try {
    parsed = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return undefined;
  }
  if (typeof parsed !== 'object' || !parsed || !('version' in parsed)) return undefined;
  if (typeof parsed.version === 'number' && parsed.version <= version) return { ...parsed };
  throw newerVersion(file);
}

export function newerVersion(file: string): PcFileError {
  return new PcFileError('bad-file', `${file} is from a newer PCFile Desktop. Upgrade to use it.`);
}

export function encodeVersioned(value: object, version: number): Uint8Array {
  return Buffer.from(`${JSON.stringify({ version, ...value })}\n`);
}

/** One kind of our JSON files. It is read in `version` or an earlier one, and is written in `version`. */
export function jsonFormat<Value extends object>(version: number, schema: z.core.$ZodType<Value>) {
  return {
    /** Undefined for a damaged file. One from a newer release is refused, so that it is not overwritten. */
    parse: (bytes: Uint8Array, file: string): Value | undefined =>
      z.safeParse(schema, parseVersioned(bytes, version, file)).data,
    encode: (value: Value): Uint8Array => encodeVersioned(value, version),
  };
}
