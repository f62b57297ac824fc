import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';
import { desk } from '../support.ts';

const { newField } = core;

test('create never overwrites, in any letter case', async () => {
  const { path, options, names } = desk({ 'old.dta': 'x' });
  const definition = core.fastDefinition([newField('A', 3)]);
  await core.createDatabase(path('NEW'), definition, options);
  for (const name of ['new', 'OLD'])
    await expect(core.createDatabase(path(name), definition, options)).rejects.toThrow('already exists');
  expect(names()).toEqual(['NEW.DTA', 'NEW.HDR', 'NEW.INX', 'NEW.pcfile-ids', 'NEW.pcfile-log', 'old.dta']);
});
