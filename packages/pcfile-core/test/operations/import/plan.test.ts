import { expect, test } from 'vitest';
import * as core from '../../../src/internal.ts';
import { database } from '../../support.ts';
import { FIELDS, imported } from '../support.ts';

test.each([
  ['NAME,ZIP\nAnn,1234567\n', /Row 2, ZIP: "1234567" has 7 characters; the field holds 6/],
  ['NAME\nŁukasz\n', /Row 2, NAME: code page 437 has no "Ł".*852/],
  ['NAME\nok\n/x\n', /Row 3, NAME: the first field cannot start with \//],
  ['NAME,EXTRA\nAnn,x\n', /Column 2, "EXTRA", matches no field/],
  ['NAME,ZIP\nAnn,1\nBob,2,3\n', /Row 3: it has 3 cells where the table has 2/],
  ['NAME,ZIP\nAnn,1\nBob\n', /Row 3: it has 1 cell/],
  ['NAME,ZIP\nAnn,1\n"Bob,2\nCy,3\n', /row 3: a cell opens with a quote/],
  ['NAME,ZIP\n"Big Al,1\n"Cy",3\n', /row 2: a cell opens with a quote/],
  ['Ann,1\nName,Zip\nCy,3\n', /Row 1 may be a record, .* above those in row 2: "Ann, 1"/],
  ['NAME;SALES\nAnn;1,234\n', /Row 2, SALES#: "1,234" could have a decimal point or a decimal comma/],
  [
    Buffer.concat([Buffer.from('NAME\nZoë\n'), Buffer.from('Zo\xeb\n', 'latin1')]),
    /line 3 is not valid UTF-8/,
  ],
  ['', /is empty/],
  ['%PDF-1.4', /it is a PDF/],
])('problem %# stops the import', async (content, message) => {
  const { db, put, path, snapshot } = await database(FIELDS, [['Old']]);
  put('in.csv', Buffer.from(content));
  const before = snapshot();
  await expect(core.importFile(db, path('in.csv'), { replace: true })).rejects.toThrow(message);
  expect(snapshot()).toEqual(before);
});

test('the record limit', async () => {
  await expect(imported(['A:1'], `A\n${'x\n'.repeat(65_534)}`)).rejects.toThrow(
    'Row 65535: a database holds at most',
  );
});

test('the rest of a column settles a doubtful number, else the user does', async () => {
  const sales = async (content, options) =>
    (await imported(FIELDS, content, options)).rows.map((row) => row[2]);
  expect(await sales('NAME;SALES\na;1.234\nb;2,5\n')).toEqual(['1234', '2.5']);
  expect(await sales('NAME;SALES\na;1,234\nb;2.5\n')).toEqual(['1234', '2.5']);
  expect(await sales('NAME;SALES\na;1,234\n', { decimal: ',' })).toEqual(['1.234']);
});

test('cutting is counted, and never takes digits from a number', async () => {
  const { rows, report } = await imported(FIELDS, 'ZIP,SALES\n1234567,1234567.891\n', { truncate: true });
  expect([rows, report.notices]).toEqual([[['', '123456', '1234567.9']], ['Cut 2 values to fit.']]);
  await expect(imported(FIELDS, 'SALES\n1234567890\n', { truncate: true })).rejects.toThrow('never cut');
});

test('skipped rows go to a rejects file that can be imported again', async () => {
  const { db, put, path, get } = await database(FIELDS);
  put('in.csv', 'NAME,ZIP\nAnn,1\n=Bob,1234567\n');
  await core.importFile(db, path('in.csv'), { rejects: path('bad.csv') });
  expect([db.count, get('bad.csv').toString()]).toEqual([1, "\ufeffNAME,ZIP\r\n'=Bob,1234567\r\n"]);
});

test('line breaks, plain forms and mask breaches are counted', async () => {
  const { rows, report } = await imported(['A:9', 'B:3 :09:'], 'A,B\n"a\r\nb’\nc",x\n', {
    plainLetters: true,
  });
  expect(rows).toEqual([["a b' c", 'x']]);
  expect(report.notices.join('\n')).toMatch(/2 line breaks.*\n.*1 typographic character.*\nB: kept 1 value/);
});
