import type { FormatFile } from '@pcfile/main/contract';
import { ALL_RECORDS, at } from 'pcfile-core/pure';
import { call, peek, Refusal } from '../../bridge/call.ts';
import { edit } from '../../dialogs/editor.tsx';
import { pick } from '../../dialogs/pick.tsx';
import type { Line } from '../../editing/canvas.ts';
import { lineOf, linesAsText } from '../../editing/canvas.ts';
import { notify, say } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { finding } from '../find/searching.ts';

export const SYSTEM_VALUES = [
  'DATE*',
  'TIME*',
  'PAGE*',
  'COUNT*',
  'RECORD*',
  'RECORDS*',
  'SUBID*',
  'SUBCOUNT*',
  'KEYIN*Question',
];

const LETTER_COLUMNS = 70;

export async function saveFormat(format: FormatFile, replace: boolean): Promise<FormatFile> {
  if (openDatabase().inImage) {
    say('A floppy image cannot be written, so this format can be printed but is not kept.');
    return format;
  }
  const { name, warnings } = await call('saveFormat', { format, replace });
  notify(warnings);
  say(`${name} is saved.`);
  return { ...format, name };
}

/** The label of the record last looked at, or of the first. */
async function sampleLabel(format: FormatFile, lines: readonly Line[]): Promise<string[]> {
  const [record] = (
    await call('rows', { selection: ALL_RECORDS, from: Math.max(0, finding.place - 1), count: 1 })
  ).rows;
  if (!record) return ['(There are no records yet.)'];
  const request = {
    format: { ...format, text: `${linesAsText(lines).join('\n')}\n` },
    options: {},
    values: record.values,
  };
  const printed = await peek('previewPrint', { request, from: 0 });
  return printed?.lines.filter(Boolean) ?? ['(A marker is unfinished, or names no field.)'];
}

/** Edits a format's text, and saves it. A problem is pointed at by its line. */
export function editFormat(format: FormatFile, replace = true): Promise<FormatFile | undefined> {
  const isReport = format.kind === 'report';
  const names = [...openDatabase().definition.fields.map(({ name }) => name), ...SYSTEM_VALUES];
  const texts = format.text.split('\n');
  return edit({
    context: isReport ? 'reportEditor' : 'letterEditor',
    subject: format.name,
    lines: texts.map(lineOf),
    start: { row: format.text.startsWith('PCF') ? 1 : 0, column: 0 },
    rules: {
      width: 1_000,
      height: 10_000,
      flowing: true,
      wrapAt: format.kind === 'letter' ? LETTER_COLUMNS : undefined,
    },
    sample: format.kind === 'label' ? (lines) => sampleLabel(format, lines) : undefined,
    async field() {
      const chosen = await pick('Put in', names);
      return chosen === undefined
        ? undefined
        : isReport
          ? `[${at(names, chosen)}]`
          : `.<${at(names, chosen)}>`;
    },
    async accept(lines, point) {
      // Blank lines at the end of a letter or a label are part of its layout.
      const ending = /\n*$/.exec(format.text)?.[0] || '\n';
      try {
        return await saveFormat({ ...format, text: linesAsText(lines).join('\n') + ending }, replace);
      } catch (error) {
        if (!(error instanceof Refusal) || error.failure.line === undefined) throw error;
        point({ row: error.failure.line - 1, column: 0 }, error.message);
        return undefined;
      }
    },
  });
}
