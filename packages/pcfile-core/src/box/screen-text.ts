import { basename } from 'node:path';
import { readDosText } from '../database/settings/dos-text-file.ts';
import { codebookLines } from '../definition/codebook.ts';
import { PcFileError } from '../errors.ts';
import { withGlyphs } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { LIMITS, SCREEN_COLUMNS } from '../format/limits.ts';
import type { ScreenLayout } from '../screen/layout.ts';
import { overlay } from '../text.ts';
import type { OpenedDatabase } from './opened.ts';
import { inPlainNames, type Snapshot } from './snapshot.ts';

const MOST_ROWS = 200;

/** Each field is a run of underscores. */
export function drawnScreen({ pictures, places }: ScreenLayout): string[] {
  return pictures.flatMap((picture, page) => {
    const lines = [...picture];
    for (const { row, column, cells } of places.filter((place) => place.page === page)) {
      if (row < LIMITS.firstRow || row > MOST_ROWS || column < 1 || column > SCREEN_COLUMNS) continue;
      for (let [line, from, left] = [row - LIMITS.firstRow, column - 1, cells]; left > 0; line++, from = 0) {
        const run = Math.min(left, SCREEN_COLUMNS - from);
        lines[line] = overlay(lines[line] ?? '', from, '_'.repeat(run));
        left -= run;
      }
    }
    const drawn = Array.from(lines, (line = '') => line.trimEnd());
    return [...drawn.slice(0, drawn.findLastIndex(Boolean) + 1), ''];
  });
}

const heading = (title: string) => [title, '='.repeat(Math.min(SCREEN_COLUMNS, title.length)), ''];

/** What a database's fields mean: its entry screen, its rules, and the reports and letters beside it. */
export function screenText(disk: Snapshot, opened: OpenedDatabase): string {
  const page = loadCodePage(opened.codePage.number);
  const formats = opened.formats().flatMap((path) => {
    try {
      return ['', ...heading(basename(path)), ...readDosText(disk, path, page).trimEnd().split('\n')];
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return ['', ...heading(basename(path)), inPlainNames(error)];
    }
  });
  const lines = [
    ...heading(`Entry screen of ${disk.name}`),
    ...opened.screen(),
    ...codebookLines(disk.name, opened),
    ...formats,
  ];
  // Printer codes become the glyphs that DOS showed, so that the file is safe to print on a terminal.
  return `${lines.map(withGlyphs).join('\n')}\n`;
}
