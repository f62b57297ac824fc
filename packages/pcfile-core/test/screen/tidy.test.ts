import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHeader } from '../../src/format/header.ts';
import { encodeHeader } from '../../src/format/header-writer.ts';
import * as core from '../../src/internal.ts';
import { page437, SEEDED } from '../support.ts';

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
    const read = parseHeader(encodeHeader(definition, page437), page437, 'T.HDR').definition;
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
