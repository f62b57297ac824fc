import type { FormatFile } from '@pcfile/main/contract';
import {
  addressLabel,
  addressLabelNotices,
  at,
  descriptionLine,
  descriptionOf,
  FORMAT_EXTENSIONS,
  type FormatKind,
  freeFormReport,
  isNumeric,
  labelFor,
  pageReport,
  paintedRuns,
  type RunSource,
  rowColumns,
  rowReport,
  tryField,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask, askOne } from '../../dialogs/ask.tsx';
import { confirm } from '../../dialogs/confirm.tsx';
import { edit } from '../../dialogs/editor.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { pick, pickSeveral } from '../../dialogs/pick.tsx';
import { lineOf, linesAsText } from '../../editing/canvas.ts';
import { keyMode } from '../../input/queue.ts';
import { notify } from '../../state/messages.ts';
import { openDatabase } from '../../state/store.ts';
import { fieldNames } from '../find/searching.ts';
import { editFormat, SYSTEM_VALUES, saveFormat } from './format-editor.ts';

type Named = { name: string; description: string };

async function askName(kind: FormatKind): Promise<Named | undefined> {
  const { inImage, name: own } = openDatabase();
  if (inImage) return { name: own + FORMAT_EXTENSIONS[kind], description: '' };
  const taken = (await call('formats', { kind })).map(({ name }) => name.toUpperCase());
  const offered = ['', 2, 3, 4, 5, 6, 7, 8, 9]
    .map((n) => `${kind === 'label' ? 'LABELS' : kind.toUpperCase()}${n}`)
    .find((stem) => !taken.includes(stem + FORMAT_EXTENSIONS[kind]));
  return ask({
    title: `New ${kind}`,
    questions: {
      name: {
        label: 'Name',
        value: keyMode().set === 'standard' ? offered : '',
        length: 30,
        help: 'Up to eight letters and digits, if DOS programs are to see it.',
      },
      description: { label: 'Description', length: 50 },
    },
    submit({ name, description }) {
      if (!name.trim()) throw new Refusal({ message: 'Type a name.', field: 0 });
      const file = name.trim().replace(/\.(rep|ltr|lab)$/i, '') + FORMAT_EXTENSIONS[kind];
      if (!/^[^.\\/:*?"<>|][^\\/:*?"<>|]*\.\w+$/.test(file))
        throw new Refusal({ message: 'Type a plain name, without \\ / : * ? " < > or |.', field: 0 });
      if (taken.includes(file.toUpperCase()))
        throw new Refusal({ message: `${file} already exists.`, field: 0 });
      return { name: file, description: description.trim() };
    },
  });
}

/** Text gets the room of its longest value and a little more, and wraps beyond that. */
async function rowText(chosen: readonly number[], description: string): Promise<string> {
  const { fields } = openDatabase().definition;
  const [decimals, { widths }] = [await call('decimals', {}), await call('listLayout', {})];
  const width = (i: number) =>
    isNumeric(at(fields, i))
      ? undefined
      : Math.min(at(fields, i).length, 40, Math.max(12, Math.ceil(at(widths, i) * 1.25)));
  return rowReport(
    chosen.map((i) => at(fields, i)),
    chosen.map((i) => at(decimals, i)),
    description || openDatabase().name,
    chosen.map(width),
  );
}

const pickColumns = (already?: number[]) =>
  pickSeveral('Columns', openDatabase().definition.fields.map(labelFor), already);

async function makeRowReport({ name, description }: Named): Promise<FormatFile | undefined> {
  const chosen = await pickColumns();
  return chosen && saveFormat({ name, kind: 'report', text: await rowText(chosen, description) }, false);
}

