import type { FormatFile } from '@pcfile/main/contract';
import { ALL_RECORDS, fullWidthMarker, labelFor, withWideMarkers } from 'pcfile-core/pure';
import { call, peek, Refusal } from '../../bridge/call.ts';
import { askOne } from '../../dialogs/ask.tsx';
import { confirm } from '../../dialogs/confirm.tsx';
import { edit } from '../../dialogs/editor.tsx';
import { pick } from '../../dialogs/pick.tsx';
import type { Line } from '../../editing/canvas.ts';
import { lineOf, linesAsText } from '../../editing/canvas.ts';
import { notify, say } from '../../state/messages.ts';
import { openDatabase, screen } from '../../state/store.ts';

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
    say('An image or an archive cannot be written, so this format can be printed but is not kept.');
    return format;
  }
  const { name, warnings } = await call('saveFormat', { format, replace });
  notify(warnings);
  say(`${name} is saved.`);
  return { ...format, name };
}

/** A PC-File III format is left alone, and saved as a `.REP`. */
async function saveEdited(format: FormatFile, replace: boolean): Promise<FormatFile | undefined> {
  if (!/\.rpt$/i.test(format.name)) return saveFormat(format, replace);
  const name = {
    label: 'Name',
    value: format.name.slice(0, -4),
    length: 30,
    help: `${format.name} stays as it is.`,
  };
  return askOne('Save as a .REP', name, (typed) => saveFormat({ ...format, name: typed.trim() }, false));
}

async function withRoom(letter: string): Promise<string> {
  const wide = withWideMarkers(letter, openDatabase().definition.fields);
  const why = 'A marker such as .[CITY] prints only as many characters as stand between its brackets.';
  return wide !== letter && (await confirm('Make the markers as wide as their fields?', [why]))
    ? wide
    : letter;
}

/** The label of the record last looked at, or of the first. */
async function sampleLabel(format: FormatFile, lines: readonly Line[]): Promise<string[]> {
  const [record] = (
    await call('rows', { selection: ALL_RECORDS, from: Math.max(0, screen().finding.place - 1), count: 1 })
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
  const texts = format.text.split('\n');
  const { fields } = openDatabase().definition;
  const markerOf = (name: string) => (isReport ? `[${name}]` : `.<${name}>`);
  const markers = [
    ...fields.map((field): [string, string] => [labelFor(field), markerOf(field.name)]),
    ...SYSTEM_VALUES.map((name): [string, string] => [name, markerOf(name)]),
    ...(format.kind === 'letter' ? fields : []).map((field): [string, string] => [
      `${labelFor(field)}, at its full width`,
      fullWidthMarker(field),
    ]),
  ];
  return edit({
    context: isReport ? 'reportEditor' : 'letterEditor',
    subject: format.name,
    lines: texts.map(lineOf),
    start: { row: format.text.startsWith('PCF') ? 1 : 0, column: 0 },
    rules: {
      width: 1_000,
      height: 10_000,
      flowing: true,
      wrapAt:
        format.kind === 'letter'
          ? Number(/^PCF:dB;(\d+)/.exec(format.text)?.[1] ?? LETTER_COLUMNS)
          : undefined,
    },
    sample: format.kind === 'label' ? (lines) => sampleLabel(format, lines) : undefined,
    async field() {
      return markers[
        (await pick(
          'Put in',
          markers.map(([title]) => title),
        )) ?? -1
      ]?.[1];
    },
    async accept(lines, point) {
      // Blank lines at the end of a letter or a label are part of its layout.
      const ending = /\n*$/.exec(format.text)?.[0] || '\n';
      const text = linesAsText(lines).join('\n') + ending;
      try {
        return await saveEdited(
          { ...format, text: format.kind === 'letter' ? await withRoom(text) : text },
          replace,
        );
      } catch (error) {
        if (!(error instanceof Refusal) || error.failure.line === undefined) throw error;
        point({ row: error.failure.line - 1, column: 0 }, error.message);
        return undefined;
      }
    },
  });
}
