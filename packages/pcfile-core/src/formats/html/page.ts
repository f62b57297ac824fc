import { Parser } from 'htmlparser2';
import type { Job } from '../../job.ts';
import { checkNesting, INPUT_LIMITS, pastLimit, type TableSource } from '../table/table.ts';
import type { TextFile } from '../table/text-file.ts';
import type { PageStyles } from './page-styles.ts';

/** An element, and how the text in it is shown. */
export interface Element {
  name: string;
  /** It takes no room on the page. */
  gone: boolean;
  /** It takes its room, but shows nothing. */
  invisible: boolean;
  inControl: boolean;
  keepsLines: boolean;
  shifted?: 'sup' | 'sub';
}

export interface PageListener {
  open(element: Element, attributes: Record<string, string>): void;
  close(element: Element): void;
  text(text: string, within: Element): void;
  /** The file has ended. Elements that are still open get no `close`. */
  end?(): void;
}

export interface Page {
  source: TableSource;
  file: TextFile;
  styles: PageStyles;
  /** Excel puts the end of a text that is wider than its column into a hidden span. */
  byExcel: boolean;
}

/** LibreOffice writes a cell's comment into the cell, as a `comment`. */
const NEVER_TEXT =
  /^(script|style|template|noscript|title|select|datalist|iframe|object|video|audio|canvas|rp|comment)$/;
const ROW_HOLDER = /^(table|thead|tbody|tfoot)$/;
const PAGE: Element = { name: '', gone: false, invisible: false, inControl: false, keepsLines: false };

/** A row or a cell ends whatever was left open in the one before it. */
function parentOf(name: string, open: readonly Element[]): Element {
  const isCell = name === 'td' || name === 'th';
  if (!isCell && name !== 'tr') return open.at(-1) ?? PAGE;
  const holds = (one: Element) =>
    (isCell && one.name === 'tr') || ROW_HOLDER.test(one.name) || one.name === 'template';
  return open.findLast(holds) ?? PAGE;
}

/** Parses a page without running or fetching anything. Table number `shownTable` is read even if it is hidden. */
export function parsePage(
  page: Page,
  listener: PageListener,
  job: Job,
  { enough, shownTable }: { enough?: () => boolean; shownTable?: number } = {},
) {
  const open: Element[] = [];
  let [read, tables, ended] = [0, 0, false];
  const parser = new Parser({
    onopentag(name, attributes) {
      const parent = parentOf(name, open);
      const style = page.byExcel && name === 'span' ? PAGE : page.styles.of(name, attributes);
      const element: Element =
        name === 'table' && tables++ === shownTable
          ? { ...PAGE, name }
          : {
              name,
              gone: parent.gone || style.gone || NEVER_TEXT.test(name),
              invisible: style.invisible ?? parent.invisible,
              inControl: parent.inControl || name === 'button' || name === 'textarea' || name === 'input',
              keepsLines: parent.keepsLines || name === 'pre' || name === 'textarea',
              shifted: name === 'sup' || name === 'sub' ? name : parent.shifted,
            };
      checkNesting(page.source, open.push(element));
      listener.open(element, attributes);
    },
    onclosetag() {
      const element = ended ? undefined : open.pop();
      if (element) listener.close(element);
    },
    ontext: (text) => listener.text(text, open.at(-1) ?? PAGE),
  });
  return page.file.read((text, last) => {
    parser.write(text);
    read += text.length;
    if (read - parser.endIndex > INPUT_LIMITS.partBytes)
      throw pastLimit(page.source, 'a tag or comment is over # characters long', INPUT_LIMITS.partBytes);
    if (!last) return enough?.();
    ended = true;
    parser.end();
    listener.end?.();
    return true;
  }, job);
}
