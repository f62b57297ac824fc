import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/all.ts';
import { inTurn, people, ROOT, shell } from '../support.ts';

test.each([
  ['calc -5+3', '-2\n'],
  ['calc --mask=#.## -5+8', '3.00\n'],
  ['calc -- -1', '-1\n'],
  ['export T --where -Owed>1 --fields Name', 'Name\r\nAl\r\n'],
  ['export --fields=Name --where=-Owed>1 -- T', 'Name\r\nAl\r\n'],
  ['export T --format TSV --fields Name,Zip --codepage 437', 'Name\tZip\r\nZoë\t00501\r\nAl\t98101\r\n'],
  ['update T Owed=-4 --where Owed=-3', 'Updated 1 record.\n'],
  ['import T in.csv --no-header --add-anyway --rejects=--odd.csv', 'Imported 2 records.\n'],
  ['view T V --sort Zip --sort=Name', 'V: 2 records, sorted by Zip Name\n'],
])('pcfile %s is understood', async (line, stdout) => {
  const { run } = await people();
  expect(await run(...line.split(' '))).toMatchObject({ status: 0, stdout });
});

test.each([
  ['import T in.csv --rejects --dry-run', '--rejects needs a value.'],
  ['delete T --where', '--where needs a value.'],
  ['delete T --where 1=2 --where=1=1', '--where is given twice.'],
  ['import T in.csv --header --no-header', 'Give --header or --no-header, not both.'],
  ['import T in.csv --dry-rn', 'Did you mean --dry-run?'],
  ['import T in.csv --dry-run=no', "Unknown option '--dry-run=no'"],
  ['add T Name=Cy -x', "Unknown option '-x'"],
  ['pack T U', 'Too many arguments'],
  ['log T --trim -1', '--trim takes a whole number, not "-1".'],
])('pcfile %s is wrong usage, and changes nothing', async (line, message) => {
  const { run, names, get } = await people();
  const words = line.split(' ');
  const before = names().map(get);
  const { status, stdout, stderr } = await run(...words);
  expect([status, stdout, names().map(get)]).toEqual([2, '', before]);
  expect(stderr).toContain(message);
  expect(stderr).toContain(`Usage: pcfile ${words[0]} DB`);
});

test('the help lists every command under its own name, and explains each of its flags', async () => {
  const { run } = shell();
  const all = (await run('--help')).stdout;
  for (const [name, load] of Object.entries(COMMANDS)) {
    const own = await run(name, '--help');
    expect([own, await run('help', name)]).toEqual([{ status: 0, stdout: own.stdout, stderr: '' }, own]);
    const [usage] = own.stdout.split(/\n {4}(?! )/);
    expect(usage).toMatch(new RegExp(`^pcfile ${name} `));
    expect(all).toContain(usage);
    for (const { long } of (await load()).options)
      expect(own.stdout).toMatch(new RegExp(`^ {2}${long}( \\S+)? {2,}\\S`, 'm'));
  }
});

test('each flag that the manual gives to a command is one of its flags', async () => {
  const flagsOf = async ([name, load]) => [name, (await load()).options.map(({ long }) => long)];
  const known = new Map(await inTurn(Object.entries(COMMANDS), flagsOf));
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  const manual = pages.map((name) => readFileSync(join(ROOT, 'docs', name), 'utf8')).join('\n');
  const shown = [...manual.matchAll(/pcfile ([a-z]+) (.*?)(?: # |`|$)/gm)]
    .filter(([, name]) => known.has(name))
    .flatMap(([, name, rest]) => (rest.match(/--[a-z][\w-]*/g) ?? []).map((flag) => [name, flag]));
  expect(shown.length).toBeGreaterThan(30);
  expect(shown.filter(([name, flag]) => flag !== '--help' && !known.get(name).includes(flag))).toEqual([]);
});
