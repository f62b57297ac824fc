import { expect, test } from 'vitest';
import { withFailureHandler } from '../../src/disk/disk-error.ts';
import * as core from '../../src/internal.ts';
import { desk, filesFor } from '../support.ts';

const FIELDS = ['NAME:40', 'ID#:5 :UNIQUE*:'];
const ROWS = [
  ['Cy', '3'],
  ['/nn', '1'],
  ['Bob', '2'],
  ['Di', '4'],
];
const start = (more = {}) => desk({ ...filesFor(FIELDS, ROWS), 'in.csv': 'NAME\nEd\nFlo\nGus\n', ...more });

test('a failure handler can retry after the disk is put right', async () => {
  const folder = start();
  const db = await folder.open();
  folder.disk.inject = ({ name }) => (name === 'write' ? 'disk-full' : undefined);
  const heard = [];
  const handler = (error) => {
    heard.push(error.dosCode);
    folder.disk.inject = () => undefined;
    return 'retry';
  };
  await withFailureHandler(handler, () => core.addTyped(db, [['NAME', 'Ed']]));
  db.close();
  expect([heard, db.count, db.takeNotices()]).toEqual([[20], 4, []]);
});
