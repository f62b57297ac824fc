import type { DesignedField } from '@pcfile/main/contract';
import {
  at,
  counted,
  fieldsProblem,
  grouped,
  LIMITS,
  SCREEN_COLUMNS,
  type Field as StoredField,
  superfieldLast,
  typeOf,
  valueType,
} from 'pcfile-core/pure';
import { Refusal } from '../../bridge/call.ts';
import { attempt, tell } from '../../dialogs/attempt.ts';
import { confirm } from '../../dialogs/confirm.tsx';
import { onlyDigits } from '../../editing/field.ts';
import { clipped, moved, scrolledTo } from '../../grid/cells.ts';
import { Field } from '../../grid/Field.tsx';
import { Heading } from '../../grid/Heading.tsx';
import { Text } from '../../grid/Text.tsx';
import { FormState } from '../../input/form-state.ts';
import { warnOfLostTyping } from '../../input/lost-typing.ts';
import { nextAction } from '../../input/next-action.ts';
import { enqueue, keyMode } from '../../input/queue.ts';
import { withScreen } from '../../state/layers.ts';
import { clearMessage, refuse, say } from '../../state/messages.ts';
import { screen } from '../../state/store.ts';
import type { Alphabet } from './alphabet.ts';
import { askChecks } from './checks.ts';
import { describeRow, isChecked, rowProblem, storableRow } from './field-lines.ts';
import {
  COLUMNS,
  type Column,
  emptyRow,
  fieldOf,
  isEmpty,
  lengthOf,
  type Row,
  retyped,
  rowOf,
} from './field-rows.ts';
import { askType } from './field-type.ts';
import { askRule } from './rule.ts';
import { chooseSuggestedTypes } from './suggest-types.ts';

const LINES = 19;
const TYPE_COLUMN = 67;
const LEAVES_CELL = /^(enter|next|previous|up|down|page(Up|Down)|type|rule|checks|suggest)$/;

const LOOKS: Record<Column, { title: string; column: number; cells: number; length: number }> = {
  name: { title: 'Name', column: 5, cells: 12, length: 120 },
  length: { title: 'Length', column: 20, cells: 4, length: 4 },
  shown: { title: 'Shown', column: 27, cells: 2, length: 2 },
  rule: { title: 'Mask, calculation', column: 33, cells: 17, length: 2_100 },
  from: { title: 'Filled from', column: 53, cells: 12, length: 24 },
};

interface FieldListing<Result> {
  subject: string;
  fields: DesignedField[];
  /** The fields that values can come from. */
  sources: readonly StoredField[];
  alphabet: Alphabet;
  /** A `Refusal` that names a field puts the cursor there. Undefined goes on editing. */
  submit(fields: DesignedField[]): Promise<Result | undefined>;
}

class Grid {
  row = 0;
  column = 0;
  first = 0;
  cell!: FormState;
  /** Enter has just led from the last name to its empty length, where the next name may be typed instead. */
  afterLastName = false;

  constructor(
    public rows: Row[],
    readonly columns: readonly Column[],
  ) {
    this.goTo(0, 0);
  }

  get used(): Row[] {
    return this.rows.filter((row) => !isEmpty(row));
  }

  get name(): Column {
    return at(this.columns, this.column);
  }

  /** There is always an empty row at the end, to type the next field in. */
  goTo(row: number, column = this.column): void {
    const last = this.rows.at(-1);
    if (!last || !isEmpty(last)) this.rows = [...this.rows, emptyRow()];
    this.row = Math.max(0, Math.min(row, this.rows.length - 1));
    this.column = column;
    this.afterLastName = false;
    this.first = scrolledTo(this.row, this.first, LINES);
    const { title, length } = LOOKS[this.name];
    const admit = this.name === 'length' || this.name === 'shown' ? onlyDigits('That column') : undefined;
    this.cell = new FormState([{ name: title, length, admit }], [at(this.rows, this.row)[this.name]]);
  }

  enter(): void {
    if (this.column === 0) this.goTo(this.row, 1);
    else this.goTo(this.row + 1, 0);
    const isLast = this.rows.slice(this.row + 1).every(isEmpty);
    this.afterLastName = this.name === 'length' && isLast && at(this.rows, this.row).length === '';
  }

  /** Any digits so far were the start of that name, as in "2nd phone". */
  beginNextName(): void {
    const digits = at(this.rows, this.row).length;
    this.set({ length: '' });
    this.goTo(this.row + 1, 0);
    for (const text of digits) this.cell.apply({ kind: 'text', text });
  }

