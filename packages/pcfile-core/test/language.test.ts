import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as core from '../src/index.ts';
import { formatDay, parseDay } from '../src/language/dates.ts';
import { soundOf } from '../src/language/words.ts';
import { database, filesFor, page437, rowsOf, SEEDED, seen } from './support.ts';

const NOW = new Date(1988, 9, 20, 14, 37);
const calc = (expression, mask) => core.calculate(expression, mask, { ...core.emptyScope(), now: NOW }).text;

describe('expressions', () => {
  test.each([
    ['2^3^2', '64'],
    ['-2^2', '4'],
    ['1+2*3', '7'],
    ['7.5%2', '1.5'],
    ['-7%3', '-1'],
    ['0.3%0.1', '0'],
    ['1/0', '0'],
    ['0.1+0.2=0.3', '1'],
    ['0.3-0.1-0.2=0', '1'],
    ['1<>2', '1'],
    ['-(1+2)', '-3'],
    ['1|0&0', '1'],
    ['"12ab"+1', '13'],
    ['"ab"+1', '1'],
    ['(1.005).2', '1.01'],
    ['(-1.005).2', '-1.01'],
    ['(1000.005-1000).2', '0.01'],
    ['(-0.001).2', '0.00'],
    ['"10"<"9"', '1'],
    ['"10"<9', '0'],
    ['"abc"=""', '0'],
    ['(@TODAY#)', '32070'],
    ['"1/1/1901"(@DAY#,mdy)', '1'],
    ['"Oct. 20, \'88"(@DAY#,mdy)', '32070'],
    ['"19881020"(@DAY#,yyyymmdd)', '32070'],
    ['"2/30/88"(@DAY#,mdy)', '0'],
    ['(32070)(@DATE,dmy.)', '20.10.88'],
    ['(("10/20/88"(@DAY#,mdy)+60)(@DATE,mdy/))', '12/19/88'],
    ['"1/1/98"(@DAY#,mdy)(@DATE,yyyymmdd)', '19980101'],
    ['"1/1/99"(@DAY#,mdy)(@DATE,yyyymmdd-)', '1899-01-01'],
    ['(@RANDOM#)>=0&(@RANDOM#)<1', '1'],
  ])('%s is %s', (expression, value) => {
    expect(calc(expression)).toBe(value);
  });

  test.each([
    ['(1+2', 0, /never closed/],
    ['1+', 2, /ends where/],
    ['1 and 2', 2, /single &/],
    ['1==1', 2, /Comparisons are/],
    ["'a'", 0, /double quotes/],
    ['"a', 0, /never closed/],
    ['1+x', 2, /no field "x"/],
    ['9^999', 1, /too large/],
    ['(@DAY#,mdy)', 1, /follows its value/],
    [`${'('.repeat(41)}1`, 40, /at most 40 deep/],
    ['1'.repeat(2001), 2000, /at most 2,000/],
  ])('error %# points at its place', (expression, position, message) => {
    expect(() => calc(expression)).toThrow(
      expect.objectContaining({ place: { position }, message: expect.stringMatching(message) }),
    );
  });

  test('property: any text gives a value or a message', () => {
    const token = fc.constantFrom(
      ...'()+-*/%^=<>&|"~?[]#@.,1 9a',
      '(@DAY#,mdy)',
      '(@DATE,ymd/)',
      '@TODAY#',
      '.2',
      '99999999',
    );
    const property = fc.property(fc.oneof(fc.string(), fc.string({ unit: token, maxLength: 12 })), (text) => {
      try {
        expect(calc(text)).not.toMatch(/NaN|Infinity|undefined/);
      } catch (error) {
        expect(error).toBeInstanceOf(core.PcFileError);
      }
    });
    fc.assert(property, { ...SEEDED, numRuns: 5_000 });
  });

  test('property: a date goes there and back', () => {
    const mask = fc.constantFrom('ymd', 'ydm', 'mdy', 'myd', 'dmy', 'dym', 'yymmdd', 'yyyymmdd');
    const property = fc.property(
      fc.integer({ min: 1, max: 36_525 }),
      mask,
      fc.constantFrom(...'/-. '),
      (day, order, separator) => {
        expect(parseDay(formatDay(day, order, separator), order, 2000)).toBe(day);
      },
    );
    fc.assert(property, { ...SEEDED, numRuns: 2_000 });
  });

  test.each([
    ['Rawlins', 'Rollings', true],
    ['Rawlins', 'Rollins', true],
    ['Ashcraft', 'Asacraft', true],
    ['Pfister', 'Pafister', true],
    ['Van Dyke', 'Van', true],
    ['Van~Dyke', 'van', true],
    ['Ashcraft', 'Ascraft', false],
    ['Pfister', 'Pister', false],
    ['Cranston', 'Kranston', false],
  ])('%s sounds like %s: %s', (a, b, alike) => {
    expect(soundOf(a) === soundOf(b)).toBe(alike);
  });

  test.each([
    ['1234.5', '#####.#', '01234.5'],
    ['1234.5', 'z,zzz,zz#.##', '    1,234.50'],
    ['1234.5', '*,***,**#.##', '****1,234.50'],
    ['1234.5', '##-##-#', '01-23-4'],
    ['-.5', 'zz.##', '- .50'],
    ['-5', '####', '-005'],
    ['12345', 'zzz#', '****'],
    ['-999', 'zz#', '***'],
    ['1234.5', '$$,$$#.##', '$1,234.50'],
    ['"abc"', '(@@)@@', '(ab)c '],
    ['50', '=4,0,100,XO', 'XXOO'],
    ['.25', '.##', '.25'],
  ])('%s with print mask %s', (expression, mask, text) => {
    expect(calc(expression, mask)).toBe(text);
  });
});

