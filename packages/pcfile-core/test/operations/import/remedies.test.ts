import { expect, test } from 'vitest';
import {
  adviceFor,
  cautionsFor,
  choicesFor,
  problemTotal,
  questionsFor,
  REMEDIES,
} from '../../../src/internal.ts';
import { imported } from '../support.ts';

async function tried(fields, file, options = {}) {
  const { report } = await imported(fields, file, { ...options, dryRun: true });
  return { report, options, isNew: false };
}

test('a sound file has no question, remedy or advice', async () => {
  const found = await tried(['NAME:6'], 'Name\nAnn\n');
  expect([questionsFor(found), cautionsFor(found), [...choicesFor(found)], adviceFor(found)].flat()).toEqual(
    [],
  );
});

test.each([
  ['cut', '--truncate', 'Name,Town\nBartholomew,Kent\n', ['widen', 'cut', 'skip']],
  ['pad', '--pad-rows', 'Name,Town\nAnn,Kent\nBob\nCy,Rye\n', ['pad', 'skip']],
  ['leaveOut', '--ignore-unmatched', 'Name,Town,Pet\nAnn,Kent,Cat\n', ['leaveOut']],
  ['plain', '--plain-letters', 'Name,Town\nDvořák,Kent\n', ['utf8', 'plain', 'skip']],
])('%s is offered, is worded as %s, and ends its problem', async (name, flag, file, offered) => {
  const fields = ['NAME:6', 'TOWN:6'];
  const found = await tried(fields, file);
  expect([...choicesFor(found).keys()]).toEqual(offered);
  expect(adviceFor(found).join('\n')).toContain(flag);
  const again = await tried(fields, file, choicesFor(found).get(name).change);
  expect(problemTotal(again.report)).toBe(0);
});

test('a remedy that cannot help is not offered', async () => {
  const found = await tried(['NAME:3', 'TOWN:6'], `Name,Town\n${'x'.repeat(300)},Kent\nřa,Rye\n`);
  expect([...choicesFor({ ...found, isUtf8: true, options: { plainLetters: true } }).keys()]).toEqual([
    'cut',
    'skip',
  ]);
});

test("a doubtful number is asked about in the file's own value, and each answer settles it", async () => {
  const [fields, file] = [['NAME:6', 'FEE#:9'], 'Name\tFee\nAnn\t1,234\n'];
  const found = await tried(fields, file);
  expect(adviceFor(found)).toEqual(['--decimal . or --decimal , says which it is.']);
  const [{ choices }] = questionsFor(found);
  expect(choices.map(({ label }) => label)).toEqual(['Fee: 1,234 is 1234', 'Fee: 1,234 is 1.234']);
  for (const { label, change } of choices)
    expect((await imported(fields, file, change)).rows[0][1]).toBe(label.split(' ').at(-1));
});

test('a repeated key can keep its first row or its last', async () => {
  const found = await tried(['ID:2', 'NAME:6'], 'Id,Name\n1,Ann\n1,Bob\n', { update: { match: ['ID'] } });
  expect(questionsFor(found)[0].choices.flatMap(({ change }) => change?.setAside ?? [])).toEqual([3, 2]);
  expect(adviceFor(found).join()).toContain('--set-aside 3 keeps the first row');
  expect(adviceFor(found).join()).toContain('--match can name several fields');
});

test('repeated rows and bad values are cautions, which can be passed over', async () => {
  const found = await tried(['NAME:6'], 'Name\nAnn\n');
  const cautions = cautionsFor({
    ...found,
    report: { ...found.report, alreadyHere: 1, badValues: ['Row 2'] },
  });
  expect(cautions.map(({ advice }) => advice.match(/--\w+ \w+/)[0])).toEqual([
    '--match KEY',
    '--rejects FILE',
  ]);
  for (const { choices } of cautions) expect(choices.filter(({ change }) => !change)).toHaveLength(1);
});

test('no two remedies share a key', () => {
  const keys = Object.values(REMEDIES).flatMap(({ choice }) => choice?.key ?? []);
  expect(new Set(keys).size).toBe(keys.length);
});