  set(values: Partial<Row>): void {
    this.rows = this.rows.with(this.row, { ...at(this.rows, this.row), ...values });
  }

  rearrange(id: string): void {
    const { rows, row } = this;
    const other = row + (id === 'moveUp' ? -1 : 1);
    const moving = id.startsWith('move') && other >= 0 && other < rows.length - 1;
    if (id === 'insertField') this.rows = rows.toSpliced(row, 0, emptyRow());
    if (id === 'deleteField') this.rows = rows.toSpliced(row, 1);
    if (moving) this.rows = rows.with(row, at(rows, other)).with(other, at(rows, row));
    this.goTo(moving ? other : row, id === 'insertField' ? 0 : this.column);
  }
}

function GridView({
  grid,
  subject,
  problemIn,
}: {
  grid: Grid;
  subject: string;
  problemIn(row: number): string | undefined;
}) {
  const used = grid.used;
  const size = used.reduce((sum, row) => sum + lengthOf(row), 0);
  return (
    <>
      <Heading
        subject={subject}
        mode={`${counted(used.length, 'field')}, ${grouped(size)} of ${grouped(LIMITS.recordBytes)} characters`}
      />
      {grid.columns.map((name) => (
        <Text key={name} row={3} column={LOOKS[name].column} text={LOOKS[name].title} className="accent" />
      ))}
      <Text row={3} column={TYPE_COLUMN} text="Type" className="accent" />
      {[...grid.rows.entries()].slice(grid.first, grid.first + LINES).flatMap(([index, values]) => {
        const row = 4 + index - grid.first;
        const mistaken = index !== grid.row && problemIn(index) !== undefined;
        const cells = grid.columns.map((name, i) => {
          const { title, ...shape } = LOOKS[name];
          const focus = index === grid.row && i === grid.column && grid.cell.field();
          const target = index * COLUMNS.length + i;
          return (
            <Field
              key={target}
              target={target}
              name={`${title} ${index + 1}`}
              row={row}
              text={values[name]}
              misfit={mistaken && name === 'name'}
              inserting={grid.cell.inserting()}
              {...shape}
              {...focus}
            />
          );
        });
        const { title, stated } = valueType({ ...values.field, name: values.name.trim() });
        return [
          !isEmpty(values) && (
            <Text
              key={`type ${index}`}
              row={row}
              column={TYPE_COLUMN}
              text={clipped(
                title.replace(/^(date and time|date|time) /, ''),
                SCREEN_COLUMNS + 1 - TYPE_COLUMN,
              )}
              className={stated ? 'data' : undefined}
              role="button"
              onClick={() => {
                enqueue({ kind: 'point', target: index * COLUMNS.length, cell: 0, how: 'click' });
                enqueue({ kind: 'command', id: 'type' });
              }}
            />
          ),
          <Text
            key={`number ${index}`}
            row={row}
            column={1}
            text={String(index + 1).padStart(2) + (mistaken ? '!' : isChecked(values) ? '*' : '')}
          />,
          ...cells,
        ];
      })}
    </>
  );
}

