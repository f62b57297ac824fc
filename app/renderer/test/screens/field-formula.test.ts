import { test } from '../harness/fixture.ts';

const TOWNS_CALCULATION = `un${'{ArrowDown}'.repeat(10)}{F2}${'{Tab}'.repeat(5)}`;
const FORMULA = 'CONCAT(UPPER(LEFT(CROP, 3)), "-", IF(PACKETS > 1000, "lots", PACKETS * 2))';

test('a formula on the calculation line fills the records, shows while typing, and comes back as typed', async ({
  seeds: { keys, sees },
}) => {
  await keys(`${TOWNS_CALCULATION}${FORMULA}{F10}{F10}`);
  await sees('Record 1, TOWN: "Millbrook" becomes "BEA-80"');
  await keys('{read}y');
  await sees('definition is saved');
  await keys('{Escape}aSugar Loaf{Enter}Chicory{Enter}{Enter}{Enter}{Enter}12');
  await sees('CHI-24');
  await keys(`{F10}{Escape}${TOWNS_CALCULATION}{Home}`);
  await sees(`=${FORMULA.slice(0, 30)}`);
});
