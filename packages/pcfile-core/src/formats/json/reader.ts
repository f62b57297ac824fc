import type { Job } from '../../job.ts';
import { isNumber, withoutExponent } from '../../types/decimals.ts';
import type { FileTable, TableSource } from '../table/table.ts';
import { badInput, checkNesting, INPUT_LIMITS, pastLimit } from '../table/table.ts';
import type { TextFile } from '../table/text-file.ts';
import { openText } from '../table/text-file.ts';

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const TOKEN = new RegExp(String.raw`(${STRING})\s*(:?)|[[\]{}]|[^\s,:[\]{}"]+`, 'g');
const SHAPE = 'expected a list of records, such as [{"NAME": "Ann"}]';
const { jsonKeys: MOST_KEYS, nameCharacters } = INPUT_LIMITS;

const tooManyKeys = (source: TableSource, row: number) =>
  pastLimit(source, 'the records have over # different keys', MOST_KEYS, row);

interface Value {
  key: string;
  text: string;
  number: boolean;
}

/**
 * A record's values as written: `JSON.parse` alone would respell numbers and reorder keys. A nested
 * key becomes `address.town`, a list of records `phones.1.kind`, and a list of values one text.
 */
function parseRecord(text: string, source: TableSource, row: number): Value[] {
  try {
    JSON.parse(text);
  } catch {
    throw badInput(source, 'this record is not valid JSON', row);
  }
  const values: Value[] = [];
  const open: { path: string; key?: string; items?: number; joined?: Value }[] = [];
  const nextKey = () => {
    const parent = open.at(-1);
    if (parent?.items !== undefined) parent.key = String(++parent.items);
    const key = parent ? parent.path + parent.key : '';
    if (key.length > nameCharacters)
      throw pastLimit(source, 'a key is over # characters long', nameCharacters, row);
    if (values.length > MOST_KEYS) throw tooManyKeys(source, row);
    return key;
  };
  for (const [token, string, colon] of text.matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (colon && parent) parent.key = JSON.parse(string ?? '');
    else if (token === '}' || token === ']') open.pop();
    else if (token === '{' || token === '[')
      open.push({ path: parent ? `${nextKey()}.` : '', items: token === '[' ? 0 : undefined });
    else {
      const number = !string && isNumber(token);
      const written: string = string
        ? JSON.parse(string)
        : token === 'null'
          ? ''
          : number
            ? withoutExponent(token)
            : token;
      if (!parent || parent.items === undefined || open.length === 1)
        values.push({ key: nextKey(), text: written, number });
      else if (parent.joined) parent.joined.text += `, ${written}`;
      else {
        parent.joined = { key: parent.path.slice(0, -1), text: written, number: false };
        values.push(parent.joined);
      }
    }
  }
  return values;
}

/** `place` counts the file's characters, and `depth` the brackets that are open around the token. */
type TokenVisitor = (token: string, place: number, depth: number) => void;

/** Goes through a file's strings and signs without holding it. `keptFrom` is the first place that `textOf` will be asked for. */
function scanner(source: TableSource, file: TextFile) {
  let [text, offset] = ['', 0];
  const scan = (
    visit: TokenVisitor,
    job: Job,
    enough?: () => boolean,
    keptFrom?: () => number | undefined,
  ) => {
    const tokens = new RegExp(`${STRING}|[^\\s,]`, 'g');
    let [done, depth] = [0, 0];
    [text, offset] = ['', 0];
    return file.read((piece, last) => {
      text += piece;
      tokens.lastIndex = done - offset;
      for (let token = tokens.exec(text); token && token[0] !== '"'; token = tokens.exec(text)) {
        done = offset + tokens.lastIndex;
        if (token[0] === '}' || token[0] === ']') depth--;
        visit(token[0], offset + token.index, depth);
        if (token[0] === '{' || token[0] === '[') checkNesting(source, ++depth);
      }
      if (last && done === 0) throw badInput(source, 'it is empty');
      const from = keptFrom?.() ?? done;
      [text, offset] = [text.slice(from - offset), from];
      if (enough?.()) return true;
      if (text.length > INPUT_LIMITS.rowCharacters)
        throw badInput(source, 'a record is over a million characters long');
      if (last && (depth > 0 || text.trim())) throw badInput(source, 'the JSON is cut short');
      return false;
    }, job);
  };
  return { scan, textOf: (from: number, to: number) => text.slice(from - offset, to - offset) };
}

