import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { imported } from '../operations/support.ts';

test("SDF is read in the database's code page, warns if it looks otherwise, and skips spacing", async () => {
  const { rows, report } = await imported(
    ['A:12'],
    iconv.encode('Jörg Müller\r\n  \r\n', 'cp1252'),
    {},
    'in.sdf',
  );
  expect([rows.length, report.notices]).toEqual([1, [expect.stringContaining('more like code page 1252')]]);
});
