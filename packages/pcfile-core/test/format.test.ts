import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { database, desk, dos, filesFor, page437, rowsOf, SEEDED, seen } from './support.ts';

const parse = (text) => core.parseHeader(Buffer.isBuffer(text) ? text : dos(text), page437, 'T.HDR');
const FIELDS = ['NAME:5', 'N#:3'];
const ROWS = [
  ['Ann', '  1'],
  ['Bob', '  2'],
  ['Cy', '  3'],
];
const RECORDS = 'Ann    1\rBob    2\rCy     3\r';

describe('headers', () => {
  test('3.0: description, unique number, rule, window and picture', () => {
    const { definition } = parse(
      'PCF+3;00123,Parts, spare\r\nZIP         :09  :\r\n10,9,12,5\r\n| a|b |\r\n\x1astale\r\n',
    );
    expect(definition).toEqual({
      dialect: 'plus3',
      description: 'Parts, spare',
      nextUnique: 123,
      fields: [{ name: 'ZIP', rule: ':09  :', length: 10, row: 9, column: 12, window: 5 }],
      picture: [' a|b'],
    });
  });

  test('earlier dialects, LF line ends and old names', () => {
    expect(parse('Title\n25,9,12\n').definition).toMatchObject({
      dialect: 'plus',
      fields: [{ row: 9, window: 0 }],
    });
    const classic = parse('DATE & PAGE\r\n 18 \r\nMAG \r\n 4 \r\n\0\0\0').definition;
    expect([classic.dialect, ...classic.fields.map((field) => field.name)]).toEqual([
      'classic',
      'DATE & PAGE',
      'MAG',
    ]);
  });

  test.each([
    ['A\r\n5\r\nB\r\nten\r\n', /T.HDR, line 4: the length of field "B" should be a number/],
    ['A\r\n5\r\nB\r\n', /line 3: field "B" has no length/],
    ['A\r\n0\r\n', /length 0/],
    ['A\r\n5,x,3\r\n', /needs length,row,column/],
    ['', /it is empty/],
    ['ENVI\nsamples = 4\n', /ENVI image header/],
    ['#?RADIANCE\nFORMAT=32\n', /Radiance/],
    ['A\0\x01\x02\r\n5\r\n', /binary data/],
    [`${'A'.repeat(2000)}\r\n5\r\n`, /line 1 is longer than 1,024/],
    ['A\r\n5\r\n'.repeat(20_000), /longer than 65,536/],
    ['A\r\n99999999999\r\n', /more than 255 fields or 65,535 bytes/],
  ])('refuses bad header %#', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  test('a change leaves the other lines as they were', () => {
    const header = parse('PCF+3;7,Old\nA              :09:  \n 5, 3,14\n|short|\n');
    const bytes = core.encodeHeader({ ...header.definition, nextUnique: 8 }, page437, header);
    expect(page437.decode(bytes)).toBe('PCF+3;00008,Old\nA              :09:  \n 5, 3,14\n|short|\n\x1a');
  });

  test('property: a header survives a write and a read', () => {
    const characters = [...page437.characters].filter((character) => !'\0\r\n\x1a'.includes(character));
    const text = (most) =>
      fc.string({ unit: fc.constantFrom(...characters), maxLength: most }).map(core.trimBlanks);
    const number = (min, max) => fc.integer({ min, max });
    const field = fc.record({
      name: fc.stringMatching(/^[A-Z][\w#]{0,11}$/),
      ...{
        rule: text(53),
        length: number(1, 254),
        row: number(3, 21),
        column: number(2, 79),
        window: number(1, 65),
      },
    });
    const definition = fc.record({
      dialect: fc.constant('plus3'),
      ...{
        description: text(50),
        nextUnique: number(0, 99_999),
        picture: fc.array(text(80), { maxLength: 20 }),
      },
      fields: fc.array(field, { minLength: 1, maxLength: 70 }),
    });
    const check = (value) => {
      expect(parse(Buffer.from(core.encodeHeader(value, page437))).definition).toEqual(value);
    };
    fc.assert(fc.property(definition, check), SEEDED);
    const blank = {
      dialect: 'plus3',
      description: '',
      nextUnique: 1,
      fields: [{ ...core.newField('A', 1), window: 1 }],
    };
    check({ ...blank, picture: characters.map((character) => `${character}x`) });
  });
});

describe('the end of the data', () => {
  test.each([
    ['all backslashes', '\\'.repeat(9)],
    ['no CR', '\\        '],
    ['a copy of the last record', '\\y     3\r'],
    ['shorter than a record', '\\\\\r'],
    ['padded with NUL', `\\       \r${'\0'.repeat(90)}`],
    ['padded with Ctrl+Z', `\\       \r${'\x1a'.repeat(90)}`],
    ['two end records', '\\       \r\\       \r'],
  ])('%s', async (_, end) => {
    const { db, text } = await database(FIELDS, ROWS, { 'T.DTA': RECORDS + end });
    expect([rowsOf(db), db.takeNotices()]).toEqual([ROWS, []]);
    await core.addRecord(db, ['Di', '4']);
    expect(text('T.DTA')).toBe(`${RECORDS}Di     4\r\\       \r`);
  });

  test.each(['', '\x1a', '\0'.repeat(40)])('a missing end record is reported (%#)', async (end) => {
    const { db } = await database(FIELDS, ROWS, { 'T.DTA': RECORDS + end });
    expect([rowsOf(db), db.takeNotices()]).toEqual([ROWS, [expect.stringContaining('no end record')]]);
  });

  test('a header alone, or with an empty DTA, is an empty database; new files take its case', async () => {
    expect(desk({ 'T.HDR': 'A\r\n5\r\n', 'T.DTA': '' }).read().count).toBe(0);
    const folder = desk({ 'Old.hdr': 'A\r\n5\r\n' });
    await core.addRecord(await folder.open('OLD.DTA'), ['x']);
    expect(folder.names()).toEqual(['Old.dta', 'Old.hdr', 'Old.inx']);
  });

  test.each(['NAME\r\n6\r\nN#\r\n3\r\n', 'NAME\r\n17\r\n', 'NAME\r\n2\r\n', 'NAME\r\n200\r\n'])(
    'data that does not fit header %# is refused',
    (header) => {
      const folder = desk({ ...filesFor(FIELDS, [...ROWS, ...ROWS]), 'T.HDR': header });
      expect(() => folder.read()).toThrow(/T.DTA does not fit T.HDR: record 1 /);
    },
  );

  test('missing files are named', () => {
    expect(() => desk({ ...filesFor(FIELDS, ROWS), 'T.DTA': undefined }).read()).toThrow(/T.DTA is missing/);
    expect(() => desk({ 'T.HDB': 'x' }).read('T.HDB')).toThrow(/Import its .DBF/);
    expect(() => desk().read('none/T')).toThrow(/none: there is no such folder/);
  });
});

describe('the index', () => {
  const ascii = `Cy  0003An  0001Bo  0002${'\\'.repeat(8)}`;

  test('gives the order, in either form', () => {
    const order = [ROWS[2], ROWS[0], ROWS[1]];
    expect(rowsOf(desk(filesFor(FIELDS, ROWS, [2, 0, 1])).read())).toEqual(order);
    expect(rowsOf(desk({ ...filesFor(FIELDS, ROWS), 'T.INX': ascii }).read())).toEqual(order);
  });

  test('the first write converts four digits to binary, and says so', async () => {
    const { db, get } = await database(FIELDS, ROWS, { 'T.INX': ascii });
    await core.addRecord(db, ['Di', '4']);
    expect(get('T.INX')).toEqual(filesFor(FIELDS, [...ROWS, ['Di', '  4']], [2, 0, 1, 3])['T.INX']);
    expect(db.takeNotices()).toEqual([expect.stringContaining('converted')]);
  });

  test("PC-File III's wiped records and entries are no damage", () => {
    const db = desk({
      ...filesFor(FIELDS, ROWS),
      'T.DTA': 'Ann    1\r/////////Cy     3\r\\',
      'T.INX': 'Cy  0003////////An  0001\\',
    }).read();
    expect([rowsOf(db), db.takeNotices()]).toEqual([[ROWS[2], ROWS[0]], []]);
  });

  test('a bad one never hides or repeats a record', () => {
    const db = desk({
      ...filesFor(FIELDS, ROWS),
      'T.INX': 'Cy  \x03\0Cy  \x03\0xx  \x09\0/n  \x01\0',
    }).read();
    expect(rowsOf(db)).toEqual([ROWS[2], ROWS[0], ROWS[1]]);
    expect(db.takeNotices()[0]).toMatch(
      /leaves out 1 record; it has 1 entry repeated; it has 1 entry pointing/,
    );
  });
});

describe('changing records', () => {
  test('a new record takes a deleted slot and its place in the index', async () => {
    const folder = desk(filesFor(FIELDS, ROWS, [2, 0, 1]));
    const db = await folder.open();
    await core.deleteRecord(db, seen(db, 2));
    expect(folder.snapshot()).toEqual(
      desk(filesFor(FIELDS, ROWS.with(0, ['/nn', '  1']), [2, 0, 1])).snapshot(),
    );
    await core.addRecord(db, ['Zoé', '9']);
    db.close();
    expect(folder.snapshot()).toEqual(
      desk(filesFor(FIELDS, ROWS.with(0, ['Zoé', '  9']), [2, 0, 1])).snapshot(),
    );
  });

  test('changing one field leaves every other byte', async () => {
    const { db, text } = await database(['A:3', 'N#:4', 'C:3'], [['a', '7', '\0\r\x01']]);
    await core.modifyRecord(db, seen(db, 1), db.values(0).with(0, 'b'));
    expect(text('T.DTA').slice(0, 11)).toBe('b  7   \0\r\x01\r');
  });

  test.each([
    [['/x', ''], /NAME: the first field cannot start with \//],
    [['\\x', ''], /marks the end/],
    [['toolong', ''], /NAME: "toolong" has 7 characters; the field holds 5/],
    [['Łódź', ''], /has no "Ł" \(U\+0141\); code page 852 has it/],
  ])('refuses %j', async (values, message) => {
    const { db, snapshot } = await database(FIELDS, ROWS);
    const before = snapshot();
    await expect(core.addRecord(db, values)).rejects.toThrow(message);
    expect(snapshot()).toEqual(before);
  });

  test('text is composed, and typographic marks become plain', async () => {
    const { db } = await database(['A:12']);
    await core.addRecord(db, ['e\u0301 “a”—…']);
    expect(db.values(0)).toEqual(['é "a"-...']);
  });

  test.each(core.CODE_PAGE_NUMBERS)(
    'all 256 bytes survive code page %i, which travels with the data',
    async (codePage) => {
      const folder = desk(filesFor(['A:1', 'B:128', 'C:129'], []));
      const db = await folder.open('T', { codePage });
      const { characters } = core.loadCodePage(codePage);
      expect(characters.replace(/[\x80-\x9f]/g, '\ufffd')).toBe(
        iconv.decode(Buffer.from([...Array(256).keys()]), `cp${codePage}`),
      );
      await core.addRecord(db, ['x', characters.slice(0, 128), characters.slice(128)]);
      db.close();
      expect([...folder.get('T.DTA').subarray(1, 257)]).toEqual([...Array(256).keys()]);
      expect(folder.read().values(0).join('')).toBe(`x${characters}`);
      expect(folder.names().includes('T.pcfile')).toBe(codePage !== 437);
    },
  );

  test('property: records and their index survive, for every byte value', async () => {
    const value = (most) =>
      fc.uint8Array({ maxLength: most }).map((bytes) => core.trimPadding(page437.decode(bytes)));
    const row = fc.tuple(
      value(4).filter((text) => !/^[/\\]/.test(text)),
      value(1),
      value(40),
    );
    const fields = ['A:4', 'B:1', 'C:40'];
    const property = fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 12 }), async (rows) => {
      const { db, read, snapshot } = await database(fields);
      for (const values of rows) await core.addRecord(db, values);
      expect(rowsOf(read())).toEqual(rows);
      expect(snapshot()).toEqual(desk(filesFor(fields, rows)).snapshot());
    });
    await fc.assert(property, SEEDED);
  });

  test('a full database refuses another record', async () => {
    const { db } = await database(['A:1'], Array(65_533).fill(['x']));
    await expect(core.addRecord(db, ['y'])).rejects.toThrow('at most 65,533 records');
  });
});

describe('the entry screen', () => {
  test('without positions, fields go one a row from row 3, column 14', () => {
    const { places, pictures } = core.screenLayout(
      parse('NAME\r\n30\r\nNOTE\r\n70\r\nX\r\n2\r\n').definition,
    );
    expect(places.map(({ row, column, cells }) => [row, column, cells])).toEqual([
      [3, 14, 30],
      [4, 14, 65],
      [5, 14, 2],
    ]);
    expect(pictures[0][1].trimEnd()).toBe('NOTE');
  });

  test('every one of 70 fields can be reached', () => {
    const { places } = core.screenLayout({
      fields: Array.from({ length: 70 }, (_, i) => core.newField(`F${i}`, 40)),
      picture: [],
    });
    expect(new Set(places.map((place) => `${place.page} ${place.row} ${place.column}`)).size).toBe(70);
    expect(places.every(({ row, column, cells }) => row <= 21 && column + cells <= 80)).toBe(true);
  });

  test('a superfield wraps, and a field that would run into another becomes a window', () => {
    const { places } = core.screenLayout(
      parse('A\r\n40,3,5\r\nB\r\n5,3,20\r\nNOTE\r\n300,5,10\r\n').definition,
    );
    expect(places.map((place) => place.cells)).toEqual([14, 5, 300]);
  });
});
