import { expect, test } from 'vitest';
import { addressLabel, addressLabelNotices } from '../../src/report/address-label.ts';

test.each([
  ['ID# Surname First_name E_mail Town Street Postcode', 'First_name Surname/Street/Town Postcode'],
  ['Nr Nachname Vorname Strasse PLZ Ort', 'Vorname Nachname/Strasse/PLZ Ort'],
  ['PHONE NAME COMPANY ADDR1 ADDR2 CITY ST ZIP', 'NAME/COMPANY/ADDR1/ADDR2/CITY ST ZIP'],
  [
    'Name Apt House_no Address_1 Address_2 Address_3 Town',
    'Name/House_no Address_1 Apt/Address_2/Address_3/Town',
  ],
  ['Name Hausnummer Strasse PLZ Ort', 'Name/Strasse Hausnummer/PLZ Ort'],
  ['TITLE AUTHOR', 'TITLE/AUTHOR'],
])('%s', (names, lines) => {
  const fields = names.split(' ').map((name) => ({ name, length: 20, rule: '' }));
  expect(addressLabel(fields).replace(/\.<|>/g, '').trim().replaceAll('\n', '/')).toBe(lines);
});

test('the fields that are left out are named', () => {
  const notices = (...names) => addressLabelNotices(names.map((name) => ({ name, length: 20, rule: '' })));
  expect([notices('NAME', 'WING', 'TOWN', 'PHONE'), notices('NAME', 'TOWN')]).toEqual([
    ['This label leaves out WING, PHONE.'],
    [],
  ]);
});
