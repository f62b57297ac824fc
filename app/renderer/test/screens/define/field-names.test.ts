import { expect, header, test } from '../../harness/fixture.ts';

const info = (desk, name = 'T') => JSON.parse(desk.cli('info', name, '--json'));

test('New takes names as people write them, and the code page that their letters need', async ({
  desk,
  launch,
}) => {
  const { keys, sees, status } = await launch();
  await keys(
    '{F1}T{Enter}fDate joined{Enter}8{Enter}Größe#{Enter}3{Enter}2nd phone{Enter}9{Enter}Płeć{F9}ch{Enter}',
  );
  await keys('żona, mąż{F10}{F10}Członkowie{Enter}');
  await expect(status).toHaveText(/ready.*code page 852/);
  await keys('a{Tab}170{Tab}{Tab}mąż');
  await sees(/Członkowie[\s\S]*Date joined [\s\S]*Größe [\s\S]*2nd phone [\s\S]*Płeć /);
  await keys('{F10}');
  await sees('Record 1 saved');
  expect(desk.rows('T')).toEqual([{ Date_joined: '', 'Grosse#': '170', _2nd_phone: '', Plec: 'mąż' }]);
  expect(desk.cli('export', 'T', '--headings')).toContain('Date joined,Größe,2nd phone,Płeć');
});

test('a painted prompt names its field, and a painted default is only for adding', async ({
  desk,
  launch,
}) => {
  const { keys, sees } = await launch();
  await keys('{F1}T{Enter}pМісто 東 [Leeds]{F10}{F10}{Enter}');
  await sees('in UTF-8');
  expect(info(desk).fields).toMatchObject([{ name: 'FIELD1', rule: '"Leeds"*A' }]);
  await keys('a');
  await sees('Місто 東');
});

test('a mistake is told when its line is left, and stays marked', async ({ launch }) => {
  const { keys, sees, status } = await launch();
  await keys('{F1}T{Enter}fA{Enter}5{Enter}a{Enter}5{Enter}');
  await expect(status).toHaveText(/Two fields are named a/);
  await keys('B{Enter}0{Enter}');
  await expect(status).toHaveText(/B: a field holds 1 to 254/);
  await sees(/ 1 +\[A [\s\S]* 2! *\[a [\s\S]* 3! *\[B /);
});

for (const [offer, prompt, codePage] of [
  ['{ArrowDown}', 'Łódź', 65001],
  ['{ArrowDown}{ArrowDown}', 'Lódz', undefined],
]) {
  test(`letters that a database lacks: ${prompt}`, async ({ desk, launch }) => {
    desk.put('T.HDR', header('NAME', '3,4,20,3', '|  Your name|'));
    desk.cli('add', 'T', 'NAME=Zoë');
    const { keys, sees } = await launch('T');
    await keys('un{ArrowDown}Łódź{Enter}');
    await sees('This database has no "Ł"');
    await keys(`${offer}{Enter}5{F10}`);
    await sees('definition is saved');
    await keys('qa');
    await sees(`${prompt} [`);
    expect(desk.rows('T')).toEqual([{ NAME: 'Zoë', Lodz: '' }]);
    expect(desk.bytes('T.DTA').includes('Zo\xc3\xab')).toBe(codePage === 65001);
  });
}

test('F6 keeps a heading and the survey rules, and points at the one that it refuses', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'KIND:1', 'AGE#:2');
  const { keys, sees, status, field } = await launch('T');
  await keys(
    'un{ArrowDown}{F6}{Tab}{Tab}{Tab}{Tab}18{Tab}9{Tab}y{Tab}98, 99{Tab}KIND="C"{Tab}y{Tab}y{Tab}Age in years{F10}',
  );
  await expect(status).toHaveText(/the range ends before it begins/);
  await expect(field('Greatest')).toBeFocused();
  await keys('90{F10}');
  await expect(status).toHaveText(/"Age in years", from 18 to 90/);
  await sees(' 2*');
  await keys('{F10}');
  await sees('definition is saved');
  expect(desk.cli('field', 'T', 'AGE')).toContain(
    'from 18 to 90, only warns, missing 98/99, skipped if KIND="C", moves on, carried over',
  );
  await keys('qa');
  await sees('Age in years');
});

test('a sort finds a field by its heading, and the form says which field is calculated', async ({
  desk,
  launch,
}) => {
  desk.cli('create', 'T', 'N#:2', 'Місто:6', 'TWICE#:3');
  desk.cli('field', 'T', 'TWICE', '--rule', '(N*2)');
  for (const town of ['b', 'a']) desk.cli('add', 'T', `FIELD2=${town}`);
  const { keys, sees } = await launch('T');
  await keys('s');
  await sees('Місто');
  await keys('міс{Enter}{Enter}{Enter}');
  await sees('Sorted 2 records');
  expect(desk.rows('T').map(({ FIELD2 }) => FIELD2)).toEqual(['a', 'b']);
  await keys('a{Enter}{Enter}');
  await sees('TWICE# is calculated');
});

test('the import and the export offer fields by their full names', async ({ desk, launch }) => {
  desk.put('first.csv', 'Who,Płeć członka\nAda,żona\n');
  desk.cli('import', 'T', 'first.csv', '--create');
  desk.put('more.csv', 'Who,Other\nBo,mąż\n');
  const { keys, sees } = await launch('T');
  await keys('ueout{Enter}{Enter}{Enter}s{F10}');
  await sees(/Fields to export[\s\S]*Płeć członka/);
  await keys('{Escape}{Escape}imore.csv{Enter}');
  await sees('Other');
  await keys('{ArrowDown}{Enter}');
  await sees(/Other goes to[\s\S]*Płeć członka/);
  await keys('płeć cz{Enter}{F10}');
  await sees('Imported 1 record');
  expect(desk.rows('T').map(Object.values)).toEqual([
    ['Ada', 'żona'],
    ['Bo', 'mąż'],
  ]);
});

test('names can be listed with one Enter after each, among others that are given a length', async ({
  desk,
  launch,
}) => {
  const { keys, sees } = await launch();
  await keys(
    '{F1}T{Enter}fName{Enter}Street{Enter}Zip{Enter}5{Enter}Town{Enter}2nd phone{Enter}{F10}{Enter}',
  );
  await sees('is ready');
  expect(desk.cli('export', 'T', '--headings').trim()).toBe('Name,Street,Zip,Town,2nd phone');
  expect(info(desk).fields.map(({ length }) => length === 5)).toEqual([false, false, true, false, false]);
});
