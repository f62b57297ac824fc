import { expect, test } from 'vitest';
import { people } from '../../support.ts';

function nextMonth() {
  const made = people();
  made.put('next.csv', 'Name,Zip,Owed\nZoë,,13\nBo,10001,0\n');
  return { ...made, update: (...flags) => made.run('import', 'T', 'next.csv', '--match', 'name', ...flags) };
}

test('--match previews, updates and adds, and knows the file the second time', () => {
  const { update, lines, run } = nextMonth();
  expect(update('--dry-run').stdout).toMatch(
    /Changed: Name "Zoë" \(record 1, row 2\)\n {2}Owed#: "12.50" → "13"\nNew: Name "Bo"[\s\S]*Absent, kept: Name "Al"/,
  );
  expect(update()).toMatchObject({
    status: 0,
    stdout: 'Updated: 1 new, 1 changed, 0 unchanged, 1 absent (kept).\n',
    stderr: expect.stringContaining('--blank clear'),
  });
  expect(lines().slice(1)).toEqual(['Zoë,00501,13', 'Al,98101,-3', 'Bo,10001,0']);
  update('--blank', 'clear', '--absent', 'delete');
  expect(lines().slice(1)).toEqual(['Zoë,,13', 'Bo,10001,0']);
  expect(update().stderr).toContain('imported before');
  expect(run('import', 'T', 'next.csv').stderr).toMatch(/imported before[\s\S]*--match KEY/);
  expect(update()).toMatchObject({ status: 1, stderr: expect.stringContaining('here have the same key') });
});

test('--only takes one kind of row, and --absent can mark', () => {
  const { update, lines } = nextMonth();
  update('--only', 'update', '--absent', 'Zip=gone');
  expect(lines().slice(1)).toEqual(['Zoë,00501,13', 'Al,gone,-3']);
  expect(
    [update('--replace'), update('--only', 'both'), update('--absent', 'x')].map(({ status }) => status),
  ).toEqual([2, 2, 2]);
});
