import { dirname, extname, join } from 'node:path';
import { diskFor } from '../../containers/disk-for.ts';
import { checkRules } from '../../definition/check-rules.ts';
import type { Disk } from '../../disk/disk.ts';
import { asBuffer, readWhole, replaceFile, sameBytes } from '../../disk/io.ts';
import { foldName } from '../../disk/wildcard.ts';
import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { type Definition, type Field, labelFor } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import { besideTable } from '../../formats/dbf/memos.ts';
import type { SourceDesign } from '../../formats/table/table.ts';
import { formatRule, parseRule } from '../../language/field-rules.ts';
import { extendedScreen } from '../../screen/extend.ts';
import { onOnePage } from '../../screen/one-page.ts';
import { tidyScreen } from '../../screen/tidy.ts';
import type { DatabaseFiles } from '../../storage/database-files.ts';
import { at, quoted } from '../../text.ts';
import { dateFormOf } from '../../types/field-type.ts';

/** Takes out each calculation that cannot be worked out here. */
function withUsableRules(fields: readonly Field[], page: CodePage, notices: string[]): Field[] {
  return fields.map((field, i) => {
    try {
      checkRules(fields, page, (other) => other !== i);
      return field;
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      notices.push(`${error.message} ${labelFor(field)} keeps its values, but is no longer calculated.`);
      return { ...field, rule: formatRule({ ...parseRule(field), calculation: undefined }) };
    }
  });
}

/** The definition of a new database that keeps what it can of `design`. `mapping` gives each column's field. */
export function carriedOver(
  design: SourceDesign,
  inferred: readonly Field[],
  mapping: readonly (number | null)[],
  page: CodePage,
) {
  const notices = [...design.notices];
  const placed = inferred.map((field, i) => {
    const { rule, row, column, window, length } = at(design.fields, mapping.indexOf(i));
    return { ...field, row, column, window: window || length, rule: page.has(rule) ? rule : '' };
  });
  const fields = withUsableRules(placed, page, notices);
  const dates = fields.filter((field) => dateFormOf(field)).map(({ name }) => name);
  for (const { name, rule } of fields) {
    const used = dates.find((date) =>
      parseRule({ name, rule }).calculation?.text.toUpperCase().match(/\w+/g)?.includes(date.toUpperCase()),
    );
    if (used)
      notices.push(
        `The calculation of ${name} uses ${used}, whose dates are now stored month first. Check it.`,
      );
  }
  const description = page.has(design.description)
    ? design.description.slice(0, LIMITS.descriptionBytes)
    : '';
  if (description !== design.description)
    notices.push(`The description ${quoted(design.description, 80)} is not kept whole.`);
  const onePage = onOnePage({ fields, picture: design.picture }, page);
  // A date with its century needs two cells more than it had.
  const grown = [...fields.keys()].filter((i) => dateFormOf(at(fields, i))?.includes('YYYY'));
  const screen = onePage && grown.length > 0 ? extendedScreen(onePage, grown) : onePage;
  const moved =
    screen?.fields.filter(({ row, column }, i) => row !== fields[i]?.row || column !== fields[i]?.column) ??
    [];
  if (!screen) notices.push('The screen does not fit on one page here, so it is laid out afresh.');
  if (moved.length > 0)
    notices.push(
      `To fit the entry screen on one page, these are moved: ${moved.map(({ name, row }) => `${name} to row ${row}`).join(', ')}.`,
    );
  const definition: Definition = {
    dialect: 'plus3',
    description,
    nextUnique: Math.max(1, design.nextUnique),
    ...(screen ?? tidyScreen(fields, description, page)),
  };
  return { definition, notices };
}

/** The reports, letters and profile of a PC-File 5 database that the new one lacks, with the paths that they get. */
export function companionsOf(header: string, host: Disk, files: DatabaseFiles) {
  const [disk, folder] = [diskFor(header, host), dirname(header)];
  const source = { disk, path: header };
  const isFormat = (name: string) =>
    /\.(rep|ltr)$/i.test(name) && asBuffer(readWhole(disk, join(folder, name), 6)).toString() === 'PCF:dB';
  const profile = besideTable(source, '.PRO');
  const all = [
    ...[...disk.find(folder, '*')]
      .filter(({ name }) => isFormat(name))
      .map(({ name }) => ({ from: join(folder, name), name })),
    ...(profile ? [{ from: profile, name: files.name + extname(profile) }] : []),
  ];
  const there = new Map(
    [...host.find(files.folder, '*')].map(({ name }) => [foldName(name), join(files.folder, name)]),
  );
  const differs = ({ from, name }: { from: string; name: string }) => {
    const other = there.get(foldName(name));
    return other !== undefined && !sameBytes(readWhole(host, other), readWhole(disk, from));
  };
  const [wanted, clashing] = [all.filter(({ name }) => !there.has(foldName(name))), all.filter(differs)];
  const listed = (some: { name: string }[]) => some.map(({ name }) => name).join(', ');
  const notices = [
    wanted.length > 0 && `These are copied with it: ${listed(wanted)}.`,
    clashing.length > 0 && `These are not copied, since other files have their names: ${listed(clashing)}.`,
    besideTable(source, '.KEY') &&
      "Its smart keys were recorded for PC-File 5's menus, which differ. Record them again.",
  ];
  return {
    notices: notices.filter((notice) => typeof notice === 'string'),
    async copy(): Promise<void> {
      for (const { from, name } of wanted)
        await replaceFile(host, join(files.folder, name), (sink) => sink(readWhole(disk, from)));
    },
  };
}
