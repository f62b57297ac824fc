import { DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';

/** DOS keeps local time, to two seconds. */
export function dosTime(date: number, time: number): number {
  const [year, month, day] = [1980 + (date >> 9), ((date >> 5) & 15) - 1, date & 31];
  return new Date(year, month, day, time >> 11, (time >> 5) & 63, (time & 31) * 2).getTime();
}

export function dosText(bytes: Uint8Array, codePage = DEFAULT_CODE_PAGE): string {
  return loadCodePage(codePage).dosPage.decode(bytes);
}

/** A damaged name must not become a path when the file is copied out. */
export function plainName(name: string): string {
  return name.replace(/[\p{Cc}/\\:]|^\.{0,2}$/gu, '_');
}