/** Lays a Row report out again, after asking if that would lose commands that someone has added. */
export async function chooseReportColumns(format: FormatFile): Promise<FormatFile | undefined> {
  const { fields } = openDatabase().definition;
  const description = descriptionOf(format.text);
  const already = (rowColumns(format.text) ?? [])
    .flatMap((name) => tryField(fields, name) ?? [])
    .map((field) => fields.indexOf(field));
  // Earlier releases did not name a blank group.
  const essence = (text: string) =>
    text.replace(/\.IF \(\[SUBID.*?\.ENDIF/s, '<SUBID*>').replace(/:[Wz#.]+:|[-\d\s="/]/g, '');
  const edited = essence(await rowText(already, description)) !== essence(format.text);
  if (
    edited &&
    !(await confirm('Lay it out afresh?', [
      `${format.name} differs from a plain Row report, and edits to its commands would be lost.`,
    ]))
  )
    return undefined;
  const chosen = await pickColumns(already);
  return chosen && saveFormat({ ...format, text: await rowText(chosen, description) }, true);
}

async function askSource(title: string, hasPoint: boolean, row: number): Promise<RunSource | undefined> {
  const { fields } = openDatabase().definition;
  const choices: [string, RunSource][] = [
    ...fields.map((field): [string, RunSource] => [
      labelFor(field),
      { source: field.name, numeric: isNumeric(field) || hasPoint },
    ]),
    ...fields
      .filter(isNumeric)
      .map((field): [string, RunSource] => [
        `Total of ${labelFor(field)}`,
        { source: field.name, numeric: true, total: true },
      ]),
    ...SYSTEM_VALUES.map((source): [string, RunSource] => [
      source,
      { source, numeric: /PAGE|COUNT|RECORD/.test(source) },
    ]),
  ];
  const chosen = await pick(title, [...choices.map(([label]) => label), 'A calculation'], {
    placement: row > 10 ? 'top' : 'bottom',
  });
  if (chosen !== choices.length) return choices[chosen ?? -1]?.[1];
  // A report's format is PC-File's own file, and so is in its language.
  const formula = { gives: 'value', isClassic: () => true } as const;
  return askOne(title, { label: 'Calculation', help: fieldNames(), formula }, async (expression) => {
    const result = await call('calculate', {
      expression,
      mask: '',
      classic: true,
      record: { values: fields.map(() => '') },
    });
    return { source: `(${expression})`, numeric: /^-?[\d.]+$/.test(result) };
  });
}

function paintReport({ name, description }: Named): Promise<FormatFile | undefined> {
  return edit({
    context: 'freeForm',
    subject: name,
    lines: [':HEADING', description, '', ':DETAIL', '', ':TOTAL'].map(lineOf),
    start: { row: 4, column: 0 },
    rules: { width: 255, height: 500 },
    field: async () => '@@@@@@@@@@',
    async accept(painted, point) {
      const lines = linesAsText(painted);
      const sources: RunSource[] = [];
      for (const run of paintedRuns(lines)) {
        const source = await askSource(
          `Row ${run.row + 1}, column ${run.column + 1}: ${run.text.slice(0, 20)}`,
          run.text.includes('.'),
          run.row,
        );
        if (!source) return void point(run, 'This run of @ needs something to fill it.');
        sources.push(source);
      }
      return saveFormat({ name, kind: 'report', text: freeFormReport(lines, sources, description) }, false);
    },
  });
}

export async function newReport(): Promise<FormatFile | undefined> {
  const way = await menu('newReport');
  const named = way === 'back' ? undefined : await askName('report');
  if (!named) return undefined;
  const { name, description } = named;
  const { definition } = openDatabase();
  if (way === 'row') return makeRowReport(named);
  if (way === 'free') return paintReport(named);
  if (way === 'page')
    return saveFormat(
      { name, kind: 'report', text: pageReport(definition, description || openDatabase().name) },
      false,
    );
  const text = `${descriptionLine('report', description)}\n:DETAIL\n[${at(definition.fields, 0).name}]\n/1\n`;
  return editFormat({ name, kind: 'report', text }, false);
}

export async function newLetter(): Promise<FormatFile | undefined> {
  const kind = await menu('newLetter');
  if (kind !== 'letter' && kind !== 'label') return undefined;
  const named = await askName(kind);
  if (named && kind === 'label') notify(addressLabelNotices(openDatabase().definition.fields));
  const body = kind === 'label' ? addressLabel(openDatabase().definition.fields) : '\n.FF\n';
  return (
    named &&
    editFormat(
      { name: named.name, kind, text: `${descriptionLine(kind, named.description)}\n${body}` },
      false,
    )
  );
}