type Scanner = ReturnType<typeof scanner>;

/** Where the records are. With no `place`, they follow one another as in JSON Lines. */
interface RecordList {
  place?: number;
  depth: number;
  key?: string;
}

/** The file's own list, or the longest list of records within its one object. */
async function findList({ scan }: Scanner, job: Job): Promise<RecordList> {
  let [found, tops, key] = [undefined as RecordList | undefined, 0, ''];
  const lists: (RecordList & { place: number; records: number })[] = [];
  let open: (typeof lists)[number] | undefined;
  const visit: TokenVisitor = (token, place, depth) => {
    if (found) return;
    if (depth === 0 && token !== '}' && tops++ > 0) found = { depth: 0 };
    else if (depth === 0 && token !== '}' && token !== '{')
      found = token === '[' ? { place, depth: 1 } : { depth: 0 };
    else if (open && depth < open.depth) open = undefined;
    else if (open) open.records += Number(depth === open.depth && (token === '{' || token === '['));
    else if (token === '[' && lists.length < MOST_KEYS) {
      open = { place, depth: depth + 1, key, records: 0 };
      lists.push(open);
    } else if (token.startsWith('"')) key = token;
  };
  await scan(visit, job, () => found !== undefined);
  return (
    found ??
    lists.filter(({ records }) => records > 0).sort((a, b) => b.records - a.records)[0] ?? { depth: 0 }
  );
}

function eachRecord(
  source: TableSource,
  { scan, textOf }: Scanner,
  list: RecordList,
  job: Job,
  take: (text: string, row: number) => void,
  enough?: () => boolean,
) {
  let [start, row, inside] = [undefined as number | undefined, 0, list.place === undefined];
  const visit: TokenVisitor = (token, place, depth) => {
    if (place === list.place || (inside && depth < list.depth && depth >= 0)) inside = place === list.place;
    else if (inside ? depth > list.depth : list.key) return;
    else if (inside && start === undefined && (token === '{' || token === '[')) start = place;
    else if (inside && start !== undefined) {
      take(textOf(start, place + 1), ++row);
      start = undefined;
    } else throw badInput(source, SHAPE, row + 1);
  };
  return scan(visit, job, enough, () => start);
}

export async function openJson(source: TableSource, job: Job): Promise<FileTable> {
  const file = await openText(source, job);
  const tokens = scanner(source, file);
  const list = await findList(tokens, job);
  if (list.key) file.notices.add(`Only the list ${list.key} of ${source.name} was read.`);
  const columns = new Map<string, number>();
  let lists = false;
  await eachRecord(source, tokens, list, job, (text, row) => {
    if (row === 1) lists = text.startsWith('[');
    if (lists !== text.startsWith('[')) throw badInput(source, 'lists and objects are mixed', row);
    const keys = parseRecord(text, source, row).map(({ key }) => key);
    if (new Set(keys).size < keys.length) throw badInput(source, 'a key is given twice', row);
    for (const key of keys) if (!columns.has(key)) columns.set(key, columns.size);
    if (columns.size > MOST_KEYS) throw tooManyKeys(source, row);
  });
  const read: FileTable['read'] = (visit, reading, enough) => {
    const take = (record: string, row: number) => {
      const [cells, numbers] = [new Array<string>(lists ? 0 : columns.size).fill(''), [] as boolean[]];
      for (const { key, text, number } of parseRecord(record, source, row)) {
        const column = columns.get(key) ?? 0;
        while (cells.length < column) cells.push('');
        [cells[column], numbers[column]] = [text, number];
      }
      visit(cells, row, { numbers });
    };
    return eachRecord(source, tokens, list, reading, take, enough);
  };
  const { encoding, readings, notices } = file;
  return {
    encoding,
    readings,
    notices,
    names: lists ? undefined : [...columns.keys()],
    read,
  };
}
