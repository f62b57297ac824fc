import { expect, header, test } from '../../harness/fixture.ts';

const ROWS = [{ Name: 'Ann', Company_name: 'Acme' }];

async function painted(launch, desk) {
  desk.cli('create', 'T', 'Name:6', 'Company_name:6');
  desk.cli('add', 'T', 'Name=Ann', 'Company_name=Acme');
  const window = await launch('T');
  await window.keys('ua');
  console.log((await window.rows()).join('\n'));
  return window;
}
test('x', async ({launch, desk}) => { await painted(launch, desk); });
