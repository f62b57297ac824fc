import type { Job } from '../../job.ts';
import { badInput, type FileTable, INPUT_LIMITS, type TableSource } from '../table/table.ts';
import { openText, type TextFile } from '../table/text-file.ts';
import { FlatRecord, tooManyKeys } from './record.ts';
import { closes, eachToken, opens, type Token } from './tokens.ts';

const SHAPE = 'expected a list of records, such as [{"NAME": "Ann"}]';

/** Where the records are. */
interface RecordList {
  /** Which of the file's tokens opens the list. Without one, the records follow one another as in JSON Lines. */
  place?: number;
  /** How many brackets are open around a record. */
  depth: number;
  /** The list's key, if it lies within an object. */
  key?: string;
}

const NO_LIST: RecordList = { depth: 0 };

/** The file's own list, or the longest list of records within its one object. */
async function findList(source: TableSource, file: TextFile, job: Job): Promise<RecordList> {
  const lists: (RecordList & { records: number })[] = [];
  let open: (typeof lists)[number] | undefined;
  let found: RecordList | undefined;
  let place = -1;
  let key = '';
  let objectEnded = false;
  const visit = (token: Token, depth: number) => {
    place++;
    if (found) return;
    if (depth === 0) {
      if (place === 0 && token.name === 'startArray') found = { place, depth: 1 };
      else if (place === 0 ? !opens(token) : !closes(token)) found = NO_LIST;
      objectEnded = closes(token);
    } else if (open) {
      if (depth < open.depth) open = undefined;
      else if (depth === open.depth && opens(token)) open.records++;
    } else if (token.name === 'keyValue') key = token.value;
    else if (token.name === 'startArray' && lists.length < INPUT_LIMITS.jsonKeys) {
      open = { place, depth: depth + 1, key, records: 0 };
      lists.push(open);
    }
  };
  const row = () => (objectEnded ? 2 : open?.records || 1);
  await eachToken(source, file, job, { visit, row, enough: () => found !== undefined });
  const [longest] = lists.filter(({ records }) => records > 0).sort((a, b) => b.records - a.records);
  return found ?? longest ?? NO_LIST;
}

function eachRecord(
  source: TableSource,
  file: TextFile,
  list: RecordList,
  job: Job,
  take: (record: FlatRecord) => void,
  enough?: () => boolean,
): Promise<void> {
  let record: FlatRecord | undefined;
  let inList = list.place === undefined;
  let place = -1;
  let row = 1;
  const visit = (token: Token, depth: number) => {
    place++;
    if (record && depth > list.depth) record.add(token);
    else if (record) {
      take(record);
      record = undefined;
      row++;
    } else if (place === list.place) inList = true;
    else if (inList && depth < list.depth) inList = false;
    else if (inList && opens(token)) record = new FlatRecord(source, row, token.name === 'startArray');
    else if (inList || list.key === undefined) throw badInput(source, SHAPE, row);
  };
  return eachToken(source, file, job, { visit, row: () => row, enough });
}

export async function openJson(source: TableSource, job: Job): Promise<FileTable> {
  const file = await openText(source, job);
  const { encoding, readings, notices } = file;
  const list = await findList(source, file, job);
  if (list.key !== undefined)
    notices.add(`Only the list ${JSON.stringify(list.key)} of ${source.name} was read.`);

  const columns = new Map<string, number>();
  let rowsAreLists = false;
  await eachRecord(source, file, list, job, ({ values, row, isList }) => {
    if (row === 1) rowsAreLists = isList;
    if (isList !== rowsAreLists) throw badInput(source, 'lists and objects are mixed', row);
    const keys = new Set(values.map(({ key }) => key));
    if (keys.size < values.length) throw badInput(source, 'a key is given twice', row);
    for (const key of keys) if (!columns.has(key)) columns.set(key, columns.size);
    if (columns.size > INPUT_LIMITS.jsonKeys) throw tooManyKeys(source, row);
  });

  const read: FileTable['read'] = (visit, reading, enough) => {
    const take = ({ values, row }: FlatRecord) => {
      const cells = new Array<string>(rowsAreLists ? 0 : columns.size).fill('');
      const numbers: boolean[] = [];
      for (const { key, text, number } of values) {
        const column = columns.get(key) ?? 0;
        while (cells.length < column) cells.push('');
        cells[column] = text;
        numbers[column] = number;
      }
      visit(cells, row, { numbers });
    };
    return eachRecord(source, file, list, reading, take, enough);
  };
  return { encoding, readings, notices, names: rowsAreLists ? undefined : [...columns.keys()], read };
}
