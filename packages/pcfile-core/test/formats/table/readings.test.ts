import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { accentedParts, likelyReadings, SAMPLE_BYTES } from '../../../src/formats/table/readings.ts';
import { linesOf } from '../../operations/support.ts';

async function readings(text, encoding) {
  const bytes = iconv.encode(text, encoding);
  const likely = await likelyReadings(accentedParts(bytes), 'cp1252');
  return likely.map((reading) => iconv.decode(bytes, reading.encoding));
}

test.each([
  ['cp1252', 'Muñoz'],
  ['cp1252', 'Søren Åberg,Genève,São João,Müller,£5,“naïve”'],
  ['cp1252', 'Niccolò,Città,Forlì'],
  ['cp1252', 'CAFÉ,5°,½'],
  ['cp1252', 'Niccolò Rossi,Forlì'],
  ['cp1252', 'Dover,£201.29\nBath,£418.48\nBath,£622.53'],
  ['cp1250', 'Łukasz Wąsik,Łódź,Grażyna'],
  ['cp1250', 'Łukasz Wąsik,Łódź,Grażyna,Ł12'],
  ['cp437', 'Jörg Müller,Café,señor'],
  ['cp850', 'São João,Conceição,Søren'],
  ['cp1251', 'Иван Петров,Москва,Анна Соколова'],
  ['cp866', 'Иван Петров,Москва,Анна Соколова'],
  ['cp949', '김민준,서울'],
  ['cp932', '名前,山田太郎,東京,さくら'],
])('%s is recognised from %s', async (encoding, text) => {
  expect(await readings(text, encoding)).toEqual([text]);
});

test.each([
  ['cp1250', 'Antonín Dvořák,Plzeň,Děčín'],
  ['cp1250', 'Poznań'],
  ['cp850', 'Jesús Gómez,Córdoba,Coruña'],
  ['cp852', 'Příliš žluťoučký kůň úpěl'],
  ['cp1252', 'It’s 5 € — naïve'],
  ['cp1252', 'José Muñoz,Málaga'],
  ['cp1252', 'Sue Oak,3 × 4'],
  ['macroman', 'José Peña,Köln,Renée,Zürich'],
  ['cp1250', 'Petőfi Sándor,Győr,Szűcs'],
  ['cp852', 'Antonín Dvořák,Plzeň,Děčín'],
  ['cp1253', 'Νίκος Παπαδόπουλος,Αθήνα'],
  ['cp1254', 'Ayşe Yılmaz,İstanbul,Doğan'],
  ['cp857', 'Ayşe Yılmaz,İstanbul,Doğan'],
  ['cp1255', 'דוד כהן,ירושלים,שרה לוי'],
  ['cp1256', 'محمد علي,القاهرة,فاطمة'],
  ['cp1257', 'Jānis Bērziņš,Rīga,Liepāja'],
  ['cp775', 'Jānis Bērziņš,Rīga,Liepāja'],
  ['cp855', 'Иван Петров,Москва,Анна Соколова'],
  ['koi8-r', 'Иван Петров,Москва,Анна Соколова'],
  ['cp936', '姓名,王小明,北京,上海'],
  ['cp950', '姓名,王小明,臺北,高雄'],
  ['cp949', '이름,김민준,서울,부산'],
  ['euc-jp', '名前,山田太郎,東京,さくら'],
])('%s is the reading of %s, or among those offered', async (encoding, text) => {
  expect(await readings(text, encoding)).toContain(text);
});

test.each([
  'Jörg Müller,Köln',
  'Anna Weiß,Gießen\nUwe Bäcker,Hauptstraße 5\nPaul Jäger,Überlingen',
  'François Côté,Besançon',
  'Hélène Dupont,Nîmes\nÉmile Durand,Évry\nJérôme Petit,Angoulême',
  'Zoé Martin,Paris',
  'María Peña,Córdoba',
  'Sofía López,Ávila\nRamón Díaz,Gijón',
  'Bjørn Sæther,Tromsø',
  'Åsa Lindström,Malmö\nPäivi Hämäläinen,Jyväskylä\nJørgen Kjær,København',
  'João Conceição,São Paulo',
  'Ann Smith,£5',
  'Pat O’Brien,Cork',
  'Cy Young,“the best”',
  'Di Ross,5 €',
  'Zoë Hart,Kent',
  'Inés Núñez,Logroño\nRaúl Ibáñez,Cádiz\nBegoña Gómez,León',
  'Siobhán Müller,£5\nSeán O’Brien,½',
])('a Windows-1252 list of %j is not asked about, short or long', async (rows) => {
  for (const times of [1, 500]) {
    const text = `Name,Town\r\n${`Bo Jones,Kent\r\n${rows}\r\n`.repeat(times)}`;
    expect(await readings(text, 'cp1252')).toEqual([text]);
  }
});

test('a close guess shows the readings, and imports nothing until one is named', async () => {
  const bytes = iconv.encode('Town\nPoznań\n', 'cp1250');
  await expect(linesOf(bytes)).rejects.toThrow(
    /not certain. As cp1250 it reads "Poznań".*As cp1252 it reads "Poznañ"/s,
  );
  expect((await linesOf(bytes, { encoding: '1250' })).lines).toEqual(['Town', 'Poznań']);
});

test('accents are found however far into a file they lie, and the sample stays small', async () => {
  const plain = `${'x'.repeat(200)},Kent\n`.repeat(1_500);
  const { lines } = await linesOf(iconv.encode(`Name,Town\n${plain}Иван Петров,Москва\n`, 'cp1251'));
  expect(lines.at(-1)).toBe('Иван Петров|Москва');
  expect(accentedParts(Buffer.alloc(1_000_000, 0xe9)).length).toBeLessThan(2 * SAMPLE_BYTES);
});

test.each(['utf-16le', 'utf-16be'])('%s needs no byte-order mark', async (encoding) => {
  for (const name of ['Al', 'Jörg', 'Иван'])
    expect((await linesOf(iconv.encode(`Name\n${name}\n`, encoding))).lines).toEqual(['Name', name]);
});
