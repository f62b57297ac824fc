import { expect, test } from 'vitest';
import { loadCodePage } from '../../src/internal.ts';
import { hdbFiles, MEMBERS } from '../formats/hdb/sample.ts';
import { FRIENDS, image, named, under } from './sample-box.ts';
import { boxOf } from './support.ts';

async function converted(files, options = {}) {
  const box = boxOf(files);
  const { databases, unread } = (await box.convert({ deleted: true, pairs: 'all', ...options })).manifest;
  return { ...box, databases, unread, warnings: databases[0]?.warnings.join('\n') };
}

const SIX = ['Ann', 'Bob', 'Cyd', 'Dee', 'Eve', 'Fay'].map((name) => [name, '1']);

test('leftovers behind the end mark are told from deleted records', async () => {
  const files = named('A', [SIX[0], ['/ob', '2'], ['//////////', '/////']]);
  files['A.DTA'] = Buffer.concat([files['A.DTA'], Buffer.from('Old       3    \r')]);
  const { lines, databases } = await converted(files);
  expect(lines('A.csv')).toEqual(['NAME,ZIP', 'Ann,1']);
  expect(lines('A.deleted.csv').slice(1)).toEqual(['deleted,2,?ob,2', 'behind the end mark,5,Old,3']);
  expect(databases).toMatchObject([{ records: 1, deletedRecords: 2, leftovers: 1, rescuedRecords: 2 }]);
});

test('records that are out of step are put back, with the loss stated', async () => {
  const files = named('A', SIX);
  files['A.DTA'] = Buffer.concat([files['A.DTA'].subarray(0, 36), files['A.DTA'].subarray(39)]);
  const { lines, warnings } = await converted(files);
  expect(lines('A.csv').slice(1)).toEqual(['Ann,1', 'Bob,1', 'Dee,1', 'Eve,1', 'Fay,1']);
  expect(warnings).toMatch('13 bytes, about 1 record, could not be read');
});

test('a header that cannot be read is named, with its data, and stops nothing', async () => {
  const { databases, unread } = await converted({
    ...named('A', SIX),
    'A.HDR': '#?RADIANCE',
    ...named('B', SIX),
  });
  expect(unread).toMatchObject([
    { path: 'A.HDR', cause: expect.stringMatching(/^A.HDR is not a PC-File header/) },
    { path: 'A.DTA' },
  ]);
  expect(databases).toMatchObject([{ name: 'B' }]);
});

test('a damaged settings file costs only the settings', async () => {
  const { lines, warnings } = await converted({ ...named('A', FRIENDS), 'A.pcfile': '{"ver' });
  expect(lines('A.csv')).toHaveLength(3);
  expect(warnings).toMatch('A.pcfile');
});

test('a PC-File 5 table that is cut short, and has lost its memos, gives the rest', async () => {
  const { 'CLUB.DBT': _, ...files } = hdbFiles(MEMBERS);
  const { lines, warnings } = await converted({ ...files, 'CLUB.DBF': files['CLUB.DBF'].subarray(0, -5) });
  expect(lines('CLUB.csv').slice(1)).toEqual(['Roe,1999-12-31,2.50,']);
  expect(warnings).toMatch(/1 of its 3 records could not be read.*\n.*missing: 1 memo/);
});

test("records past a PC-File 5 table's count are leftovers", async () => {
  const files = hdbFiles([['Zed'], ['*Yan'], ['Abe']]);
  files['CLUB.DBF'][4] = 2;
  const { lines } = await converted(files);
  expect(lines('CLUB.deleted.csv').slice(1)).toEqual([
    'deleted,2,Yan,,0.00,',
    'behind the end mark,3,Abe,,0.00,',
  ]);
});

test('the code page is guessed only on good evidence, and can be given', async () => {
  const words = ['Иванов', 'Петрова', 'Москва', 'Новгород', 'Соколов'];
  const files = named(
    'A',
    words.map(() => []),
  );
  for (const [i, word] of words.entries()) files['A.DTA'].set(loadCodePage(866).encode(word), i * 16);
  const guessed = await converted(files);
  expect([guessed.databases[0].codePage.number, guessed.lines('A.csv')[1]]).toEqual([866, 'Иванов,']);
  expect(guessed.warnings).toMatch('is a guess');
  expect((await converted(files, { codePage: 850 })).databases[0].codePage).toEqual({
    number: 850,
    why: 'It was asked for.',
  });
  const german = await converted(named('A', [['Müller'], ['Straße'], ['½ Köln']]));
  expect([german.databases[0].codePage.number, german.warnings]).toEqual([437, '']);
});

