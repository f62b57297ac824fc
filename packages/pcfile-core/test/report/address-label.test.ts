import { expect, test } from 'vitest';
import { addressLabel } from '../../src/report/address-label.ts';

test.each([
  ['ID# Surname First_name E_mail Town Street Postcode', 'First_name Surname/Street/Town Postcode'],
  ['Nr Nachname Vorname Strasse PLZ Ort', 'Vorname Nachname/Strasse/PLZ Ort'],
  ['PHONE NAME COMPANY ADDR1 ADDR2 CITY ST ZIP', 'NAME/COMPANY/ADDR1/ADDR2/CITY ST ZIP'],
  ['TITLE AUTHOR', 'TITLE/AUTHOR'],
])('%s', (names, lines) => {
  const fields = names.split(' ').map((name) => ({ name, length: 20, rule: '' }));
  expect(addressLabel(fields).replace(/\.<|>/g, '').trim().replaceAll('\n', '/')).toBe(lines);
});
