import { Option } from '@commander-js/extra-typings';
import { EXPORT_FORMATS, keysOf, mapWriteOptions, type WriteOptions } from 'pcfile-core/internal';
import { choice } from '../command.ts';

const flagsByOption = mapWriteOptions(({ flag, answers }, name) => {
  const takers = keysOf(EXPORT_FORMATS).filter((format) => EXPORT_FORMATS[format].options?.includes(name));
  const help = takers.length > 0 ? `${flag.help} (${takers.join(', ')})` : flag.help;
  const usage: string = flag.value ? `--${name} <${flag.value}>` : `--${name}`;
  const on =
    flag.value && answers ? choice(usage, help, Object.values(answers).map(String)) : new Option(usage, help);
  return flag.off ? [on, new Option(`--no-${name}`, flag.off)] : [on];
});

/** The flags that say how a file is written. */
export const WRITE_FLAGS = Object.values(flagsByOption).flat();

/** Each of those flags has its option's name, and has checked its own value. */
export function writeOptionsIn(flags: Record<string, unknown>): WriteOptions {
  return mapWriteOptions((_, name) => flags[name]) as WriteOptions;
}
