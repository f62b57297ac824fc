import { DIALECT_NAMES, describeChecks, grouped } from 'pcfile-core';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { answer } from '../output.ts';

export async function info(args: Arguments): Promise<void> {
  const database = await reading(args, (opened) => opened);
  const { files, definition, count, page, contents } = database;
  const { description, dialect, nextUnique } = definition;
  const deleted = contents.survey.deleted.length - count;
  const fields = database.fields.map(
    ({ name, length, numeric, row, column, window, rule, checks, heading }) => ({
      ...{ name, length, numeric, row, column, rule, checks, heading },
      window: window || length,
    }),
  );
  if (args.has('json')) {
    const facts = {
      name: files.name,
      path: files.header,
      description,
      dialect,
      codePage: page.number,
      nextUnique,
    };
    answer(
      JSON.stringify(
        { ...facts, records: count, deleted, recordLength: database.recordLength, fields },
        null,
        2,
      ).replace(/[\x7f-\x9f]/g, (c) => `\\u00${c.charCodeAt(0).toString(16)}`),
    );
    return;
  }
  const lines = [
    `Database     ${files.header}`,
    ...(description ? [`Description  ${description}`] : []),
    `Header       ${DIALECT_NAMES[dialect]}, code page ${page.number}`,
    `Records      ${grouped(count)}${deleted > 0 ? `, and ${grouped(deleted)} deleted` : ''}`,
    '',
    'Field        Length  Rule',
    ...fields.map(({ name, length, rule, checks }) =>
      `${name.padEnd(12)} ${String(length).padStart(6)}  ${[rule, describeChecks(checks)].filter(Boolean).join('  ')}`.trimEnd(),
    ),
  ];
  answer(lines.join('\n'));
}
