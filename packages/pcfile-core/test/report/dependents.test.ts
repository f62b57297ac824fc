import { expect, test } from 'vitest';
import { restructure } from '../../src/definition/restructure.ts';
import * as core from '../../src/internal.ts';
import { findDependents } from '../../src/report/dependents.ts';
import { database, filesFor } from '../support.ts';

const named = (name, fields) =>
  Object.fromEntries(
    Object.entries(filesFor(fields, [])).map(([file, bytes]) => [file.replace('T.', `${name}.`), bytes]),
  );

const FOLDER = {
  ...named('ORDERS', ['PART:4', 'COST#:6 (@PART,T,CODE,PRICE)']),
  'LIST.REP':
    '[CODE]\r\n[PRICE#]:zz#.##:\r\n.IF (PRICE#>1)\r\n"PRICE#"\r\n.ENDIF\r\n(PRICE#*2).2\r\n[DATE*]\r\n',
  'NOTE.LTR': 'PRICE# is .<PRICE#> for .[CODE], .[PRICE#,1,2].\r\n',
  'BILL.REP': '[PART]\r\n(@PART,C:\\PCF\\T,CODE,PRICE#)\r\n',
  'CODES.LAB': 'PCF label 1;Codes\r\n.<CODE>\r\n',
};

async function parts(more = {}) {
  const folder = await database(['CODE:4', 'PRICE#:6', 'PRICE_OLD#:6'], [['A', '  2.50', '  9.00']], {
    ...FOLDER,
    ...more,
  });
  const design = core.currentDesign(folder.db.definition);
  return {
    ...folder,
    design,
    renamed: { ...design, fields: design.fields.with(1, { ...design.fields[1], name: 'EACH#' }) },
  };
}

test('a rename lists what uses the field, updates it, and is undone with it', async () => {
  const { db, renamed, text, open, snapshot } = await parts();
  const before = snapshot();
  const { edits, ...lists } = findDependents(db, renamed);
  expect(lists).toEqual({
    renamed: ['BILL.REP', 'LIST.REP', 'NOTE.LTR', 'The lookup of COST# in ORDERS'].map(
      (what) => `${what} uses PRICE#.`,
    ),
    stranded: [],
  });
  await restructure(db, renamed, { edits });
  expect(['LIST.REP', 'NOTE.LTR', 'BILL.REP'].map(text)).toEqual([
    '[CODE]\r\n[EACH#]:zz#.##:\r\n.IF (EACH#>1)\r\n"PRICE#"\r\n.ENDIF\r\n(EACH#*2).2\r\n[DATE*]\r\n',
    'PRICE# is .<EACH#> for .[CODE], .[EACH#,1,2 ].\r\n',
    '[PART]\r\n(@PART,C:\\PCF\\T,CODE,EACH#)\r\n',
  ]);
  const orders = await open('ORDERS');
  expect(core.previewRecord(orders, ['A', '']).values).toEqual(['A', '  2.50']);
  await core.undo(db);
  // A header that has been written again ends in Ctrl+Z.
  expect({ ...snapshot(), 'T.HDR': '', 'ORDERS.HDR': text('ORDERS.HDR').replace('\x1a', '') }).toEqual({
    ...before,
    'T.HDR': '',
    'ORDERS.pcfile-ids': expect.any(String),
  });
  await core.redo(db);
  expect([text('NOTE.LTR'), text('ORDERS.HDR')]).toEqual([
    expect.stringContaining('EACH#'),
    expect.stringContaining('EACH#'),
  ]);
});

test('dropping a field names what will miss it', async () => {
  const { db, design } = await parts();
  const { stranded, edits } = findDependents(db, { ...design, fields: design.fields.toSpliced(1, 1) });
  expect([stranded.length, stranded[1], edits]).toEqual([4, 'LIST.REP uses PRICE#, which will be gone.', []]);
});

test('a format that another database may use, or that was edited since, is left and named', async () => {
  const { db, renamed, put, text } = await parts({
    ...named('OLD', ['PRICE#:6']),
    'BOTH.REP': '[PRICE#]\r\n',
  });
  const { stranded, edits } = findDependents(db, renamed);
  expect(stranded).toEqual(['BOTH.REP uses PRICE#, and must be changed by hand: OLD may print with it too.']);
  await restructure(db, renamed, { edits });
  put('LIST.REP', '"Mine"');
  await core.undo(db);
  expect([text('LIST.REP'), db.takeNotices()]).toEqual([
    '"Mine"',
    [expect.stringContaining('LIST.REP was not updated')],
  ]);
});

test('kept graphs and remembered options follow a renamed field, and come back with undo', async () => {
  const narrowed = (name) => ({
    kind: 'narrowed',
    base: { kind: 'expression', text: `${name}>1` },
    by: [{ field: name, value: 'PRICE#' }],
  });
  const graph = (name) => ({
    version: 1,
    request: { by: `${name},1,2`, sums: [name], selection: narrowed(name) },
    style: { title: 'PRICE#' },
  });
  const views = (name) => ({
    version: 2,
    reports: { 'LIST.REP': { subtotal: name } },
    views: {
      Dear: {
        filters: [{ kind: 'condition', field: name, test: 'is', value: 'PRICE#' }],
        order: [`[${name}]:desc`, `${name},DMY`],
        columns: [{ field: name, width: 9 }, { field: `(${name}*2)` }],
      },
    },
    imports: {
      '["COST"]': {
        mapping: [name, null],
        update: { match: [name], absent: { field: name, value: 'PRICE#' } },
      },
    },
    selections: {
      'LIST.REP': narrowed(name),
      'CODES.LAB': { kind: 'view', filters: [], order: [`${name}:desc`, `(${name}*2)`], group: name },
    },
  });
  const kept = { 'G.pcfile-graph': graph, 'T.pcfile-views': views };
  const { db, renamed, text } = await parts(
    Object.fromEntries(Object.entries(kept).map(([file, make]) => [file, JSON.stringify(make('PRICE#'))])),
  );
  const stored = () => Object.keys(kept).map((file) => JSON.parse(text(file)));
  await restructure(db, renamed, { edits: findDependents(db, renamed).edits });
  expect(stored()).toEqual([graph('EACH#'), views('EACH#')]);
  await core.undo(db);
  expect(stored()).toEqual([graph('PRICE#'), views('PRICE#')]);
});
