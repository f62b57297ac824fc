import { expect, test } from 'vitest';
import { imported } from '../../operations/support.ts';
import { database, exported } from '../../support.ts';

const FIELDS = ['NAME:12', 'LONG_NAME_1:6', 'LONG_NAME_2:3', 'AMT#:8'];

test('a workbook that would unpack to over the limit is refused unread', async () => {
  const bytes = await exported((await database(FIELDS)).db, { format: 'xlsx' });
  bytes.writeUInt32LE(2 ** 31, bytes.lastIndexOf('PK\x01\x02') + 24);
  await expect(imported(FIELDS, bytes, {}, 'in.xlsx')).rejects.toThrow('unpacks to over 1 GiB');
});
