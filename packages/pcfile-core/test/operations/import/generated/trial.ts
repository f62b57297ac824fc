import Papa from 'papaparse';
import { ImportRefused } from '../../../../src/operations/import/import.ts';
import { questionsFor } from '../../../../src/operations/import/remedies/problems.ts';
import { exported } from '../../../support.ts';
import { created } from '../../support.ts';
import { WRITERS } from './files.ts';
import { linesOf, smaller } from './tables.ts';

const MOST_QUESTIONS = 5;

/** What the table's owner would answer. Undefined where the import failed without a question that they can answer. */
function answerTo(report, options, table, lines) {
  const { problemCounts, doubts = [], readings = [] } = report;
  const { habit, saving, rows } = table;
  if (problemCounts.encoding)
    return readings.length > 1 && { about: 'encoding', change: { encoding: saving.encoding } };
  if (problemCounts.title)
    return { about: 'names', change: { headerRow: lines.findIndex(({ role }) => role === 'names') + 1 } };
  if (problemCounts.row) {
    if (questionsFor({ report, options, isNew: true }).length === 0) return undefined;
    const doubtful = report.rows.listed.filter(({ fate }) => fate === 'doubtful').map(({ row }) => row);
    const keepRows = doubtful.filter((row) => lines[row - 1].role === 'record');
    if (keepRows.length > 0 && keepRows.length < doubtful.length)
      return { about: 'rows', change: { keepRows, doubtfulRows: 'set-aside' } };
    return { about: 'rows', change: { doubtfulRows: keepRows.length > 0 ? 'keep' : 'set-aside' } };
  }
  const [doubt] = doubts;
  if (!doubt) return undefined;
  const { about, column, answers } = doubt;
  const cells = rows.map((row) => row[column]);
  // A question about the dates or numbers of a column that has none has no right answer.
  if (!cells.some(({ held }) => held && (held.kind === 'date') === (about !== 'mark'))) return undefined;
  const answer = { order: habit.order, mark: habit.decimal, century: 'past' }[about];
  if (!answers.some((offered) => offered.answer === answer)) return undefined;
  const key = about === 'century' ? 'centuries' : 'answers';
  return {
    about: about === 'order' && !cells.some(({ showsOrder }) => showsOrder) ? 'unshown order' : about,
    change: { [key]: { ...options[key], [`${column + 1}-${column + 1}`]: answer } },
  };
}

async function faultIn({ db, report }, { columns, rows }, lines) {
  const [names, ...records] = Papa.parse(String(await exported(db, { format: 'csv', raw: true })), {
    delimiter: ',',
    skipEmptyLines: true,
  }).data;
  if (records.length !== rows.length)
    return `${records.length < rows.length ? 'lost rows' : 'extra rows'}: ${records.length} for ${rows.length}`;
  if (names.length !== columns.length) return `columns: ${names}`;
  for (const [i, row] of rows.entries())
    for (const [column, { shown, isMeantBy }] of row.entries()) {
      const [out, { type }] = [records[i][column], report.fields[column]];
      if (!isMeantBy(out, type))
        return `changed ${columns[column].heading}: "${shown}" came back as "${out}" in ${JSON.stringify(type)}`;
    }

  const count = (...roles) =>
    lines.filter(({ role, cells }) => roles.includes(role) && cells.length > 0).length;
  const { listed, spans, total, imported, heading, setAside, ...others } = report.rows;
  const left = count('title', 'names', 'total', 'footnote');
  const addsUp =
    total === left + rows.length &&
    imported === rows.length &&
    heading + setAside === left &&
    setAside >= count('total', 'footnote') &&
    Object.values(others).every((other) => other === 0) &&
    listed.every(({ row }) => lines[row - 1].role !== 'record');
  return addsUp ? undefined : `account: ${JSON.stringify(report.rows)}`;
}

/** Imports the table, answers each question truly, and exports it. Gives what was asked, and what went wrong. */
export async function trial(table, format) {
  const lines = linesOf(table);
  const file = await WRITERS[format](
    lines.map(({ cells }) => cells),
    table,
  );
  const asked = [];
  for (let options = {}; asked.length <= MOST_QUESTIONS; ) {
    try {
      return { asked, fault: await faultIn(await created(file, options, `in.${format}`), table, lines) };
    } catch (error) {
      const answer = error instanceof ImportRefused && answerTo(error.report, options, table, lines);
      if (!answer) return { asked, fault: `refused: ${error.message}` };
      asked.push(answer.about);
      options = { ...options, ...answer.change };
    }
  }
  return { asked, fault: `asked without end: ${asked}` };
}

/** Shrinks a table while it fails in the same way, and describes what is left. */
export async function counterExample(table, format) {
  const { asked, fault } = await trial(table, format);
  for (const less of smaller(table))
    if ((await trial(less, format)).fault?.split(':')[0] === fault.split(':')[0])
      return counterExample(less, format);
  const { seed, country, saving } = table;
  return [
    `Seed ${seed}, ${format}, ${country}, ${saving.encoding}, ${JSON.stringify(saving.delimiter)}, asked [${asked}]: ${fault}`,
    ...linesOf(table)
      .slice(-12)
      .map(({ cells }) => cells.map(({ shown }) => shown).join(' | ')),
  ].join('\n');
}
