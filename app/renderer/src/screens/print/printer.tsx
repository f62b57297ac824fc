import { overlay, PAPERS, type PaperPage, pageSetter } from 'pcfile-core/pure';
import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { call } from '../../bridge/call.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { shiftOf } from '../../grid/cells.ts';
import { say } from '../../state/messages.ts';
import { shownSize } from '../../state/size.ts';
import { screen, setScreen } from '../../state/store.ts';
import { PAPER_FONT, paperBlock } from './paper-block.tsx';

/**
 * The system's print window starts from the printer's own paper, whatever Electron passes to it.
 * On Windows the choices are out of sight in another window, so there it waits for the user to read them.
 */
async function saysWhatToChoose(paper: keyof typeof PAPERS, turned: boolean): Promise<boolean> {
  const name = paper === 'a4' ? 'A4' : 'Letter';
  if (!navigator.userAgent.includes('Windows')) {
    say(`To print true to size, choose ${name} paper and a scale of 100%.`);
    return true;
  }
  return confirm('Open the print window?', [
    "Windows starts from the printer's own settings. Choose these there, under Preferences or More settings:",
    '',
    `Paper: ${name}`,
    `Orientation: ${turned ? 'Landscape' : 'Portrait'}`,
    'Scale: 100%, not fitted to the page',
    '',
    'With others, labels miss their places and lines may be cut off.',
  ]);
}

/** Opens the system's print window. `width` and `height` are in points. */
export async function printOut(width: number, height: number, pages: ReactNode[]): Promise<void> {
  const paper = Math.min(width, height) === PAPERS.letter[0] ? 'letter' : 'a4';
  const turned = width > height;
  if (screen().desktop && !(await saysWhatToChoose(paper, turned))) return;
  const rules = new CSSStyleSheet();
  rules.replaceSync(`@page { size: ${width}pt ${height}pt; margin: 0 }`);
  document.adoptedStyleSheets = [rules];
  await document.fonts.load(PAPER_FONT);
  // A point less than the paper, so that rounding never spills onto an empty page.
  const size = { width: `${width}pt`, height: `${height - 1}pt` };
  const printout = [...pages.entries()].map(([number, page]) => (
    <div key={number} className="paper" style={size}>
      {page}
    </div>
  ));
  flushSync(() => setScreen({ printout }));
  await Promise.all([...document.images].map((image) => image.decode()));
  if (screen().desktop) await call('print', { paper, turned });
  else window.print();
}

export async function printPages(pages: readonly PaperPage[]): Promise<void> {
  const [first] = pages;
  await document.fonts.load(PAPER_FONT);
  const ruler = document.createElement('canvas').getContext('2d');
  if (ruler) ruler.font = PAPER_FONT;
  const blocksOf = ({ blocks }: PaperPage) => blocks.map((block) => paperBlock(block, ruler));
  if (first) await printOut(first.width, first.height, pages.map(blocksOf));
}

export function printScreen(): Promise<void> {
  const { columns, rows } = shownSize();
  const lines = new Array<string>(rows).fill('');
  for (const element of document.querySelectorAll<HTMLElement>('.screen [data-row]')) {
    const { dataset, textContent } = element;
    const row = Number(dataset.row) - 1;
    lines[row] = overlay(lines[row] ?? '', Number(dataset.column) - 1 + shiftOf(element), textContent ?? '');
  }
  return printPages([pageSetter(screen().paper, columns, Math.max(rows, 66))(lines)]);
}
