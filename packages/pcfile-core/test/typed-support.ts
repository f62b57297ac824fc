import * as core from '../src/internal.ts';
import { database } from './support.ts';

/** Lays the types, given by field name, over the rows without changing a byte. */
export async function typedDatabase(fields, types, rows) {
  const made = await database(fields, rows);
  made.put('T.pcfile', Buffer.from(JSON.stringify({ version: 3, types })));
  if (Object.values(types).some(({ kind }) => kind === 'note'))
    made.put('T.pcfile-notes', Buffer.from('PCFN\x01\0\0\0'));
  return { ...made, db: core.Database.read(made.path('T'), { disk: made.disk }) };
}

export const CLUB = [
  ['DAY:10', 'AT:8', 'SEEN:16', 'DUES:20', 'PAID:1', 'KIND:1', 'TEL:6'],
  {
    DAY: { kind: 'date', form: 'DD.MM.YYYY' },
    AT: { kind: 'time', form: 'HH:MM AM' },
    SEEN: { kind: 'datetime', form: 'YYYY-MM-DD HH:MM' },
    DUES: { kind: 'number', decimals: 2 },
    PAID: { kind: 'yesno', form: 'Y/N' },
    KIND: {
      kind: 'choice',
      choices: [
        { code: 'A', label: 'Adult, full' },
        { code: 'C', label: 'Child' },
      ],
    },
    TEL: { kind: 'text' },
  },
  [
    ['12.03.2024', '09:05 PM', '2024-03-12 08:30', '-1,234.5', 'Y', 'A', '+4412'],
    ['01.12.1999', '', '', '7', 'N', 'C', '00501'],
  ],
];
