import type { FormatFile } from '@pcfile/main/contract';
import {
  at,
  descriptionLine,
  FORMAT_EXTENSIONS,
  type FormatKind,
  freeFormReport,
  isNumeric,
  pageReport,
  paintedRuns,
  type RunSource,
  rowReport,
} from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { ask, askOne } from '../../dialogs/ask.tsx';
import { edit } from '../../dialogs/editor.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { pick, pickSeveral } from '../../dialogs/pick.tsx';
import { lineOf, linesAsText } from '../../editing/canvas.ts';
import { openDatabase } from '../../state/store.ts';
import { fieldNames } from '../find/searching.ts';
import { editFormat, SYSTEM_VALUES, saveFormat } from './format-editor.ts';
import { firstLabelText } from './options.ts';

type Named = { name: string; description: string };

async function askName(kind: FormatKind): Promise<Named | undefined> {
  const taken = (await call('formats', { kind })).map(({ name }) => name.toUpperCase());
  return ask({
    title: `New ${kind}`,
    questions: {
      name: {
        label: 'Name',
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

async function makeRowReport({ name, description }: Named): Promise<FormatFile | undefined> {
  const { fields } = openDatabase().definition;
  const chosen = await pickSeveral(
    'Columns',
    fields.map((field) => field.name),
  );
  if (!chosen) return undefined;
  const decimals = await call('decimals', {});
  const text = rowReport(
    chosen.map((i) => at(fields, i)),
    chosen.map((i) => at(decimals, i)),
    description || openDatabase().name,
  );
  return saveFormat({ name, kind: 'report', text }, false);
}

async function askSource(title: string, hasPoint: boolean, row: number): Promise<RunSource | undefined> {
  const { fields } = openDatabase().definition;
  const choices: [string, RunSource][] = [
    ...fields.map((field): [string, RunSource] => [
      field.name,
      { source: field.name, numeric: isNumeric(field) || hasPoint },
    ]),
    ...fields
      .filter(isNumeric)
      .map(({ name }): [string, RunSource] => [
        `Total of ${name}`,
        { source: name, numeric: true, total: true },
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
  return askOne(title, { label: 'Calculation', help: fieldNames() }, async (expression) => {
    const result = await call('calculate', {
      expression,
      mask: '',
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
  const body = kind === 'label' ? firstLabelText() : '\n.FF\n';
  return (
    named &&
    editFormat(
      { name: named.name, kind, text: `${descriptionLine(kind, named.description)}\n${body}` },
      false,
    )
  );
}
