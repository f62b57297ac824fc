import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { create } from 'fontkit';

interface Glyph {
  id: number;
  advanceWidth: number;
  codePoints: number[];
}

/** What is used here of a font as fontkit reads it. */
export interface Face {
  postscriptName: string | null;
  unitsPerEm: number;
  ascent: number;
  characterSet: number[];
  directory: { tables: Record<string, unknown> };
  'OS/2'?: { fsType: { noEmbedding: boolean; bitmapOnly: boolean } };
  hasGlyphForCodePoint(code: number): boolean;
  glyphForCodePoint(code: number): Glyph;
  layout(
    text: string,
    features: string[],
    script: undefined,
    language: undefined,
    direction: 'ltr' | 'rtl',
  ): { glyphs: Glyph[]; positions: { xAdvance: number; xOffset: number; yOffset: number }[] };
}

export function fontFolders(platform = process.platform, env = process.env, home = homedir()): string[] {
  if (platform === 'win32')
    return [
      join(env.WINDIR ?? 'C:\\Windows', 'Fonts'),
      join(env.LOCALAPPDATA ?? join(home, 'AppData', 'Local'), 'Microsoft', 'Windows', 'Fonts'),
    ];
  if (platform === 'darwin') return ['/System/Library/Fonts', '/Library/Fonts', join(home, 'Library/Fonts')];
  const own = join(env.XDG_DATA_HOME || join(home, '.local/share'), 'fonts');
  return ['/usr/share/fonts', '/usr/local/share/fonts', own, join(home, '.fonts')];
}

/** The files that tend to hold a script on the three systems. They are only tried first: coverage decides. */
const LIKELY: [script: RegExp, file: RegExp][] = [
  [/\p{sc=Hangul}/u, /cjk|malgun|gothicneo|nanum/i],
  [/[\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Han}\uff00-\uffef]/u, /cjk|msyh|yugoth|hiragino|heiti|wqy/i],
  [/\p{sc=Thai}/u, /thai|leelaw|thonburi/i],
  [/\p{scx=Devanagari}/u, /devanagari|nirmala|kohinoor/i],
  [/\p{sc=Arabic}/u, /arabic|segoeui\.|geeza/i],
  [/\p{sc=Hebrew}/u, /hebrew|segoeui\.|arialhb/i],
];
const STYLED = /bold|italic|oblique|light|thin|black|medium|condensed|(bd|bi)\.\w+$/i;

function fontFiles(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(tt[fc]|ot[fc])$/i.test(name) && !/lastresort/i.test(name))
      .sort()
      .map((name) => join(folder, name));
  } catch {
    return [];
  }
}

export function facesIn(path: string): Face[] {
  const read = create(readFileSync(path)) as unknown as Face | { fonts: Face[] };
  return 'fonts' in read ? read.fonts : [read];
}

/** It has plain outlines, and its maker lets a document hold them. */
function isEmbeddable(face: Face): boolean {
  const [{ tables }, rights] = [face.directory, face['OS/2']?.fsType];
  const coloured = tables.sbix || tables.COLR || tables.CBDT;
  return Boolean(tables.glyf || tables['CFF ']) && !coloured && !rights?.noEmbedding && !rights?.bitmapOnly;
}

/** The same Han character is drawn differently from country to country. A collection has a face for each. */
function regionalFace(): RegExp {
  const { locale } = new Intl.DateTimeFormat().resolvedOptions();
  if (/^zh-(TW|HK|Hant)/.test(locale)) return /tc-/i;
  return locale.startsWith('ja') ? /jp-/i : locale.startsWith('ko') ? /kr-/i : /sc-/i;
}

export function covers(face: Face, codes: readonly number[]): boolean {
  return codes.every((code) => face.hasGlyphForCodePoint(code));
}

/** Finds an installed font that has some characters. Of a file that lacks them, only its coverage stays in memory. */
export function fontFinder(folders: readonly string[]): (codes: number[]) => Face | undefined {
  let files: string[] | undefined;
  const coverage = new Map<string, Uint32Array[]>();
  const faceIn = (path: string, codes: number[]) => {
    if (coverage.get(path)?.some((has) => codes.every((code) => has.includes(code))) === false) return;
    try {
      const faces = facesIn(path).filter(isEmbeddable);
      const able = faces.filter((face) => covers(face, codes));
      const regional = able.length > 1 ? regionalFace() : undefined;
      if (able.length > 0) return able.find((face) => regional?.test(face.postscriptName ?? '')) ?? able[0];
      if (!coverage.has(path))
        coverage.set(
          path,
          faces.map((face) => Uint32Array.from(face.characterSet)),
        );
    } catch {
      // A damaged or unreadable font has nothing.
      coverage.set(path, []);
    }
    return undefined;
  };
  return (codes) => {
    files ??= folders.flatMap(fontFiles);
    const likely = LIKELY.find(([script]) => script.test(String.fromCodePoint(...codes)))?.[1];
    const rank = (name: string) =>
      (likely?.test(name) ? 0 : 4) + (STYLED.test(name) ? 2 : 0) + (/serif|looped/i.test(name) ? 1 : 0);
    for (const path of files.toSorted((a, b) => rank(basename(a)) - rank(basename(b)))) {
      const face = faceIn(path, codes);
      if (face) return face;
    }
    return undefined;
  };
}
