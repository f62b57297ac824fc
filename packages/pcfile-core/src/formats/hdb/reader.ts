import { dirname, join } from 'node:path';
import { readWhole } from '../../disk/io.ts';
import { CODE_PAGES } from '../../format/code-page.ts';
import { loadCodePage } from '../../format/code-pages.ts';
import type { Field } from '../../format/fields.ts';
import { LIMITS } from '../../format/limits.ts';
import type { Job } from '../../job.ts';
import { at, grouped } from '../../text.ts';
import { decideCentury, withCentury } from '../../types/century.ts';
import type { FieldType } from '../../types/field-type.ts';
import { besideTable } from '../dbf/memos.ts';
import { numberType, openDbf } from '../dbf/reader.ts';
import { encodingNamed } from '../table/file-encoding.ts';
import type { FileTable, RowVisitor, TableSource } from '../table/table.ts';
import type { HdbField } from './header.ts';
import { readHdb } from './header.ts';
import { byKeys, keyValues, orderKeys } from './order.ts';
import { ruleFor } from './rules.ts';

const MEMO_WIDTH = 66;
const SHOWN_DATE = 'MM/DD/YY';
/** The room that the longest memo gets to grow in. */
const SPARE_MEMO = 160;

function memoWidth(source: TableSource): number {
  const profiles = [source, { ...source, path: join(dirname(source.path), 'PCFILE.PRO') }].flatMap(
    (one) => besideTable(one, '.PRO') ?? [],
  );
  const text = profiles.map((path) => source.page.decode(readWhole(source.disk, path, 4_096))).join();
  return Number(/\/MEMOW *, *(\d+)/i.exec(text)?.[1]) || MEMO_WIDTH;
}

/** The memo editor filled each line up with blanks, in place of a line end. */
function unpadded(memo: string, width: number): string {
  return memo.replace(/ {2,}/g, (blanks, from: number) =>
    Math.floor((from + blanks.length) / width) > Math.floor(from / width) ? ' ' : blanks,
  );
}

function dateIn(form: string, stored: string): string {
  const [, year = '', month = '', day = ''] = /^(\d{4})(\d\d)(\d\d)$/.exec(stored) ?? [];
  if (!year || Number(stored) === 0) return year ? '' : stored;
  return form.replace('YYYY', year).replace('YY', year.slice(2)).replace('MM', month).replace('DD', day);
}

/** Each memo's length: what it needs, and as much more as a field and the record allow. */
function memoLengths(fields: readonly HdbField[], longest: readonly number[]): number[] {
  const memos = fields.filter(({ type }) => type === 'M').length;
  const needed = fields.reduce(
    (sum, { type, length }, i) => sum + (type === 'M' ? at(longest, i) : length + (type === 'D' ? 2 : 0)),
    0,
  );
  const spare = Math.max(0, Math.floor((LIMITS.recordBytes - needed) / memos));
  return longest.map((own) =>
    own > LIMITS.fieldBytes
      ? own + Math.min(spare, SPARE_MEMO)
      : Math.max(1, Math.min(LIMITS.fieldBytes, own + spare)),
  );
}

