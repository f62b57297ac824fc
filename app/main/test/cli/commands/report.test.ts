import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, shell } from '../../support.ts';

test("the example's report, letter and labels print as text and as PDF", async () => {
  const { run, runBuilt, cwd, get } = shell();
  cpSync(join(ROOT, 'examples'), cwd, { recursive: true });
  expect((await run('report', 'SEEDS', 'STOCK.REP', '--subtotal', 'CROP')).stdout).toMatch(
    /All Bean +77 +\$217.50/,
  );
  expect((await run('report', 'SEEDS', 'thanks', '--where', 'LOT=2')).stdout).toMatch(
    /worth \$30.00.\r\n\r\nIt is running low/,
  );
  // The font is in the build.
  expect(runBuilt('report', 'SEEDS', 'GROWERS', 'l.pdf')).toMatchObject({ status: 0, stderr: '' });
  expect(get('l.pdf')).toMatch(/^%PDF.*DejaVuSansMono/s);
});
