import { expect, test } from 'vitest';
import * as core from '../../src/internal.ts';

test("the profile's /LBL gives a label, and its device is not used", () => {
  const { label } = core.parseProfile("/FG,7,/LBL,C:\\X.DTA,5,1,0,'To, /you',-2,2,/EXPERT");
  expect(core.profileLabel(label, [{ name: 'A' }, { name: 'B' }])).toBe('.<A>\nTo, /you  .<B>\n');
});