/** A PC-File 5 database, in its owner's order. Dates are in `dateForm`; by default as they were shown, if that loses no century. */
export async function openHdb(given: TableSource, job: Job, dateForm?: string) {
  const number = given.encoding && Number((await encodingNamed(given.encoding)).slice(2));
  const source = {
    ...given,
    page: number && number in CODE_PAGES ? loadCodePage(number) : given.page.dosPage,
  };
  const { header, table } = readHdb(source);
  const { fields, description, nextUnique, picture } = header;
  const dbf = await openDbf(table, job);
  const [keys, width, pivots] = [
    orderKeys(source, header, dbf.notices),
    memoWidth(source),
    fields.map(({ name }) => decideCentury({ heading: name }).pivot),
  ];

  const keyed: { row: number; values: ReturnType<typeof keyValues> }[] = [];
  const longest = fields.map(() => 0);
  const forms = fields.map(({ type }) => (type === 'D' ? (dateForm ?? SHOWN_DATE) : undefined));
  const [lined, yesOrNo] = [new Set<number>(), new Set<number>()];
  await dbf.read((cells, row) => {
    keyed.push({ row, values: keyValues(keys, cells) });
    for (const [i, { type }] of fields.entries()) {
      if (type === 'M') longest[i] = Math.max(at(longest, i), unpadded(at(cells, i), width).length);
      if (type === 'M' && /[\r\n]/.test(at(cells, i).trim())) lined.add(i);
      if (type === 'L' && /[YN]/i.test(at(cells, i))) yesOrNo.add(i);
      const year = type === 'D' ? Number(at(cells, i).slice(0, 4)) : 0;
      const pivot = at(pivots, i);
      if (year && forms[i] === SHOWN_DATE && (year > pivot || year <= pivot - 100)) forms[i] = 'MM/DD/YYYY';
    }
  }, job);
  const compare = byKeys(keys);
  const rows = keyed.sort((a, b) => compare(a.values, b.values)).map(({ row }) => row);

  // An export asks for its own form of dates, and takes each memo as one field of any length.
  const converting = dateForm === undefined;
  // A record has room for one long text, on one line.
  const severalLong = longest.filter((length) => length > LIMITS.fieldBytes).length > 1;
  const noted = longest.map(
    (length, i) =>
      converting && (lined.has(i) || length > (severalLong ? LIMITS.fieldBytes : LIMITS.superfieldBytes)),
  );
  const lengths = memoLengths(
    fields,
    longest.map((length, i) => (noted[i] ? Math.min(length, LIMITS.fieldBytes) : length)),
  );
  const typeOfColumn = (i: number): FieldType | undefined => {
    if (noted[i]) return { kind: 'note' };
    if (forms[i]) return withCentury<FieldType>({ kind: 'date', form: forms[i] }, at(pivots, i));
    const { type, decimals } = at(fields, i);
    if (type === 'L') return { kind: 'yesno', form: yesOrNo.has(i) ? 'Y/N' : 'T/F' };
    return type === 'N' ? numberType(decimals) : undefined;
  };
  const notices =
    keys.length > 0 ? [`The records are in the order of the index on ${fields[header.current]?.name}.`] : [];
  const designed = fields.map((field, i): Field => {
    const { name, type, row, column, window } = field;
    const length = type === 'M' ? at(lengths, i) : (forms[i]?.length ?? field.length);
    if (forms[i] === 'MM/DD/YYYY')
      notices.push(`${name} has dates that need their century, so it holds MM/DD/YYYY.`);
    if (noted[i]) notices.push(`${name} was a memo. It is now a note.`);
    else if (type === 'M')
      notices.push(
        `${name} was a memo. It is now a field of ${grouped(Math.min(length, LIMITS.superfieldBytes))} characters, whose paragraphs run on.`,
      );
    if (/^[ADU]/.test(field.index) && i !== header.current)
      notices.push(`The index on ${name} is not kept. Sort by it when you need it.`);
    return {
      name,
      length,
      row,
      column,
      window,
      rule: ruleFor(field, forms[i], (notice) => notices.push(notice)),
    };
  });
  const tidied = (cell: string, i: number) =>
    fields[i]?.type === 'M' ? unpadded(cell, width) : forms[i] ? dateIn(forms[i], cell) : cell;
  const read = (visit: RowVisitor, reading: Job, enough?: () => boolean, pause?: () => Promise<void>) =>
    dbf.readRows(rows, (cells, row) => visit(cells.map(tidied), row), reading, enough, pause);
  return {
    encoding: dbf.encoding,
    notices: dbf.notices,
    names: fields.map(({ name }) => name),
    columns: designed.map(({ length }, i) => ({
      numeric: fields[i]?.type === 'N',
      length,
      type: typeOfColumn(i),
    })),
    design: { fields: designed, picture, description, nextUnique, notices, codePage: source.page.number },
    read,
  } satisfies FileTable;
}
