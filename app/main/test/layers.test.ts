import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { layerRules } from '../../../scripts/layers.js';
import { ROOT, shell } from './support.ts';

/** The linter's rules that these files break, under the project's own configuration. */
function broken(files) {
  const { cwd } = shell();
  for (const name of ['biome.json', 'biome.layers.json', '.gitignore'])
    cpSync(join(ROOT, name), join(cwd, name));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  const { stdout } = spawnSync(process.execPath, [biome, 'lint', '--reporter=github'], {
    cwd,
    encoding: 'utf8',
  });
  return [...new Set(stdout.match(/noImportCycles|noRestrictedImports/g))];
}

const uses = (path) => `import type { A } from '${path}';\nexport type B = A;\n`;

test("the linter's rules are those that scripts/layers.js writes", () => {
  expect(readFileSync(join(ROOT, 'biome.layers.json'), 'utf8')).toBe(layerRules());
});

test('the linter refuses a circle, even of types', () => {
  const files = { 'app/main/src/a.ts': uses('./b.ts'), 'app/main/src/b.ts': uses('./a.ts') };
  expect(broken(files)).toEqual(['noImportCycles']);
});

test.each([
  ['packages/pcfile-core/src/storage/a.ts', '../format/record.ts', '../disk/io.ts'],
  ['packages/pcfile-core/src/database/a.ts', '../records/edit/sort.ts', '../storage/save.ts'],
  ['packages/pcfile-core/src/formats/csv/a.ts', '../../operations/import/plan.ts', '../table/table.ts'],
  ['packages/pcfile-core/src/types/a.ts', '../format/record.ts', '../format/letters.ts'],
  ['packages/pcfile-core/src/a.ts', './format/record.ts', './text.ts'],
  ['app/renderer/src/a.ts', 'pcfile-core/internal', './screens/program.tsx'],
  ['app/main/src/api/a.ts', './calls/files.ts', './host.ts'],
  ['app/renderer/src/dialogs/a.ts', '../screens/program.tsx', '../grid/Text.tsx'],
  ['app/renderer/src/screens/a.ts', 'pcfile-core', 'pcfile-core/pure'],
])('%s may not import %s, but may import %s', (file, above, below) => {
  expect([broken({ [file]: uses(above) }), broken({ [file]: uses(below) })]).toEqual([
    ['noRestrictedImports'],
    [],
  ]);
});
