import { PcFileError } from '../errors.ts';
import { type CodePage, DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { type Definition, type Field, recordLength, storedFields } from '../format/definition.ts';
import { encodeHeader } from '../format/header-writer.ts';
import type { Job } from '../job.ts';
import { compileExpression, type Scope } from '../language/compiler.ts';
import { activeRule, clockValue, parseRule } from '../language/field-rules.ts';
import { tidyScreen } from '../screen/tidy.ts';
import {
  type DefinitionProblem,
  descriptionProblem,
  fieldsProblem,
  screenProblem,
} from '../screen/validate.ts';
import { at, fit } from '../text.ts';
import type { OpenOptions } from './database.ts';
import { writeNewDatabase } from './manage.ts';
import { wholeFile } from './patch.ts';
import { replacementPatches } from './record-changes.ts';
import { RecordRuns } from './record-runs.ts';
import { type DatabaseSettings, encodeSettings } from './settings.ts';

export function refuseDefinition(problem: DefinitionProblem | undefined): void {
  if (problem) throw new PcFileError('bad-value', problem.message, { field: problem.field });
}

function draftScope(fields: readonly Field[], page: CodePage): Scope {
  // The other database of a lookup may not exist yet.
  const lookup = () => ({ numeric: false, answer: () => '' });
  return { fields: storedFields(fields), page, now: new Date(), lookup };
}

/** Refuses a new rule that cannot be understood, or whose calculation names no field. */
export function checkRules(
  fields: readonly Field[],
  page: CodePage,
  unchanged: (field: number) => boolean,
): void {
  const scope = draftScope(fields, page);
  fields.forEach((field, index) => {
    if (unchanged(index)) return;
    const { problem, calculation } = parseRule(field);
    refuseDefinition(problem ? { message: problem, field: index } : undefined);
    try {
      if (calculation) compileExpression(calculation.text, scope);
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      refuseDefinition({ message: `The calculation of ${field.name}: ${error.message}`, field: index });
    }
  });
}

/** Checks one field's rule, and gives what it would put in that field of a record with these values. */
export function tryRule(
  fields: readonly Field[],
  index: number,
  values: readonly string[],
  codePage: number,
): string {
  const page = loadCodePage(codePage);
  refuseDefinition(fieldsProblem(fields, page, fields));
  checkRules(fields, page, (other) => other !== index);
  const scope = draftScope(fields, page);
  const { automatic, constant, calculation } = activeRule(parseRule(at(fields, index)), 'add');
  if (!calculation)
    return (automatic === 'UNIQUE' ? '1' : clockValue(automatic ?? '', scope.now)) ?? constant ?? '';
  const text = fields
    .map(({ length }, i) => fit(page.has(values[i] ?? '') ? (values[i] ?? '') : '', length))
    .join('');
  return compileExpression(calculation, scope)
    .text({ bytes: page.encode(text), start: 0, place: 1 })
    .trim();
}

/** A 3.0 definition for a list of fields, with a tidy framed screen. */
export function fastDefinition(
  fields: readonly Field[],
  description = '',
  codePage = DEFAULT_CODE_PAGE,
): Definition {
  const page = loadCodePage(codePage);
  refuseDefinition(fieldsProblem(fields, page));
  return { dialect: 'plus3', description, nextUnique: 1, ...tidyScreen(fields, description, page) };
}

export interface NewContents {
  records?: RecordRuns;
  order?: Uint32Array;
  settings?: DatabaseSettings;
  /** Fields whose old-style names and rules may stay. */
  inherited?: readonly Field[];
  job?: Job;
}

/** Makes a database, never over another, and returns its header's path. */
export async function createDatabase(
  path: string,
  definition: Definition,
  options: OpenOptions = {},
  { records, order, settings, inherited = [], job }: NewContents = {},
): Promise<string> {
  const page = loadCodePage(options.codePage ?? DEFAULT_CODE_PAGE);
  const { fields, description } = definition;
  refuseDefinition(
    fieldsProblem(fields, page, inherited) ??
      screenProblem(definition, page) ??
      descriptionProblem(description, page),
  );
  checkRules(fields, page, (i) => inherited.some((old) => old.rule === fields[i]?.rule));
  const patches = [
    ...replacementPatches(records ?? new RecordRuns(recordLength(fields)), storedFields(fields), order),
    wholeFile('settings', encodeSettings({ ...settings, codePage: page.number })),
    wholeFile('header', encodeHeader(definition, page)),
  ];
  return writeNewDatabase(path, patches, options, job);
}
