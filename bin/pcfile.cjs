#!/usr/bin/env node
const { existsSync } = require('node:fs');
const { join } = require('node:path');

const bundle = join(__dirname, '..', 'dist', 'cli', 'pcfile.cjs');
if (!existsSync(bundle)) {
  // A fresh clone. The build talks to standard error, so that standard output stays the command's.
  const prepare = join(__dirname, '..', 'scripts', 'ready.js');
  require('node:child_process').spawnSync(process.execPath, [prepare], { stdio: ['ignore', 2, 2] });
}
require(bundle);
