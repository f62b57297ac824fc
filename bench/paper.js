import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FOLDER, makeTable, PCFILE, percentile, printHeading, printRow, timed } from './workbench.js';

const ROUNDS = 3;

const FORMATS = {
  'ADDRESS.LAB': 'PCF label 1;\n.<F0>\n.<F1>\n.<F2>\n.<F3> .<F4>\n',
  'LIST.REP': '[F0]\n" "\n[F1]\n" "\n[F2]\n" "\n[F3]\n" "\n[F4]\n/1\n',
};

/** A PDF against the same job as text, in CPU time. @param {number[]} lengths @param {number} records */
export function paperJobs(lengths, records) {
  makeTable('PAPER', lengths, records);
  timed([...PCFILE, 'import', 'PAPER', 'PAPER.csv']);
  printHeading(
    'A PDF, against the same job as text',
    'Job',
    'Text, CPU ms',
    'PDF, CPU ms',
    'PDF / text',
    'Budget',
  );
  for (const [name, format] of Object.entries(FORMATS)) {
    writeFileSync(join(FOLDER, name), format);
    const cpu = (/** @type {string} */ type) =>
      percentile(
        Array.from(
          { length: ROUNDS },
          (_, i) => timed([...PCFILE, 'report', 'PAPER', name, `${name}${i}.${type}`]).cpu,
        ),
      );
    const [text, pdf] = [cpu('txt'), cpu('pdf')];
    printRow(name.endsWith('.LAB') ? 'labels' : 'a report', text, pdf, pdf / text, 4);
  }
}
