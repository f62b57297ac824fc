import type { Appearance } from '@pcfile/main/contract';
import { addsUp, at, labelFor, type ViewColumn } from 'pcfile-core/pure';
import { call, peek, Refusal } from '../../bridge/call.ts';
import { CONTEXTS } from '../../commands/table.ts';
import { askOne, wholeNumber } from '../../dialogs/ask.tsx';
import { menu } from '../../dialogs/menu.tsx';
import { pickSeveral } from '../../dialogs/pick.tsx';
import { dropLasting, say, sayLastingly } from '../../state/messages.ts';
import { USUAL_TEXT_SIZE } from '../../state/size.ts';
import { keyOf, openDatabase, screen, setScreen } from '../../state/store.ts';
import { fieldNames } from '../find/searching.ts';
import { changeView } from './current-view.ts';
import type { ListState } from './list-state.ts';

const TEXT_SIZES = { least: 8, most: 64 };

const columnsOf = ({ shown }: ListState): ViewColumn[] =>
  shown.map(({ field, width, total }) => ({ field, width, total }));

/** The plain list's columns are remembered. A named view's are kept when it is saved again. */
async function showColumns(columns: ViewColumn[]): Promise<void> {
  const { view, openedView } = screen();
  changeView({ columns });
  const order = columns.map(({ field }) => field);
  const hidden = openDatabase().definition.fields.flatMap((field) =>
    order.includes(field.name) ? [] : field.name,
  );
  if (!openedView && view.filters.length === 0) await call('keepListLayout', { order, hidden });
}

export async function hideColumn(list: ListState): Promise<void> {
  if (list.shown.length === 1) throw new Refusal({ message: 'The last column cannot be hidden.' });
  sayLastingly(`${list.column.title} is hidden. ${keyOf(CONTEXTS.browse.commands.columns)} brings it back.`, [
    'browse',
  ]);
  await showColumns(columnsOf(list).toSpliced(list.columns.current, 1));
}

export async function moveColumn(list: ListState, by: 1 | -1): Promise<void> {
  const [columns, { current }] = [columnsOf(list), list.columns];
  const other = columns[current + by];
  if (!other) return;
  list.columns.goTo(current + by);
  await showColumns(columns.with(current + by, at(columns, current)).with(current, other));
}

export async function chooseColumns(list: ListState): Promise<void> {
  const { fields } = openDatabase().definition;
  const now = columnsOf(list);
  const stored = list.shown.flatMap(({ own, number }) => (own ? number : []));
  const all = stored.length === fields.length && stored.every((field, i) => field === i);
  const chosen = await pickSeveral('Columns', fields.map(labelFor), all ? [] : stored);
  if (!chosen) return;
  dropLasting();
  // Among columns that are in the fields' order, one that comes back takes its own place.
  const kept = chosen.filter((field) => stored.includes(field));
  const plain = !all && kept.every((field, i) => field === kept.toSorted((a, b) => a - b)[i]);
  const names = (plain ? chosen.toSorted((a, b) => a - b) : chosen).map((field) => at(fields, field).name);
  const calculated = now.filter((_, i) => !list.shown[i]?.own);
  await showColumns([
    ...names.map((field) => now.find((column) => column.field === field) ?? { field }),
    ...calculated,
  ]);
}

async function askWidth(list: ListState): Promise<void> {
  const question = wholeNumber(
    'Width',
    list.column.width,
    'In cells. Empty makes the column as wide as its values.',
  );
  const typed = await askOne(list.column.title, { ...question, length: 3 }, (text) => text);
  if (typed !== undefined)
    changeView({
      columns: columnsOf(list).with(list.columns.current, {
        ...at(columnsOf(list), list.columns.current),
        width: Number(typed) || undefined,
      }),
    });
}

function switchTotal(list: ListState): void {
  const [columns, { current }] = [columnsOf(list), list.columns];
  changeView({
    columns: columns.with(current, { ...at(columns, current), total: !list.hasTotal(list.column) }),
  });
}

function addCalculated(list: ListState) {
  const help = `A formula, such as PRICE*1.2 or AGE(BORN).\n${fieldNames()}`;
  return askOne(
    'A calculated column',
    { label: 'Column', help, formula: { gives: 'value' } },
    async (text) => {
      const field = `(${text.trim()})`;
      await call('rowsAt', { selection: list.selection, ranks: [], calculated: [field] });
      changeView({ columns: columnsOf(list).toSpliced(list.columns.current + 1, 0, { field }) });
      return true;
    },
  );
}

function prefer(changes: Partial<Appearance>): void {
  setScreen({ appearance: { ...screen().appearance, ...changes } });
  void peek('setAppearance', screen().appearance);
}

function askTextSize() {
  const { least, most } = TEXT_SIZES;
  const help = `The height of a row in pixels, from ${least} to ${most}. It is for the list, previews, imports and help.`;
  return askOne(
    'Text size',
    wholeNumber('Pixels', screen().appearance.textSize ?? USUAL_TEXT_SIZE, help),
    (text) => {
      if (Number(text) < least || Number(text) > most)
        throw new Refusal({ message: `The size is from ${least} to ${most}.` });
      prefer({ textSize: Number(text) });
      return true;
    },
  );
}

export async function layoutMenu(list: ListState): Promise<void> {
  const { view, appearance } = screen();
  const { own, title } = list.column;
  const id = await menu('listLayout', {
    hidden: [
      ...(view.group ? [] : (['ungroup', 'foldAll'] as const)),
      ...(own ? [] : (['group'] as const)),
      ...(own && addsUp(own) ? [] : (['total'] as const)),
    ],
    labels: {
      group: `Group by ${title}`,
      total: list.hasTotal(list.column) ? `No total for ${title}` : `Total ${title}`,
      freeze: appearance.unfrozen ? 'Freeze the first column' : 'Let the first column move',
      beside: appearance.formBeside ? 'Hide the form' : 'Show the form beside the list',
    },
  });
  if (id === 'group' || id === 'ungroup') {
    changeView({ group: id === 'group' ? own?.name : undefined });
    list.toTop();
  } else if (id === 'foldAll') list.toggleFold(true);
  else if (id === 'columns') await chooseColumns(list);
  else if (id === 'hide') await hideColumn(list);
  else if (id === 'total') switchTotal(list);
  else if (id === 'width') await askWidth(list);
  else if (id === 'calculated') await addCalculated(list);
  else if (id === 'freeze') prefer({ unfrozen: !appearance.unfrozen });
  else if (id === 'textSize') await askTextSize();
  else if (id === 'beside') {
    prefer({ formBeside: !appearance.formBeside });
    if (!appearance.formBeside && list.width === list.size.columns)
      say('The form shows once the window is wider, or the text smaller.');
  }
}
