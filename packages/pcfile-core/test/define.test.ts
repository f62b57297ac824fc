import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { database, desk, page437, rowsOf, SEEDED } from './support.ts';

const { newField } = core;

test('property: any valid definition gets a layout with no overlaps that survives a write and a read', () => {
  const field = fc.tuple(
    fc.stringMatching(/^[A-Z]{1,10}$/),
    fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 254 })),
  );
  const superfield = fc.option(fc.integer({ min: 255, max: 1665 }), { freq: 2 });
  const check = (specs, last) => {
    const fields = specs.map(([name, length], i) =>
      newField(name + i, last && i === specs.length - 1 ? last : length),
    );
    while (core.recordLength(fields) > 4001)
      for (const one of fields.slice(0, -1)) one.length = Math.ceil(one.length / 2);
    const definition = core.fastDefinition(fields, 'Title');
    const read = core.parseHeader(core.encodeHeader(definition, page437), page437, 'T.HDR').definition;
    expect(read).toEqual(definition);
    expect(core.screenProblem(read, page437)).toBeUndefined();
    const { places, pictures } = core.screenLayout(read);
    const cells = [...' '.repeat(160), ...pictures[0].map((line) => line.padEnd(80)).join('')];
    places.forEach((place, i) => {
      const start = core.cellNumber(place);
      expect(
        cells
          .slice(0, start - 1)
          .join('')
          .trimEnd()
          .endsWith(fields[i].name),
      ).toBe(true);
      expect(
        cells
          .slice(start - 1, start + place.cells + 1)
          .join('')
          .trim(),
      ).toBe('');
      cells.fill('#', start - 1, start + place.cells + 1);
    });
  };
  fc.assert(fc.property(fc.array(field, { minLength: 1, maxLength: 70, size: 'max' }), superfield, check), {
    ...SEEDED,
    numRuns: 300,
  });
  for (const last of [null, 1665]) check(Array(70).fill(['ABCDEFGHIJ', 30]), last);
});

test.each([
  [[newField('1A', 5)], /cannot name a field/],
  [[newField('a', 5), newField('A', 5)], /Two fields are named A/],
  [[newField('A', 255), newField('B', 5)], /1 to 254/],
  [Array.from({ length: 71 }, (_, i) => newField(`F${i}`, 1)), /from 1 to 70 fields/],
  [Array.from({ length: 16 }, (_, i) => newField(`F${i}`, 254)), /add up to 4,064/],
])('what cannot fit is explained (%#)', (fields, message) => {
  expect(() => core.fastDefinition(fields)).toThrow(message);
});

test('create never overwrites, in any letter case', async () => {
  const { path, options, names } = desk({ 'old.dta': 'x' });
  const definition = core.fastDefinition([newField('A', 3)]);
  await core.createDatabase(path('NEW'), definition, options);
  for (const name of ['new', 'OLD'])
    await expect(core.createDatabase(path(name), definition, options)).rejects.toThrow('already exists');
  expect(names()).toEqual(['NEW.DTA', 'NEW.HDR', 'NEW.INX', 'old.dta']);
});

describe('restructuring', () => {
  const FIELDS = ['NAME:6', 'QTY#:4', 'TOTAL#:6 (Q*2).1', 'PHONE:8'];
  const ROWS = [['Robert', '  12', '  24.0', '555-0100'], ['/one'], ['Ann', ' 1.5', '   3.0', '']];
  const changed = (db, change, more = {}) => {
    const design = core.currentDesign(db.definition);
    return { ...design, fields: change(design.fields), ...more };
  };

  test('adds, widens and reorders in place, keeps the sort, and is one undo step', async () => {
    const { db, snapshot, read } = await database(FIELDS, ROWS);
    await core.sortDatabase(db, ['NAME']);
    const before = snapshot();
    await core.restructure(
      db,
      changed(db, ([name, qty, ...rest]) => [
        { ...qty, length: 6 },
        { ...name, length: 70 },
        ...rest,
        newField('NEW', 5),
      ]),
    );
    expect(rowsOf(read())).toEqual([
      ['   1.5', 'Ann', '   3.0', '', ''],
      ['    12', 'Robert', '  24.0', '555-0100', ''],
    ]);
    expect(core.screenProblem(db.definition, page437)).toBeUndefined();
    await core.undo(db);
    expect(snapshot()).toEqual(before);
  });

  test('says what would be lost, and refuses until that is allowed', async () => {
    const { db } = await database(FIELDS, ROWS);
    const design = changed(db, ([name, qty, total]) => [{ ...name, length: 3 }, qty, total]);
    const { losses, discarded } = await core.previewRestructure(db, design);
    expect([...losses.map(core.describeLoss), discarded]).toEqual([
      'NAME: 1 value would be cut, such as "Robert".',
      'PHONE: 1 value would be dropped, such as "555-0100".',
      1,
    ]);
    await expect(core.restructure(db, design)).rejects.toThrow('would be cut');
    await core.restructure(db, design, { allowLoss: true });
    expect(db.values(0)).toEqual(['Rob', '  12', '  24.0']);
    await expect(
      core.restructure(
        db,
        changed(db, (f) => f.with(1, { ...f[1], length: 1 })),
        { allowLoss: true },
      ),
    ).rejects.toThrow('never cut');
  });

  test('calculations follow a renamed field, stay unambiguous, and hold on to their fields', async () => {
    const { db } = await database(FIELDS, ROWS);
    await core.restructure(
      db,
      changed(db, (fields) => [...fields, newField('QUIZ', 2)]),
    );
    expect(db.fields[2].rule).toBe('(QTY#*2).1');
    await core.restructure(
      db,
      changed(db, (fields) => fields.with(1, { ...fields[1], name: 'COUNT#' })),
    );
    expect(db.fields[2].rule).toBe('(COUNT#*2).1');
    await expect(
      core.restructure(
        db,
        changed(db, (fields) => fields.toSpliced(1, 1)),
      ),
    ).rejects.toThrow('uses COUNT#, which would be gone');
  });

  test('an older header is upgraded only when asked', async () => {
    const { db, text } = await database(['A:3'], [['abc']], { 'T.HDR': '1st line\r\n 3 \r\n' });
    await core.restructure(
      db,
      changed(db, (fields) => [...fields, newField('B', 2)]),
    );
    expect(text('T.HDR')).toBe('1st line\r\n 3 \r\nB\r\n 2 \r\n\x1a');
    await expect(
      core.restructure(
        db,
        changed(db, (f) => f, { description: 'x' }),
      ),
    ).rejects.toThrow('Upgrade it');
    await core.restructure(
      db,
      changed(db, (f) => f, { upgrade: true }),
    );
    expect([db.definition.dialect, db.definition.picture[0][0], db.values(0)]).toEqual([
      'plus3',
      '╔',
      ['abc', ''],
    ]);
  });

  test('a clone takes parts of fields, from selected records', async () => {
    const { db, path, read } = await database(FIELDS, ROWS);
    const design = changed(db, ([name]) => [
      name,
      { ...newField('LINE', 4), source: 3, part: { start: 5, length: 4 } },
    ]);
    await core.cloneDatabase(db, path('U'), design, { selection: { kind: 'expression', text: 'QTY>2' } });
    expect(rowsOf(read('U'))).toEqual([['Robert', '0100']]);
  });
});
