import { PcFileError } from '../../errors.ts';
import { UTF8 } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import { labelFor } from '../../format/fields.ts';
import type { Writes } from '../../formats/format.ts';
import type { ExportSource } from '../../formats/table/writer.ts';
import { at, quoted } from '../../text.ts';

/**
 * Notes and calculated columns can hold characters that the database's code page lacks. A format that
 * can name its encoding is then written in UTF-8, and any other is refused before it is begun.
 */
export async function inFittingEncoding(source: ExportSource, format: Writes): Promise<ExportSource> {
  if (format.unicode || !source.respelled) return source;
  const { page } = source;
  const utf8 = loadCodePage(UTF8);
  const sizes = source.fields.map(({ length }) => length);
  let lacking: string | undefined;
  await source.eachRow((cells) => {
    for (const [i, cell] of cells.entries()) {
      sizes[i] = Math.max(at(sizes, i), utf8.size(cell));
      if (lacking || page.has(cell)) continue;
      const word = cell.split(/[ \n]/).find((one) => !page.has(one)) ?? cell;
      lacking = `code page ${page.number} cannot hold ${quoted(word)} in ${labelFor(at(source.fields, i))}`;
    }
  });
  if (!lacking) return source;
  if (!format.companions?.includes('cpg') || !source.companion)
    throw new PcFileError(
      'bad-value',
      `Nothing was exported, since ${lacking}. Export to a CSV, XLSX or DBF file, or leave that field out.`,
    );
  source.notice(`The file is in UTF-8, since ${lacking}. Keep the .cpg file with it, which says so.`);
  const fields = source.fields.map((field, i) => ({ ...field, length: at(sizes, i) }));
  return { ...source, page: utf8, fields };
}
