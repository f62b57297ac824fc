import { textOutput } from '../../disk/io.ts';
import type { Job } from '../../job.ts';
import { uniqueNames } from '../table/column-names.ts';
import { badInput, checkWidth, INPUT_LIMITS, type Table, type TableSource } from '../table/table.ts';
import { openText, type TextFile } from '../table/text-file.ts';
import type { Writer } from '../table/writer.ts';

export const writeJson: Writer = async (source, sink) => {
  const output = textOutput(sink);
  const keys = uniqueNames(source.fields.map(({ name }) => name)).map((name) => JSON.stringify(name));
  let before = '\n';
  output.write('[');
  await source.eachRow((cells) => {
    output.write(`${before}{${cells.map((cell, i) => `${keys[i]}:${JSON.stringify(cell)}`).join(',')}}`);
    before = ',\n';
  });
  output.write('\n]\n');
  output.end();
};

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
const SCALAR = new RegExp(String.raw`(${STRING})\s*(:?)|[^\s,:[\]{}"]+`, 'g');
const SHAPE = 'expected a list of records, such as [{"NAME": "Ann"}]';

/** A record's keys and values as written: `JSON.parse` alone would respell numbers and reorder keys. */
function parseRecord(text: string, source: TableSource, row: number): { keys: string[]; values: string[] } {
  try {
    JSON.parse(text);
  } catch {
    throw badInput(source, 'this record is not valid JSON', row);
  }
  const record = { keys: [] as string[], values: [] as string[] };
  for (const [token, string, colon] of text.matchAll(SCALAR)) {
    const value: string = string ? JSON.parse(string) : token === 'null' ? '' : token;
    record[colon ? 'keys' : 'values'].push(value);
  }
  return record;
}

/** Cuts a JSON list, or JSON Lines, into its records without holding the file. */
function eachRecord(
  source: TableSource,
  file: TextFile,
  job: Job,
  take: (text: string, row: number) => void,
  enough?: () => boolean,
) {
  const tokens = new RegExp(`${STRING}|[^\\s,]`, 'g');
  let rest = '';
  let row = 0;
  let list: 'unknown' | 'open' | 'closed' | 'none' = 'unknown';
  return file.read((piece, last) => {
    const text = rest + piece;
    let start = -1;
    tokens.lastIndex = 0;
    for (let token = tokens.exec(text); token; token = tokens.exec(text)) {
      const [mark] = token;
      if (start >= 0) {
        if (mark === '"') break;
        if (mark === '{' || mark === '[')
          throw badInput(source, `a value is a list or an object; ${SHAPE}`, row + 1);
        if (mark !== '}' && mark !== ']') continue;
        take(text.slice(start, tokens.lastIndex), ++row);
        start = -1;
      } else if (list === 'unknown' && mark === '[') list = 'open';
      else if (list === 'open' && mark === ']') list = 'closed';
      else if (list !== 'closed' && (mark === '{' || mark === '[')) {
        start = token.index;
        if (list === 'unknown') list = 'none';
      } else throw badInput(source, SHAPE, row + 1);
    }
    rest = start < 0 ? '' : text.slice(start);
    if (last && list === 'unknown') throw badInput(source, 'it is empty');
    if ((last && (rest || list === 'open')) || rest.length > INPUT_LIMITS.rowCharacters) {
      throw badInput(source, 'the JSON is cut short', row + 1);
    }
    return enough?.();
  }, job);
}

export async function openJson(source: TableSource, job: Job): Promise<Table> {
  const file = await openText(source, job);
  const columns = new Map<string, number>();
  let lists = false;
  await eachRecord(source, file, job, (text, row) => {
    if (row === 1) lists = text.startsWith('[');
    if (lists !== text.startsWith('[')) throw badInput(source, 'lists and objects are mixed', row);
    const { keys } = parseRecord(text, source, row);
    if (new Set(keys).size < keys.length) throw badInput(source, 'a key is given twice', row);
    for (const key of keys) if (!columns.has(key)) columns.set(key, columns.size);
    if (columns.size > 1_000) throw badInput(source, 'the records have over 1,000 different keys', row);
  });
  const read: Table['read'] = (visit, reading, enough) => {
    const take = (text: string, row: number) => {
      const { keys, values } = parseRecord(text, source, row);
      const cells = lists ? values : new Array<string>(columns.size).fill('');
      for (const [i, key] of keys.entries()) cells[columns.get(key) ?? 0] = values[i] ?? '';
      checkWidth(source, cells, row);
      visit(cells, row);
    };
    return eachRecord(source, file, reading, take, enough);
  };
  const names = lists ? undefined : [...columns.keys()];
  return {
    format: 'json',
    encoding: file.encoding,
    names,
    notes: file.notes,
    read,
  };
}
