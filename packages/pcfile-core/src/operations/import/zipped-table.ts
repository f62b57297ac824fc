import { basename, join, relative } from 'node:path';
import { ZipDisk } from '../../containers/archive/zip-disk.ts';
import { Attribute, type Disk, isFolder } from '../../disk/disk.ts';
import { importFormatOf } from '../../formats/table/format-names.ts';
import { badInput, type TableSource } from '../../formats/table/table.ts';

/** What archivers add, and the files that go with a table. */
const BESIDE_THE_POINT = /^(\.|__MACOSX$|(read_?-?me|licen[cs]e|copying)\b)|\.(dta|inx)$/i;

function filesIn(disk: Disk, folder: string): string[] {
  return [...disk.find(folder, '*', Attribute.directory)]
    .filter(({ name }) => !BESIDE_THE_POINT.test(name))
    .flatMap((entry) =>
      isFolder(entry) ? filesIn(disk, join(folder, entry.name)) : join(folder, entry.name),
    );
}

/** The one table in a ZIP file. Text and pages count only where there is nothing likelier. */
export function tableInZip(source: TableSource): { inner: TableSource; problems: string[] } {
  const disk = new ZipDisk(source.disk, source.path, { salvage: true, codePage: source.page.dosPage.number });
  const files = filesIn(disk, source.path);
  const known = files.filter((file) => importFormatOf(file));
  const [path, ...others] =
    [
      known.filter((file) => /\.hdb$/i.test(file)),
      known.filter((file) => !/\.(txt|html?|xml)$/i.test(file)),
      known,
      files.length === 1 ? files : [],
    ].find(({ length }) => length > 0) ?? [];
  if (!path) throw badInput(source, 'it holds no table');
  if (others.length > 0) {
    const names = [path, ...others].slice(0, 10).map((file) => relative(source.path, file));
    throw badInput(
      source,
      `it holds several tables: ${names.join(', ')}. Name one, as in ${join(source.name, names[0] ?? '')}`,
    );
  }
  return { inner: { ...source, disk, path, name: basename(path) }, problems: disk.problems() };
}
