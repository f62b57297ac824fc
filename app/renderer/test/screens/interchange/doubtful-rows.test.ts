import { expect, test } from '../../harness/fixture.ts';

const names = (desk, name) => desk.rows(name).map((row) => row.Name);
const ODD = 'Name,Town,Fee\nAda,Kent,1.50\nBo,Rye,2.25\nCy,Deal,4.00\nTotal,,9.99\nPrinted on Monday,,\n';

async function asked({ desk, launch }, blind = '') {
  desk.put('odd.csv', ODD);
  const app = await launch('odd.csv');
  await app.keys(`{Enter}{F10}${blind}`);
  await app.sees('Are these 2 rows records?');
  return app;
}

for (const [answer, more] of [
  ['{Enter}', ['Total', 'Printed on Monday']],
  ['k', ['Total', 'Printed on Monday']],
  ['s', []],
  ['{ArrowDown} {Enter}', ['Total']],
])
  test(`rows in doubt are answered in one window with ${answer}`, async ({ desk, launch }) => {
    const { keys, sees } = await asked({ desk, launch });
    await sees(/\[x\] +5 +Total .*◄ [\s\S]*\[x\] +6 +Printed on Monday/);
    await keys(`{read}${answer}`);
    await sees(`Imported ${3 + more.length} records.`);
    expect(names(desk, 'odd')).toEqual(['Ada', 'Bo', 'Cy', ...more]);
  });

test('what is typed before the question is seen sets no row aside', async ({ desk, launch }) => {
  const { sees } = await asked({ desk, launch }, 'Miss Smith{Enter}');
  await sees('Enter keeps 2 rows [x]. Space');
});
