import { basename, extname } from 'node:path';
import {
  type ContainerSummary,
  counted,
  type Database,
  DIALECT_NAMES,
  describeField,
  describeHdb,
  type Field,
  formulaIn,
  grouped,
  hdbNamed,
  isDatabase,
  type OpenOptions,
  quoted,
  storedHeader,
  summarizeContainer,
  withCalculation,
} from 'pcfile-core/internal';
import { command } from '../command.ts';
import { reading } from '../databases.ts';
import { answer, warn } from '../output.ts';

const DIALECTS = { ...DIALECT_NAMES, pcfile5: 'PC-File 5' };

/** `rule` is as the header has it. */
function shown(field: Field & { numeric: boolean }, rule = field.rule) {
  const { name, length, numeric, row, column, window, checks, heading } = field;
  return {
    name,
    length,
    numeric,
    row,
    column,
    rule,
    formula: formulaIn(field.rule)?.text,
    formulaOnly: formulaIn(field.rule)?.only,
    checks,
    heading,
    window: window || length,
    dataType: field.dataType,
  };
}

/** A formula is shown once, though the header may have a copy. */
function ruleOf({ rule, formula, formulaOnly }: ReturnType<typeof shown>): string {
  return formula ? withCalculation(rule, { text: formula, only: formulaOnly, formula: true }) : rule;
}

function factsOf({ files, definition, count, page, contents, recordLength, fields }: Database) {
  const inHeader = storedHeader(contents.header, page).definition.fields;
  return {
    name: files.name,
    path: files.header,
    description: definition.description,
    dialect: definition.dialect,
    codePage: page.number,
    nextUnique: definition.nextUnique,
    records: count,
    deleted: contents.inventory.deleted.length - count,
    recordLength,
    fields: fields.map((field) => shown(field, inHeader[field.index]?.rule)),
  };
}

/** The same facts, of a PC-File 5 database. */
function hdbFacts(path: string, options: OpenOptions) {
  const hdb = describeHdb(path, options);
  return {
    name: basename(path, extname(path)),
    path,
    description: hdb.description,
    dialect: 'pcfile5' as const,
    codePage: hdb.codePage,
    nextUnique: hdb.nextUnique,
    records: hdb.count,
    deleted: hdb.deleted,
    recordLength: hdb.recordLength,
    fields: hdb.fields.map((field) =>
      shown({ ...field, numeric: field.type === 'N', rule: field.rules.join('') }),
    ),
  };
}

/** JSON leaves these control characters as they are, and the output would turn them into glyphs. */
function answerInJson(facts: object): void {
  answer(
    JSON.stringify(facts, null, 2).replace(/[\x7f-\x9f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`),
  );
}

function showContainer({ path, kind, databases, containers, problems }: ContainerSummary): void {
  const width = databases.reduce((most, { name }) => Math.max(most, name.length), 'Database'.length);
  const row = (name: string, count: string, text: string) =>
    `${name.padEnd(width)}  ${count.padStart(7)}  ${text}`.trimEnd();
  const rows = databases.map((one) =>
    'problem' in one ? row(one.name, '?', one.problem) : row(one.name, grouped(one.count), one.description),
  );
  const lines = [
    `${path} is ${kind} with ${counted(databases.length, 'database')}.`,
    ...(rows.length > 0 ? ['', row('Database', 'Records', 'Description'), ...rows] : []),
    ...(containers.length > 0 ? ['', 'It also holds these images and archives:', ...containers] : []),
  ];
  answer(lines.join('\n'));
  warn(...problems);
}

export const infoCommand = command(
  'info',
  'Show the description, the record count and the fields. Of a disk image or an archive, list its databases.',
)
  .argument('<DB>')
  .option('--json', 'answer in JSON');

infoCommand.action(async (source, flags) => {
  const options = { codePage: flags.codepage };
  const container = summarizeContainer(source, options);
  if (container && (/[\\/]$/.test(source) || !isDatabase(container.path, undefined, flags.codepage)))
    return flags.json ? answerInJson(container) : showContainer(container);
  const hdb = hdbNamed(source, undefined, flags.codepage);
  const facts = hdb ? hdbFacts(hdb, options) : await reading(source, flags, factsOf);
  if (flags.json) return answerInJson(facts);
  const { path, description, dialect, codePage, records, deleted, fields } = facts;
  const lines = [
    `Database     ${path}`,
    ...(description ? [`Description  ${description}`] : []),
    `Header       ${DIALECTS[dialect]}, code page ${codePage}`,
    `Records      ${grouped(records)}${deleted > 0 ? `, and ${grouped(deleted)} deleted` : ''}`,
    '',
    'Field        Length  Rule',
    ...fields.map((field) =>
      `${field.name.padEnd(12)} ${String(field.length).padStart(6)}  ${[field.heading && quoted(field.heading, 60), ruleOf(field), describeField(field)].filter(Boolean).join('  ')}`.trimEnd(),
    ),
  ];
  answer(lines.join('\n'));
});
