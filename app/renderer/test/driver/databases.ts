// Databases that the screens' tests and the window's tests both start from.
import { header } from './desk.ts';

export function members(desk, count = 0) {
  const more = Array.from({ length: count }, (_, i) => `Name${i},Ann,Bonn,20/01/2001,1`);
  const rows = [
    'Müller,Eva,Köln,01/12/2020,10.50',
    'Smith,Mary,Bonn,15/03/1999,2.25',
    'Smith,John,Köln,02/01/2020,4',
  ];
  desk.put('m.csv', ['LAST,FIRST,CITY,JOINED,DUE', ...rows, ...more].join('\n'));
  desk.cli('create', 'M', 'LAST:30', 'FIRST:30', 'CITY:30', 'JOINED:10', 'DUE#:8');
  desk.cli('import', 'M', 'm.csv');
}

/** The app on the Modify form of one record. */
export async function modifying(desk, launch) {
  desk.put(
    'T.HDR',
    header('NAME', '10,4,10,10', 'TOWN', '7,5,10,7', 'OWED#', '7,6,10,7', 'ZIP         :09:', '5,7,10,5'),
  );
  desk.cli('add', 'T', 'NAME=Smith', 'TOWN=Kent', 'OWED=100');
  const app = await launch('T');
  await app.keys('fbm');
  await app.sees('MODIFY');
  return app;
}

export async function club(desk, launch) {
  const rows = ['Ann,Hull,10.50,a', 'Bo,York,2.25,b', 'Cy,Hull,4,c', 'Di,Hull,1,d', 'Ed,York,0.10,e'];
  desk.put('m.csv', ['NAME,TOWN,FEE,MAIL', ...rows].join('\n'));
  desk.cli('create', 'M', 'NAME:10', 'TOWN:10', 'FEE#:8', 'MAIL:12');
  desk.cli('import', 'M', 'm.csv');
  return launch('M');
}