describe('searching', () => {
  const FIELDS = ['NAME:10', 'NAMESAKE:3', 'PAID:1', 'QTY#:4', '1st line:4'];
  const ROWS = [
    ['Smith', 'a', 'Y', '  10', 'x'],
    ['SMITHERS', 'b', '', '   9'],
    ['Émile', '', 'N', ' 100'],
    ['Smyth', '', '', ''],
  ];
  const found = async (selection, files) => [
    ...(await core.selectSlots((await database(FIELDS, ROWS, files)).db, selection)),
  ];

  test.each([
    ['NAME="SMI"', [0, 1]],
    ['name="SMITH "', [0]],
    ['PAID=" "', [1, 3]],
    ['NAME="SM_TH "', [0, 3]],
    ['NAME=~ith~', [0, 1]],
    ['NAME!=~ith~', [2, 3]],
    ['NAME=?Smith?', [0, 3]],
    ['NAME="émile"', [2]],
    ['Q>9', [0, 2]],
    ['QTY#="10"', [0]],
    ['NAME>"SMI"', [2, 3]],
    ['NAME<="SMI"', [0, 1]],
    ['#=2', [1]],
    ['[1st line]="x"', [0]],
    ['NAMES="a"|PAID="N"&QTY>99', [0, 2]],
  ])('%s', async (text, slots) => {
    expect(await found({ kind: 'expression', text })).toEqual(slots);
  });

  test.each([
    [['smi'], [0, 1]],
    [['~MIT'], [0, 1]],
    [['?SMITH'], [0, 3]],
    [['_m_l'], [2]],
    [['', '', '', '10'], [0]],
    [['s', '', 'y'], [0]],
    [['', '', '', 'abc'], []],
  ])('simple search %j', async (values, slots) => {
    expect(await found({ kind: 'simple', values })).toEqual(slots);
  });

  test('a numeric field that holds codes is compared with a quoted code as text', async () => {
    const { db } = await database(['PHONE#:9'], [[' 555-1234'], ['555-9999'], ['555.5']]);
    const slots = async (text) => [...(await core.selectSlots(db, { kind: 'expression', text }))];
    expect([
      await slots('PHONE="555-1234"'),
      await slots('PHONE=555'),
      await slots('PHONE="555.50"'),
    ]).toEqual([[0], [0, 1], [2]]);
  });

  test('anywhere looks in every field, but not across two', async () => {
    expect(await found({ kind: 'anywhere', text: '10' })).toEqual([0, 2]);
    expect(await found({ kind: 'anywhere', text: 'S  b' })).toEqual([]);
  });

  test('/CASEFIND makes case count', async () => {
    expect(
      await found({ kind: 'expression', text: 'NAME="SMI"' }, { 'PCFILE.PRO': '/FG,7,/CASEFIND' }),
    ).toEqual([1]);
  });

  test.each([
    ['NA="x"', /could be NAME, NAMESAKE/],
    ['NMAE="x"', /Did you mean NAME\?/],
    ['NAME', /only text/],
  ])('%s is refused', async (text, message) => {
    await expect(found({ kind: 'expression', text })).rejects.toThrow(message);
  });

  test('duplicates need no sort, and ignore case and blank keys', async () => {
    const { db } = await database(FIELDS, ROWS);
    expect(await core.findDuplicates(db, ['NAME,1,5'])).toEqual([[0, 1]]);
    expect(await core.findDuplicates(db, ['PAID'])).toEqual([]);
  });

  test('a global change previews, keeps _ characters, and is one undo step', async () => {
    const { db } = await database(FIELDS, ROWS);
    const [selection, action] = [
      { kind: 'expression', text: 'NAME="SM"' },
      { kind: 'modify', values: [['NAME', 'X__']] },
    ];
    expect(await core.previewGlobal(db, selection, action)).toMatchObject({ selected: 3, changed: 3 });
    await expect(core.applyGlobal(db, selection, action, { expected: 2 })).rejects.toThrow(
      '3 records match now',
    );
    await core.applyGlobal(db, selection, action);
    expect(rowsOf(db).map(([name]) => name)).toEqual(['Xmi', 'XMI', 'Émile', 'Xmy']);
    await core.undo(db);
    await core.applyGlobal(db, selection, { kind: 'delete' });
    expect(rowsOf(db).map(([name]) => name)).toEqual(['Émile']);
  });
});

