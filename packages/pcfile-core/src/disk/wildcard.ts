import { Attribute } from './disk.ts';

/** File names compare in any letter case, and macOS may store accents decomposed. */
export function foldName(name: string): string {
  return name.normalize('NFC').toUpperCase();
}

function matches(pattern: string, name: string): boolean {
  let p = 0;
  let star = -1;
  let resume = 0;
  for (let n = 0; n < name.length; ) {
    if (pattern[p] === '*') {
      star = p++;
      resume = n;
    } else if (pattern[p] === '?' || pattern[p] === name[n]) {
      p++;
      n++;
    } else if (star < 0) return false;
    else {
      p = star + 1;
      n = ++resume;
    }
  }
  return /^\**$/.test(pattern.slice(p));
}

/** As in DOS, `*.*` and `NAME.*` also match a name with no dot. */
export function matchesWildcard(pattern: string, name: string): boolean {
  const [wanted, given] = [foldName(pattern), foldName(name)];
  return matches(wanted, given) || (!given.includes('.') && matches(wanted, `${given}.`));
}

const ONLY_WHEN_ASKED = Attribute.hidden | Attribute.system | Attribute.volumeLabel | Attribute.directory;

export function matchesAttributes(attributes: number, asked: number): boolean {
  return (attributes & ONLY_WHEN_ASKED & ~asked) === 0;
}
