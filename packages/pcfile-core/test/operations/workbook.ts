import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

/** A workbook of one sheet. Cell style n has the nth of `formats`, counted from 1; `parts` adds or replaces files. */
export async function workbook({ rows, formats = [], properties = '', parts = {} }) {
  const relation = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://x/${type}" Target="${target}"/>`;
  const escaped = (code) => code.replaceAll('"', '&quot;');
  const all = {
    '_rels/.rels': `<Relationships>${relation('w', 'officeDocument', 'xl/workbook.xml')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${relation('a', 'worksheet', 'a.xml')}${relation('b', 'worksheet', 'b.xml')}${relation('s', 'styles', 'styles.xml')}${relation('t', 'sharedStrings', 'sharedStrings.xml')}</Relationships>`,
    'xl/workbook.xml': `<workbook>${properties}<sheets><sheet name="One" r:id="a"/></sheets></workbook>`,
    'xl/styles.xml': `<styleSheet><numFmts>${formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${escaped(code)}"/>`).join('')}</numFmts><cellXfs><xf numFmtId="0"/>${formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`).join('')}</cellXfs></styleSheet>`,
    'xl/a.xml': `<worksheet><sheetData>${rows}</sheetData></worksheet>`,
    ...parts,
  };
  const zip = new ZipFile();
  for (const [path, content] of Object.entries(all))
    if (content !== undefined) zip.addBuffer(Buffer.from(content), path, { compressionLevel: 1 });
  zip.end();
  return buffer(zip.outputStream);
}
