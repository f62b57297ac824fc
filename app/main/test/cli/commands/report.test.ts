import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, shell } from '../../support.ts';

test("the example's report, letter and labels print as text and as PDF", () => {
  const { run, cwd, get } = shell();
  cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
  expect(run('report', 'SEEDS', 'STOCK.REP', '--subtotal', 'CROP').stdout).toMatch(/All Bean +77 +\$217.50/);
  expect(run('report', 'SEEDS', 'thanks', '--where', 'LOT=2').stdout).toMatch(
    /worth \$30.00.\r\n\r\nIt is running low/,
  );
  expect(run('report', 'SEEDS', 'GROWERS', 'l.pdf')).toMatchObject({ status: 0, stderr: '' });
  expect(get('l.pdf')).toMatch(/^%PDF.*DejaVuSansMono/s);
});