describe('sorting', () => {
  test.each([
    [['A'], ['z', 'é', 'B', '', 'f', 'a', 'E'], ['', 'a', 'B', 'é', 'E', 'f', 'z']],
    [['A:desc'], ['a', 'B', 'A'], ['B', 'a', 'A']],
    [
      ['A,2,1', 'A'],
      ['bb', 'za', 'ab'],
      ['za', 'ab', 'bb'],
    ],
    [['A,R'], ['X', 'IX', 'L', 'iv'], ['iv', 'IX', 'X', 'L']],
    [['A,S'], ['Rolin', 'Ruby', 'Rawln'], ['Ruby', 'Rolin', 'Rawln']],
    [['(A+0)'], ['10', '-2', '9', '-10', '0'], ['-10', '-2', '0', '9', '10']],
  ])('by %j', async (keys, values, sorted) => {
    const { db, read } = await database(
      ['A:5'],
      values.map((value) => [value]),
    );
    await core.sortDatabase(db, keys);
    expect([rowsOf(read()).flat(), core.sortedBy(db)]).toEqual([sorted, keys.join(' ')]);
  });

  test('property: stable, a permutation, and the DTA is untouched', async () => {
    const row = fc.tuple(fc.stringMatching(/^[abAB/]?[abAB]{0,2}$/), fc.integer({ min: -3, max: 3 }));
    const property = fc.asyncProperty(
      fc.array(row, { minLength: 1, maxLength: 300, size: 'max' }),
      async (pairs) => {
        const rows = pairs.map(([text, number], i) => [text, String(number), String(i)]);
        const { db, get, read } = await database(['A:3', 'N#:2', 'ID:3'], rows);
        const data = get('T.DTA');
        await core.sortDatabase(db, ['A', 'N:desc']);
        const key = ([text]) => text.toUpperCase();
        const expected = rows
          .filter(([text]) => text[0] !== '/')
          .sort((a, b) => (key(a) > key(b)) - (key(a) < key(b)) || b[1] - a[1]);
        expect([rowsOf(read()), get('T.DTA')]).toEqual([expected, data]);
        expect((await core.checkDatabase(read())).findings).toEqual([]);
      },
    );
    await fc.assert(property, SEEDED);
  });
});

