import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { likelyReadings } from '../../../src/formats/table/encoding-guess.ts';
import { linesOf } from '../../operations/support.ts';

const readings = (text, encoding) =>
  likelyReadings(iconv.encode(text, encoding), 'cp1252').map((reading) =>
    iconv.decode(iconv.encode(text, encoding), reading.encoding),
  );

test.each([
  ['cp1252', 'Muñoz'],
  ['cp1252', 'Søren Åberg,Genève,São João,Müller,£5,“naïve”'],
  ['cp1252', 'Niccolò,Città,Forlì'],
  ['cp1252', 'CAFÉ,5°,½'],
  ['cp437', 'Jörg Müller,Café,señor'],
  ['cp850', 'São João,Conceição,Søren'],
  ['macroman', 'José Peña,Köln,Renée,Zürich'],
  ['cp1250', 'Łukasz Wąsik,Łódź,Grażyna'],
  ['cp1251', 'Иван Петров,Москва,Анна Соколова'],
  ['cp866', 'Иван Петров,Москва,Анна Соколова'],
  ['cp932', '名前,山田太郎,東京,さくら'],
])('%s is recognised from %s', (encoding, text) => {
  expect(readings(text, encoding)).toEqual([text]);
});

test.each([
  ['cp1250', 'Antonín Dvořák,Plzeň,Děčín'],
  ['cp1250', 'Poznań'],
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
])('%s is the reading of %s, or among those offered', (encoding, text) => {
  expect(readings(text, encoding)).toContain(text);
});

test('a close guess shows the readings, and imports nothing until one is named', async () => {
  const bytes = iconv.encode('Name\n김민준\n서울\n', 'cp949');
  await expect(linesOf(bytes)).rejects.toThrow(/not certain. As cp936 .*As cp949 it reads "김민준 서울"/s);
  expect((await linesOf(bytes, { encoding: '949' })).lines).toEqual(['Name', '김민준', '서울']);
});
