import { EXAMPLES, expect, test } from '../../harness/fixture.ts';

test('Enter in the error list goes to the field, and comes back to what is left', async ({
  desk,
  launch,
}) => {
  desk.copy(EXAMPLES);
  desk.cli('field', 'VISITS', 'AGE', '--min', '18');
  const { keys, sees, field, status } = await launch('VISITS');
  await keys('ul');
  await sees(
    /2 VALUES BREAK A RULE[\s\S]*Record 5, How many miles[\s\S]*Record 8, Your age.*: "12" is not from 18 to 110/,
  );
  await keys('pt{Enter}');
  await expect(status).toHaveText(/Printed/);
  expect(desk.bytes('VISITS-errors.txt')).toMatch(/2 values break a rule[\s\S]*Record 8, Your age/);
  await keys('{ArrowDown}{Enter}');
  await expect(field('Your age (no answer: 999)')).toBeFocused();
  await keys('21{F10}');
  await sees('1 VALUE BREAKS A RULE');
  await keys('{Enter}040{F10}');
  await expect(status).toHaveText(/No value breaks a rule/);
  expect(desk.rows('VISITS').map(({ AGE, MILES }) => `${AGE} ${MILES}`)).toEqual(
    expect.arrayContaining(['21 2', '45 40']),
  );
});

test('the example brings the questionnaire with it, whose codebook can be shown', async ({ launch }) => {
  const { keys, sees } = await launch();
  await keys('{F2}');
  await sees('MASTER MENU');
  await keys('qvisits');
  await sees('VISITS');
  await keys('{Enter}ubs');
  await sees(/Codebook of VISITS[\s\S]*FORM: Form number/);
});