describe('rules', () => {
  const active = (rule, mode = 'add') => core.activeRule(core.parseRule({ name: 'F', rule }), mode);

  test.each([
    [':09--:', '12-3', 'a'],
    [':azAZ--  ,,..//:', 'St. A-b, c/d', '1'],
    [':09:::', '12:30', '-'],
    [':09))((--:', '(1)-', ' '],
    [':BA:', '', 'A'],
    [':YYMMDD*09:', '7', '*'],
    [':"":', '"', 'a'],
    ['', 'é~', '\x07'],
  ])('mask %s', (rule, allowed, refused) => {
    const allows = (character) => core.maskAllows(active(rule).ranges, false, character, page437);
    expect([[...allowed].every(allows), allows(refused)]).toEqual([true, false]);
  });

  test('parts come in any order, each with its own limit', () => {
    const rule = '((QTY*PRICE).2)*A "1:(" :UNIQUE*:*M';
    expect(active(rule)).toEqual({ ranges: '', constant: '1:(', calculation: '((QTY*PRICE).2)' });
    expect(active(rule, 'modify')).toEqual({ ranges: '', constant: '1:(', automatic: 'UNIQUE' });
  });

  test('automatic values and constants fill the form; on Modify they replace unless *A', async () => {
    const names = ['MO', 'DY', 'YR', 'YYMMDD', 'DATE', 'MM/DD/YY', 'DD/MM/YY', 'TIME'];
    const fields = [
      ...names.map((name, i) => `F${i}:8 :${name}*:`),
      'C:8 "Bellevue"',
      'K:8 "Kent"*A',
      'U:5 :UNIQUE*:',
      'D:5 :DUPE*:',
    ];
    const { db } = await database(fields, [fields.map(() => 'old')]);
    const clock = ['10', '20', '88', '881020', '10-20-88', '10/20/88', '20/10/88', '14:37'];
    expect(core.openForm(db, undefined, NOW).values).toEqual([...clock, 'Bellevue', 'Kent', '1', 'old']);
    expect(core.openForm(db, 0, NOW)).toMatchObject({
      values: [...clock, 'Bellevue', 'old', 'old', 'old'],
      prefilled: [...Array(9).keys()],
    });
  });

  test('the unique number is left-aligned, spent only on save, and never reused', async () => {
    const { db, text } = await database(['A:3', 'ID#:4 :UNIQUE*:*A']);
    core.openForm(db);
    await core.addTyped(db, [['A', 'a']]);
    await core.deleteRecord(db, seen(db, 1));
    await expect(core.addTyped(db, [['A', 'toolong']])).rejects.toThrow();
    await core.addTyped(db, [['A', 'b']]);
    expect([rowsOf(db), text('T.HDR').split('\r')[0]]).toEqual([[['b', '2']], 'PCF+3;00003,Test']);
  });

  test('a number given by a global change is not given again', async () => {
    const { db } = await database(['ID#:4 :UNIQUE*:'], [['1']]);
    await core.applyGlobal(db, { kind: 'all' }, { kind: 'modify', values: [['ID', '7']] });
    expect(db.definition.nextUnique).toBe(8);
  });

  test('an older header stays as it is, and its unique number is kept beside it', async () => {
    const header = 'ID          :UNIQUE*:\r\n4,3,14\r\n';
    const { db, text } = await database(['ID:4'], [['41']], { 'T.HDR': header });
    await core.addTyped(db, []);
    await core.deleteRecord(db, seen(db, 2));
    await core.addTyped(db, []);
    expect([rowsOf(db).flat(), text('T.HDR')]).toEqual([['41', '43'], header]);
  });

  test('calculations run in order on stored results, drop decimals, and never cut digits', async () => {
    const { db } = await database(['A#:6 (A).1', 'B#:7 (A*100).3', 'C#:4 (B/7)']);
    await core.addTyped(db, [['A', '1.25']]);
    await core.addTyped(db, [['A', '123.4']]);
    expect(rowsOf(db)).toEqual([
      ['   1.3', '130.000', '18.6'],
      [' 123.4', '12340.0', '1763'],
    ]);
    await expect(core.addTyped(db, [['A', '999']])).rejects.toThrow(
      'C#: the result 14271.4285714 does not fit',
    );
  });

  test('masks govern typed values, but an old value never blocks a save', async () => {
    const { db } = await database(['ZIP:5 :09:', 'N#:3'], [['AB1', 'x']]);
    await expect(core.addTyped(db, [['ZIP', '1a']])).rejects.toThrow('ZIP takes only digits');
    await expect(core.addTyped(db, [['N', '1,0']])).rejects.toThrow('N# takes only digits, "." and "-"');
    await core.modifyRecord(db, seen(db, 1), ['AB1', '5']);
    expect(db.values(0)).toEqual(['AB1', '  5']);
  });

  test('a rule that cannot be understood is reported, and stops nothing', async () => {
    const { db } = await database(['A:3 :0', 'B:3 (NOPE+1)']);
    expect(core.openForm(db).problems).toEqual([
      expect.stringContaining('A: the rule'),
      expect.stringContaining('no field "NOPE"'),
    ]);
    await core.addTyped(db, [['A', 'x']]);
    expect(db.count).toBe(1);
  });

  test('a lookup looks only beside the database, and notices a change there', async () => {
    const { db, put } = await database([
      'KEY:4',
      'PRICE#:6 (@KEY,C:\\PCF\\PARTS,CODE,COST)',
      'TWICE#:5 (2*@KEY,parts,CODE,COST)',
    ]);
    const stock = (cost) => {
      const files = filesFor(
        ['CODE:4', 'COST#:5'],
        [
          ['AB1', '9'],
          ['ab', cost],
          ['AB', '7'],
        ],
      );
      for (const [name, bytes] of Object.entries(files)) put(name.replace('T.', 'PARTS.'), bytes);
    };
    stock('1.50');
    await core.addTyped(db, [['KEY', 'AB']]);
    stock('2.50');
    await core.addTyped(db, [['KEY', 'AB']]);
    await core.addTyped(db, [['KEY', 'A']]);
    expect(rowsOf(db)).toEqual([
      ['AB', '  1.50', '    3'],
      ['AB', '  2.50', '    5'],
      ['A', '', '    0'],
    ]);
  });

  test('the flip character', () => {
    expect(['Button~Jim', 'a~b~c'].map(core.flipped)).toEqual(['Jim Button', 'c b a']);
  });
});
