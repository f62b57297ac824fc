import type { Sink } from '../../disk/io.ts';
import { textOutput } from '../../disk/io.ts';
import { PcFileError } from '../../errors.ts';
import type { CodePage } from '../../format/code-page.ts';
import { UTF8 } from '../../format/code-page.ts';
import { LIMITS } from '../../format/limits.ts';
import { at, counted } from '../../text.ts';
import { decimalText, leadingDecimal } from '../../types/decimals.ts';
import { isNumeric, type ValueType } from '../../types/field-type.ts';
import type { Cell } from '../../types/value-type.ts';
import { dbfNames } from '../table/column-names.ts';
import { decimalsOf, typedCell } from '../table/typed-cells.ts';
import type { ExportSource, Writer } from '../table/writer.ts';
import { DESCRIPTOR_BYTES, DESCRIPTORS_END, LANGUAGE_DRIVERS, MEMO_BLOCK_BYTES } from './layout.ts';

interface Column {
  type: 'C' | 'N' | 'D' | 'L' | 'M';
  length: number;
  decimals: number;
}

const LONGEST_NUMBER = 19;
const MEMO_END = '\x1a\x1a';

function memoBlocks(text: string, page: CodePage): number {
  return text ? Math.ceil((page.size(text) + MEMO_END.length) / MEMO_BLOCK_BYTES) : 0;
}

const OWN_COLUMNS: Partial<Record<Cell['kind'], Column['type']>> = { number: 'N', date: 'D', logical: 'L' };

/** A column that holds anything but its type is written as text, so that nothing is lost. */
async function surveyColumns(source: ExportSource): Promise<{ columns: Column[]; blocks: number }> {
  const columnFacts = source.fields.map((field, i) => {
    const type = at(source.types, i);
    const own = isNumeric(field) ? 'N' : OWN_COLUMNS[type.holds];
    const memo = field.length > LIMITS.fieldBytes || type.runsOn;
    return { type, own, memo, length: field.length, others: 0, whole: 1, decimals: type.decimals ?? 0 };
  });
  let blocks = 1;
  await source.eachRow((cells) => {
    columnFacts.forEach((facts, i) => {
      const stored = at(cells, i);
      if (facts.memo) blocks += memoBlocks(stored, source.page);
      if (!facts.own || stored === '') return;
      const cell = typedCell(facts.type, stored);
      if (OWN_COLUMNS[cell.kind] !== facts.own) facts.others++;
      else if (cell.kind === 'number') {
        facts.decimals = Math.max(facts.decimals, decimalsOf(cell));
        facts.whole = Math.max(facts.whole, `${cell.text}.`.indexOf('.'));
      }
    });
  });
  const columns = columnFacts.map(({ type, own, memo, length, others, whole, decimals }, i): Column => {
    if (memo) return { type: 'M', length: 10, decimals: 0 };
    const needed = whole + (decimals && decimals + 1);
    const why =
      others > 0
        ? `${counted(others, 'value is', 'values are')} no ${own === 'N' ? 'amount' : type.title}`
        : own === 'N' && needed > LONGEST_NUMBER && `its numbers need over ${LONGEST_NUMBER} characters`;
    if (why) source.notice(`${source.names[i]} became a text column, since ${why}.`);
    if (why || !own) return { type: 'C', length, decimals: 0 };
    if (own !== 'N') return { type: own, length: own === 'D' ? 8 : 1, decimals: 0 };
    return { type: own, length: Math.max(needed, Math.min(length, LONGEST_NUMBER)), decimals };
  });
  return { columns, blocks };
}

function inColumn({ type: letter, decimals }: Column, type: ValueType, stored: string): string {
  if (letter === 'C' || stored === '') return stored;
  const cell = typedCell(type, stored);
  if (cell.kind === 'logical') return cell.value ? 'T' : 'F';
  return letter === 'D' ? cell.text.replaceAll('-', '') : decimalText(leadingDecimal(cell.text), decimals);
}

function header(source: ExportSource, columns: Column[], hasMemo: boolean): Buffer {
  const bytes = Buffer.alloc(DESCRIPTOR_BYTES * (columns.length + 1) + 1);
  const today = new Date();
  bytes.set([hasMemo ? 0x83 : 0x03, today.getFullYear() - 1900, today.getMonth() + 1, today.getDate()]);
  bytes.writeUInt32LE(source.count, 4);
  bytes.writeUInt16LE(bytes.length, 8);
  bytes.writeUInt16LE(
    columns.reduce((sum, column) => sum + column.length, 1),
    10,
  );
  bytes[29] = LANGUAGE_DRIVERS.find(([, page]) => page === source.page.number)?.[0] ?? 0;
  dbfNames(source.fields.map(({ name }) => name)).forEach((name, i) => {
    const { type, length, decimals } = at(columns, i);
    const start = DESCRIPTOR_BYTES * (i + 1);
    bytes.write(name, start, 'latin1');
    bytes.write(type, start + 11, 'latin1');
    bytes.set([length, decimals], start + 16);
  });
  bytes[bytes.length - 1] = DESCRIPTORS_END;
  return bytes;
}

async function writeMemos(source: ExportSource, columns: Column[], blocks: number, sink: Sink) {
  const first = Buffer.alloc(MEMO_BLOCK_BYTES);
  first.writeUInt32LE(blocks);
  first[16] = 0x03;
  sink(first);
  const output = textOutput(sink, (text) => source.page.encode(text));
  await source.eachRow((cells) => {
    for (const text of cells.filter((cell, i) => cell && columns[i]?.type === 'M')) {
      if (text.includes('\x1a')) source.notice('A Ctrl+Z byte would end a memo, so it became a blank.');
      output.write(
        text.replaceAll('\x1a', ' ') +
          MEMO_END.padEnd(memoBlocks(text, source.page) * MEMO_BLOCK_BYTES - source.page.size(text), '\0'),
      );
    }
  });
  output.end();
}

export const writeDbf: Writer = async (source, sink) => {
  const { columns, blocks } = await surveyColumns(source);
  const hasMemo = columns.some(({ type }) => type === 'M');
  if (hasMemo && !source.companion) {
    throw new PcFileError(
      'bad-value',
      'A note or a superfield needs a .DBT file beside the .DBF, so name a file to write.',
    );
  }
  sink(header(source, columns, hasMemo));
  const output = textOutput(sink, (text) => source.page.encode(text));
  let nextBlock = 1;
  const stored = (cell: string, i: number) => {
    const { type, length } = at(columns, i);
    if (type !== 'M' && cell.includes('\0'))
      source.notice('A NUL byte would end a value, so it became a blank.');
    if (type !== 'M') {
      const text = inColumn(at(columns, i), at(source.types, i), cell).replaceAll('\0', ' ');
      return source.page.padded(source.page.cut(text, length), length, type === 'N');
    }
    nextBlock += memoBlocks(cell, source.page);
    return (cell && String(nextBlock - memoBlocks(cell, source.page))).padStart(length);
  };
  await source.eachRow((cells) => output.write(` ${cells.map(stored).join('')}`));
  output.write('\x1a');
  output.end();
  // The header has no code for UTF-8 and some DOS pages, so other programs look for this file.
  // One that an earlier export left would name the wrong encoding.
  const { number } = source.page;
  await source.companion?.(
    'cpg',
    async (file) => file(Buffer.from(number === UTF8 ? 'UTF-8' : `CP${number}`)),
    LANGUAGE_DRIVERS.some(([, page]) => page === number),
  );
  if (hasMemo) await source.companion?.('dbt', (memos) => writeMemos(source, columns, blocks, memos));
};
