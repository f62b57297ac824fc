import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHeader } from '../../src/format/header.ts';
import { encodeHeader } from '../../src/format/header-writer.ts';
import * as core from '../../src/internal.ts';
import { dos, page437, SEEDED } from '../support.ts';

const parse = (text) => parseHeader(Buffer.isBuffer(text) ? text : dos(text), page437, 'T.HDR');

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
  const bytes = encodeHeader({ ...header.definition, nextUnique: 8 }, page437, header);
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
    expect(parse(Buffer.from(encodeHeader(value, page437))).definition).toEqual(value);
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
