import type { Selection } from 'pcfile-core/pure';
import { at, counted, grouped, labelFor } from 'pcfile-core/pure';
import { call, Refusal } from '../../bridge/call.ts';
import { UNDO_KEYS } from '../../commands/menus.ts';
import { pick, pickSeveral } from '../../dialogs/pick.tsx';
import { dropLasting, say, sayLastingly } from '../../state/messages.ts';
import { keyOf, openDatabase } from '../../state/store.ts';
import { exportRecords } from '../interchange/export.ts';
import { printList } from '../print/output.ts';
import { finding } from './searching.ts';
import { sortBy } from './sort.ts';
import type { Table } from './table.ts';

async function sortByColumn(field: number): Promise<void> {
  const { name } = at(openDatabase().definition.fields, field);
  const [, was = '', dates = '', reversed] =
    /^(.*?)(,(?:DMY|MDY|YMD))?(:desc)?$/.exec(openDatabase().sortedBy ?? '') ?? [];
  const again = was.replace(/^\[(.*)\]$/, '$1') === name;
  const descending = again && !reversed;
  const key = again ? was + dates : await call('columnKey', { field });
  if (!(await sortBy([descending ? `${key}:desc` : key]))) return;
  const undoing = openDatabase().readOnlyReason ? '' : ` ${keyOf(UNDO_KEYS.undo)} puts the old order back.`;
  say(`Sorted by ${name}${descending ? ', descending' : ''}.${undoing}`);
}

async function narrow(field: number, selection: Selection): Promise<void> {
  const own = at(openDatabase().definition.fields, field);
  const { values, distinct } = await call('valueCounts', { field, selection });
  const width = grouped(values[0]?.count ?? 0).length;
  const lines = values.map(({ value, count }) => `${grouped(count).padStart(width)}  ${value || '(blank)'}`);
  const title = `${labelFor(own)}: ${values.length < distinct ? 'the commonest of ' : ''}${counted(distinct, 'value')}`;
  const chosen =
    values[(await pick(title, lines, { searched: values.map(({ value }) => value || '(blank)') })) ?? -1];
  if (chosen)
    finding.narrowings = [
      ...finding.narrowings.filter((other) => other.field !== own.name),
      { field: own.name, value: chosen.value },
    ];
}

async function widen(): Promise<void> {
  const { narrowings } = finding;
  const lines = narrowings.map(({ field, value }) => `${field}=${value || '(blank)'}`);
  const chosen = lines.length > 1 ? await pick('Take off', lines, { start: lines.length - 1 }) : 0;
  finding.narrowings = narrowings.filter((_, i) => i !== chosen);
}

async function hide(table: Table): Promise<void> {
  if (table.shown.length === 1) throw new Refusal({ message: 'The last column cannot be hidden.' });
  sayLastingly(`${labelFor(at(table.fields, table.field))} is hidden. C brings it back.`, ['browse']);
  await table.show(table.shown.filter((field) => field !== table.field));
}

async function chooseColumns(table: Table): Promise<void> {
  const all = table.shown.length === table.fields.length && table.shown.every((field, i) => field === i);
  const chosen = await pickSeveral('Columns', table.fields.map(labelFor), all ? [] : table.shown);
  if (!chosen) return;
  dropLasting();
  await table.show(chosen);
}

/** What the list does with its highlighted column, by command. */
export const COLUMN_ACTIONS: Record<string, ((table: Table, selection: Selection) => unknown) | undefined> = {
  left: (table) => table.step(-1),
  previousColumn: (table) => table.step(-1),
  right: (table) => table.step(1),
  nextColumn: (table) => table.step(1),
  moveLeft: (table) => table.move(-1),
  moveRight: (table) => table.move(1),
  sort: ({ field }) => sortByColumn(field),
  values: ({ field }, selection) => narrow(field, selection),
  print: ({ names }, selection) => printList({ fields: names, selection }),
  export: () => exportRecords(true),
  ...{ widen, hide, columns: chooseColumns },
};