/** The list of fields, for defining, restructuring and cloning. Undefined if the user cancels. */
export function editFields<Result>({
  subject,
  fields,
  sources,
  alphabet,
  submit,
}: FieldListing<Result>): Promise<Result | undefined> {
  const grid = new Grid(
    fields.map((field) => rowOf(field, sources)),
    sources.length > 0 ? COLUMNS : COLUMNS.slice(0, -1),
  );
  const typed = () => JSON.stringify(grid.used);
  const original = typed();
  const designed = () => grid.used.map((row, i) => fieldOf(row, i, sources));
  const problemIn = (row: number) => rowProblem(grid.rows, row, sources, alphabet.page);
  /** False if the user would rather mend the row. */
  const makeStorable = async (index = grid.row) => {
    const row = at(grid.rows, index);
    const storable = await storableRow(row, grid.rows, sources, alphabet);
    if (!storable) grid.goTo(index, 0);
    else if (storable !== row) {
      grid.rows = grid.rows.with(index, storable);
      grid.goTo(grid.row);
    }
    return storable !== undefined;
  };
  const accept = async () => {
    try {
      for (const row of grid.rows.keys()) if (!(await makeStorable(row))) return undefined;
      const ordered = superfieldLast(designed());
      grid.rows = ordered.map((field) => rowOf(field, sources));
      const problem = fieldsProblem(designed(), alphabet.page, sources);
      if (problem) throw new Refusal(problem);
      return await submit(designed());
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      grid.rows = grid.used;
      grid.goTo(error.failure.field ?? grid.row, 0);
      return tell(error).then(() => undefined);
    }
  };
  const editRule = async (id: 'rule' | 'checks') => {
    const row = at(grid.rows, grid.row);
    if (!row.name) throw new Refusal({ message: 'Give the field a name first.' });
    const index = grid.used.indexOf(row);
    if (id === 'rule') grid.set({ rule: (await askRule(designed(), index, alphabet)) ?? row.rule });
    else {
      const { checks, heading } = (await askChecks(designed(), index, alphabet.page)) ?? row.field;
      grid.set({ field: { ...row.field, checks, heading } });
      clearMessage();
      await makeStorable();
    }
    grid.goTo(grid.row);
  };

  const editType = async () => {
    const row = at(grid.rows, grid.row);
    if (!row.name) throw new Refusal({ message: 'Give the field a name first.' });
    const type = await askType(row.name, typeOf({ ...row.field, name: row.name.trim() }));
    if (type) grid.set(retyped(row, type, alphabet.page));
    clearMessage();
    await makeStorable();
    grid.goTo(grid.row);
  };

  const suggest = async () => {
    const types = await chooseSuggestedTypes();
    grid.rows = grid.rows.map((row) => {
      const type = row.field.part ? undefined : types.get(row.field.source ?? -1);
      return type ? retyped(row, type, alphabet.page) : row;
    });
    grid.goTo(grid.row);
  };

  return withScreen(async (stage) => {
    for (;;) {
      stage.show(<GridView grid={grid} subject={subject} problemIn={problemIn} />);
      const changed = typed() !== original || (sources.length === 0 && fields.length > 0);
      stage.setUnsaved(changed);
      const about = describeRow(at(grid.rows, grid.row));
      if (about && !screen().message) say(about);
      const hidden = sources.length > 0 ? [] : ['suggest'];
      const action = await nextAction('fields', { row: 4 + grid.row - grid.first, hidden });
      const { id } = action;
      const { row, column, columns } = grid;
      const elsewhere = action.kind === 'point' && action.target !== row * COLUMNS.length + column;
      const leavesCell = elsewhere || LEAVES_CELL.test(id ?? '');
      if (leavesCell && !(await makeStorable())) continue;
      const cell = row * columns.length + column + (id === 'next' ? 1 : -1);
      if (id === 'cancel') {
        if (typed() === original || (await confirm('Leave, and lose these changes?'))) return undefined;
      } else if (
        id === 'accept' ||
        (id === 'enter' && row > 0 && row === grid.rows.length - 1 && isEmpty(at(grid.rows, row)))
      ) {
        const result = await accept();
        if (result !== undefined) return result;
      } else if (action.kind === 'point') {
        if (action.how !== 'drag')
          grid.goTo(Math.floor(action.target / COLUMNS.length), action.target % COLUMNS.length);
        if (keyMode().set === 'standard') grid.cell.apply({ ...action, target: 0 });
      } else if (id === 'enter') grid.enter();
      else if (id === 'next' || id === 'previous')
        grid.goTo(Math.floor(cell / columns.length), Math.max(0, cell) % columns.length);
      else if (id === 'up' || id === 'down' || id === 'pageUp' || id === 'pageDown')
        grid.goTo(moved(id, row, grid.rows.length + 1, LINES));
      else if (id === 'suggest') await attempt(suggest);
      else if (id === 'type') await attempt(editType);
      else if (id === 'rule' || id === 'checks') await attempt(() => editRule(id));
      else if (id === 'insertField' || id === 'deleteField' || id === 'moveUp' || id === 'moveDown')
        grid.rearrange(id);
      else {
        if (grid.afterLastName && action.kind === 'text' && /\p{L}/u.test(action.text)) grid.beginNextName();
        grid.cell.apply(action);
        grid.set({ [grid.name]: at(grid.cell.values, 0) });
        warnOfLostTyping(grid.cell, ['fields']);
      }
      // The cursor goes on all the same, so that what is typed ahead lands where it was meant to.
      const mistake = leavesCell && grid.row !== row && (problemIn(row) ?? problemIn(grid.row));
      if (mistake) refuse(mistake);
    }
  });
}