test('types are suggested', async () => {
  const { databases } = await converted(named('A', [['12/31/89'], ['01/15/90']], ['BORN:8']));
  expect(databases[0].fields[0].suggestedType).toMatch('MM/DD/YY');
});

test('data is paired by name and fit, or with the only lone header that fits', async () => {
  const [a, wide] = [named('A', FRIENDS), named('W', [['w']], ['WIDE:30'])];
  const club = hdbFiles(MEMBERS);
  const { databases, unread } = await converted({
    ...under('1', { 'A.HDR': wide['W.HDR'], 'CLUB.HDB': club['CLUB.HDB'] }),
    ...under('2', named('A', SIX)),
    ...under('3', { 'A.DTA': a['A.DTA'], 'OTHER.DTA': wide['W.DTA'], 'LOST.DTA': 'no header\r' }),
    ...under('4', { 'CLUB.DBF': club['CLUB.DBF'], 'CLUB.DBT': club['CLUB.DBT'] }),
  });
  expect(databases.map(({ source, pairedWith, records }) => [source, pairedWith, records])).toEqual([
    ['2/A.HDR', undefined, 6],
    ['2/A.HDR', '3/A.DTA', 2],
    ['1/A.HDR', '3/OTHER.DTA', 1],
    ['1/CLUB.HDB', '4/CLUB.DBF', 2],
  ]);
  expect(unread).toMatchObject([
    { path: '3/LOST.DTA', cause: expect.stringMatching('none in the box fits') },
  ]);
});

test('data that several lone headers fit is not guessed at', async () => {
  const { unread } = await converted({
    'X.DTA': named('X', FRIENDS)['X.DTA'],
    'P.HDR': named('P', [], ['P:15'])['P.HDR'],
    'Q.HDR': named('Q', [], ['Q:15'])['Q.HDR'],
  });
  expect(unread[0].cause).toMatch('several fit: P.HDR, Q.HDR');
});

test('data whose header is lost to damage gets one from another disk', async () => {
  const damaged = image(named('A', SIX));
  damaged.writeUInt16LE(0xff0, damaged.indexOf('A       HDR') + 26);
  const { databases, unread } = await converted({
    'bad.img': damaged,
    ...under('good', named('A', FRIENDS)),
  });
  expect(unread).toMatchObject([{ path: 'bad.img/SUB/A.HDR' }]);
  expect(databases[1]).toMatchObject({ source: 'good/A.HDR', pairedWith: 'bad.img/SUB/A.DTA', records: 6 });
});

test('a likely pair is offered with its first record, and converted only when it is agreed to', async () => {
  const [a, b] = [named('A', SIX), named('B', [['w']], ['WIDE:30'])];
  const box = boxOf({
    ...under('1', { 'A.HDR': a['A.HDR'], 'B.HDR': b['B.HDR'] }),
    ...under('2', { 'A.DTA': a['A.DTA'], 'B.DTA': b['B.DTA'] }),
  });
  const tables = () => Object.keys(box.tree('out')).filter((name) => name.endsWith('.csv'));
  expect((await box.convert()).manifest.likelyPairs).toMatchObject([
    { header: '1/A.HDR', data: '2/A.DTA', records: 6, firstRecord: ['NAME: Ann', 'ZIP: 1'] },
    { header: '1/B.HDR', data: '2/B.DTA', records: 1 },
  ]);
  expect(tables()).toEqual([]);
  expect(box.text('out/manifest.html')).toMatch(/Likely pairs[\s\S]*2\/A.DTA.*NAME: Ann/);
  const { manifest } = await box.convert({ pairs: ['2/B.DTA'] });
  expect([tables(), manifest.likelyPairs.map(({ data }) => data)]).toEqual([['2/B.csv'], ['2/A.DTA']]);
});
