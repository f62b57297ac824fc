import { expect, test } from 'vitest';
import { people } from '../support.ts';

test('refusals exit with 1, wrong usage with 2, and neither changes a byte or shows a stack', async () => {
  const { run, get, put } = await people();
  expect(await run('undo', 'T')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/nothing to undo/),
  });
  await run('field', 'T', 'Name', '--length', '20');
  put('long.csv', `Name\n${'Too long '.repeat(4)}\n`);
  const before = get('T.DTA');
  const cases = [
    [1, /there is no NONE.HDR/, 'info', 'NONE'],
    [1, /no such folder/, 'info', 'none/T'],
    [1, /takes only digits/, 'add', 'T', 'Owed=x'],
    [1, /Did you mean Name\?\n {2}1\+Nmae\n {4}\^/, 'delete', 'T', '--where', '1+Nmae'],
    [1, /Row 2, Name.*\n--truncate/, 'import', 'T', 'long.csv'],
    [1, /Row 2, Name/, 'import', 'T', 'long.csv', '--dry-run'],
    [1, /already exists/, 'create', 't', 'A:1'],
    [1, /would be cut/, 'clone', 'T', 'U', 'Name:2'],
    [1, /own file/, 'export', 'T', 'T.DTA'],
    [1, /nothing to redo/, 'redo', 'T'],
    [2, /--where EXPR is missing/, 'delete', 'T'],
    [2, /DB is missing/, 'export'],
    [2, /Unknown option/, 'export', 'T', '--nope'],
    [2, /--format takes one of/, 'export', 'T', '--format', 'nope'],
    [2, /--codepage takes one of/, 'info', 'T', '--codepage', '999'],
    [2, /not FIELD=VALUE/, 'add', 'T', 'Name'],
    [2, /neither a command nor a database/, 'frobnicate'],
  ];
  for (const [status, message, ...args] of cases) {
    const result = await run(...args);
    expect([args, result.status, result.stderr]).toEqual([args, status, expect.stringMatching(message)]);
    expect(result.stderr).not.toMatch(/\n +at .*:\d+/);
  }
  expect(get('T.DTA')).toBe(before);
});
