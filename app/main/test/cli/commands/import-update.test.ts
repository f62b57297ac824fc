import { expect, test } from 'vitest';
import { people } from '../../support.ts';

async function nextMonth() {
  const made = await people();
  made.put('next.csv', 'Name,Zip,Owed\nZoë,,13\nBo,10001,0\n');
  return { ...made, update: (...flags) => made.run('import', 'T', 'next.csv', '--match', 'name', ...flags) };
}

test('--match previews, updates and adds, and knows the file the second time', async () => {
  const { update, lines, run } = await nextMonth();
  expect((await update('--dry-run')).stdout).toMatch(
    /Changed: Name "Zoë" \(record 1, row 2\)\n {2}Owed: "12.50" → "13"\nNew: Name "Bo"[\s\S]*Absent, kept: Name "Al"/,
  );
  expect(await update()).toMatchObject({
    status: 0,
    stdout: 'Updated: 1 new, 1 changed, 0 unchanged, 1 absent (kept).\n',
    stderr: expect.stringContaining('--blank clear'),
  });
  expect((await lines()).slice(1)).toEqual(['Zoë,00501,13', 'Al,98101,-3', 'Bo,10001,0']);
  await update('--blank', 'clear', '--absent', 'delete');
  expect((await lines()).slice(1)).toEqual(['Zoë,,13', 'Bo,10001,0']);
  expect((await update()).stderr).toContain('imported before');
  expect(await run('import', 'T', 'next.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/imported before[\s\S]*--match KEY.*--replace.*--add-anyway/),
  });
  expect(await lines()).toHaveLength(3);
  await run('import', 'T', 'next.csv', '--add-anyway');
  expect(await update()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('here have the same key'),
  });
});

test('an update and a comparison both ask about keys that only nearly match', async () => {
  const { run, put } = await people();
  put('next.csv', 'Zip,Name\n501,Zoë\n98101,Al\n');
  const asked = /Row 2 has Zip "501", and record 1 has Zip "00501"[\s\S]*--near-keys same.*--near-keys new/;
  const by = (command, ...flags) => run(command, 'T', 'next.csv', '--match', 'zip', ...flags);
  for (const command of ['import', 'compare'])
    expect(await by(command)).toMatchObject({ status: 1, stderr: expect.stringMatching(asked) });
  expect(await by('compare', '--near-keys', 'same')).toMatchObject({ status: 0, stdout: '' });
  expect((await by('compare', '--near-keys', 'new')).stdout).toContain('501,only in the other');
  expect((await by('import', '--near-keys', 'same')).stdout).toContain('0 new, 0 changed, 2 unchanged');
});

test('--only takes one kind of row, and --absent can mark', async () => {
  const { update, lines } = await nextMonth();
  await update('--only', 'update', '--absent', 'Zip=gone');
  expect((await lines()).slice(1)).toEqual(['Zoë,00501,13', 'Al,gone,-3']);
  expect(
    [await update('--replace'), await update('--only', 'both'), await update('--absent', 'x')].map(
      ({ status }) => status,
    ),
  ).toEqual([2, 2, 2]);
});
