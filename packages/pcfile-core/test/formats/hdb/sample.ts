/** An invented PC-File 5 database, made without the code under test. Rows are [name, born, fee, notes], and `*` first deletes. */
export function hdbFiles(rows, { index = 'IA', rules = [], ndx, feeType = 'N' } = {}) {
  const columns = [
    ['MEMBERSNAME', 'C', 8],
    ['BORN', 'D', 8],
    ['FEE', feeType, 6],
    ['NOTES', 'M', 10],
  ];
  const header = Buffer.alloc(32 * 5 + 1);
  header.set([0x83, 126, 1, 1, rows.length, 0, 0, 0, header.length, 0, 33]);
  columns.forEach(([name, type, length], i) => {
    header.write(name.slice(0, 10).padEnd(11, '\0') + type, 32 * (i + 1));
    header[32 * (i + 1) + 16] = length;
  });
  header[header.length - 1] = 0x0d;
  const memos = [Buffer.alloc(512, 7)];
  const records = rows.map(([name, born = '', fee = '0.00', notes]) => {
    const block = notes ? Buffer.concat(memos).length / 512 : 0;
    if (notes) memos.push(Buffer.from(`${notes}\x1a\x1a`.padEnd(Math.ceil((notes.length + 2) / 512) * 512)));
    return (
      (name.startsWith('*') ? name : ` ${name}`).padEnd(9) +
      born.padEnd(8) +
      fee.padStart(6) +
      String(block).padStart(10, '0')
    );
  });
  const picture = Array.from(
    { length: 23 },
    (_, i) => ({ 0: ' Club', 1: ' Name', 2: ' Born', 3: ' Fee', 21: ' Second page', 22: ' Notes' })[i] ?? '',
  );
  const lines = [
    ...['PCF:dB,Members'.padEnd(57), '0', '0000042'],
    ...['NMEMBERSNAME', ':AZaz  :', 'TC', 'L8', index, 'R4', 'C10', 'V8'],
    ...['NBORN', 'TD', 'L8', 'IN', 'R5', 'C10', 'V8'],
    ...['NFEE', ...rules, `T${feeType}`, 'L6', 'D2', 'IN', 'R6', 'C10', 'V6'],
    ...['NNOTES', 'TM', 'L5000', 'IN', 'R25', 'C10', 'V30'],
    ...picture.map((line) => `|${line.padEnd(80)}|`),
    'Zend',
  ];
  return {
    'CLUB.HDB': Buffer.from(`${lines.join('\r\n')}\r\n`),
    'CLUB.DBF': Buffer.concat([header, Buffer.from(records.join(''), 'latin1')]),
    'CLUB.DBT': Buffer.concat(memos),
    'LIST.REP': Buffer.from('PCF:dB,Fees\r\n:DETAIL\r\n<MembersName>\r\n[Fee]\r\n/1\r\n'),
    ...(ndx && { 'MINE.NDX': Buffer.from(`${' '.repeat(24)}${ndx}\0rest`) }),
  };
}

export const MEMBERS = [
  ['Roe', '19991231', '2.50', `${'One  line'.padEnd(66)}and more`],
  ['*Gone'],
  ['doe', '', '10.00'],
];
