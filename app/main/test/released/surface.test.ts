import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { calls } from '../../src/api/calls/all.ts';
import { Arguments } from '../../src/cli/arguments.ts';
import { ROOT, shell } from '../support.ts';

/** How many values, types, and classes or sets of choices each release declared. */
const DECLARED = { '15ea771': [176, 75, 20], '468a44e': [227, 85, 20] };
const RELEASES = Object.keys(DECLARED);

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const json = (name) => JSON.parse(readFileSync(here(name), 'utf8'));

/** The compiler's complaints about a program that uses today's core as it would have used the release. */
function compile(release, lines) {
  const { cwd } = shell();
  const source = (name) => [join(ROOT, 'packages/pcfile-core/src', name)];
  const compilerOptions = {
    ...{ noEmit: true, noUnusedLocals: false, allowImportingTsExtensions: true },
    ...{ types: ['node'], typeRoots: [join(ROOT, 'node_modules/@types')] },
    paths: {
      'pcfile-core': source('index.ts'),
      pure: source('pure.ts'),
      released: [here(`${release}/core.ts`)],
    },
  };
  const include = ['program.ts', ...source('**/*.d.ts')];
  const config = { extends: join(ROOT, 'tsconfig.base.json'), compilerOptions, include };
  writeFileSync(join(cwd, 'tsconfig.json'), JSON.stringify(config));
  writeFileSync(join(cwd, 'program.ts'), lines.join('\n'));
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' });
  return { status, stdout };
}

test.each(RELEASES)('every export of the core in %s keeps its signature', (release) => {
  const declared = readFileSync(here(`${release}/core.ts`), 'utf8');
  const namesOf = (pattern) => [...declared.matchAll(pattern)].map(([, name]) => name);
  const values = namesOf(/^export declare (?:function|const) (\w+)/gm);
  const types = namesOf(/^export (?:type|interface) (?!Pairs)(\w+)/gm);
  const pairs = namesOf(/^ {2}([A-Z]\w+): \[/gm);
  const inPure = (name) => json(`${release}/pure.json`).includes(name);
  expect([values.length, types.length, pairs.length]).toEqual(DECLARED[release]);
  const program = [
    "import type * as Then from 'released'; import * as core from 'pcfile-core'; import * as pure from 'pure';",
    ...values.map((name) => `core.${name} satisfies typeof Then.${name};`),
    ...values.filter(inPure).map((name) => `pure.${name} satisfies typeof Then.${name};`),
    ...types.map((name) => `type Core${name} = core.${name};`),
    ...types.filter(inPure).map((name) => `type Pure${name} = pure.${name};`),
    ...pairs.map((name) => `(pair: Then.Pairs['${name}']): Then.Pairs['${name}'][1] => pair[0];`),
  ];
  expect(compile(release, program)).toEqual({ status: 0, stdout: '' });
});

test.each(RELEASES.flatMap((release) => Object.entries(json(`${release}/commands.json`))))(
  'pcfile %s takes the arguments and flags that it took',
  (name, usage) => {
    const argv = (text) => text.replace(/[[\]]/g, '').split(' ').filter(Boolean);
    const all = new Arguments(name, argv(`${usage} --codepage N`));
    expect([...usage.matchAll(/--([\w-]+)/g)].filter(([, flag]) => !all.has(flag))).toEqual([]);
    expect(all.words).toEqual(argv(usage.replace(/\[?--[\w-]+( [A-Z][A-Z,]*)?\]?/g, '')));
    expect(() => new Arguments(name, argv(usage.replace(/\[.*?\]/g, '')))).not.toThrow();
    if (usage.includes('...')) expect(() => new Arguments(name, argv(`${usage} MORE`))).not.toThrow();
  },
);

/** The places where a JSON Schema refuses something that an earlier one took. */
function narrowings(then, now, path) {
  if (typeof then !== 'object') return then === now ? [] : [path];
  if (!now) return [`${path} is gone`];
  const kinds = (schema) => schema.anyOf ?? schema.oneOf ?? [schema];
  if (kinds(then).length > 1 || kinds(now).length > 1) {
    const covered = (kind) => kinds(now).some((other) => narrowings(kind, other, path).length === 0);
    return kinds(then).every(covered) ? [] : [`${path} has lost a kind`];
  }
  const members = Object.keys(then.properties ?? {}).flatMap((key) =>
    narrowings(then.properties[key], now.properties?.[key], `${path}.${key}`),
  );
  const limits = Object.keys(now).flatMap((key) => {
    const [was, is, place] = [then[key], now[key], `${path}.${key}`];
    if (key === 'properties' || key === '$schema' || key === 'default') return [];
    if (key === 'required') return is.every((name) => was?.includes(name)) ? [] : [place];
    if (key === 'enum') return was?.every((choice) => is.includes(choice)) ? [] : [place];
    if (key.startsWith('max')) return is >= was ? [] : [place];
    if (key.startsWith('min')) return is <= was ? [] : [place];
    if (key === 'prefixItems') return is.flatMap((item, i) => narrowings(was?.[i], item, place));
    return narrowings(was, is, place);
  });
  return [...members, ...limits];
}

const schemaOf = (schema) => z.toJSONSchema(schema, { io: 'input' });

test.each(RELEASES)('every call of the contract takes the arguments that it took in %s', (release) => {
  const narrowed = Object.entries(json(`${release}/calls.json`)).flatMap(([name, then]) =>
    narrowings(then, calls[name] && schemaOf(calls[name].schema), name),
  );
  expect(narrowed).toEqual([]);
});

test('the comparison of arguments notices each way of taking less', () => {
  const then = z.object({ a: z.enum(['x', 'y']), b: z.string().max(5).optional() });
  const changes = [
    then.extend({ c: z.number().optional(), a: z.enum(['x', 'y', 'z']) }),
    then.extend({ c: z.number() }),
    then.omit({ b: true }),
    then.extend({ a: z.enum(['x', 'z']) }),
    then.extend({ b: z.string().max(4).optional() }),
    then.extend({ b: z.number().optional() }),
  ];
  expect(changes.map((now) => narrowings(schemaOf(then), schemaOf(now), '').length)).toEqual([
    0, 1, 1, 1, 1, 1,
  ]);
});
