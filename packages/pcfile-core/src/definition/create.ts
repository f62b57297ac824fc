import type { OpenOptions } from '../database/database.ts';
import { writeNewDatabase } from '../database/new-files.ts';
import { newRecordFiles } from '../database/record-files.ts';
import { headerBytes } from '../database/settings/field-formulas.ts';
import { type DatabaseSettings, encodeSettings, fieldSettings } from '../database/settings/settings-file.ts';
import { DEFAULT_CODE_PAGE } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { type Definition, type Field, labelFor, recordLength, storedFields } from '../format/fields.ts';
import type { Job } from '../job.ts';
import { replacementPatches } from '../records/edit/patch-planner.ts';
import { PendingRecords } from '../records/edit/pending-records.ts';
import { tidyScreen } from '../screen/tidy.ts';
import { descriptionProblem, fieldsProblem, screenProblem } from '../screen/validate.ts';
import { wholeFile } from '../storage/patch.ts';
import { decideCentury, withCentury } from '../types/century.ts';
import { checkRules, checkTests, refuseDefinition } from './check-rules.ts';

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

interface NewContents {
  records?: PendingRecords;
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
  const { description } = definition;
  // A field that comes from another database keeps the meaning that it has there.
  const fields = definition.fields.map((field) => {
    if (!field.dataType || records) return field;
    return {
      ...field,
      dataType: withCentury(field.dataType, decideCentury({ heading: labelFor(field) }).pivot),
    };
  });
  refuseDefinition(
    fieldsProblem(fields, page, inherited) ??
      screenProblem(definition, page) ??
      descriptionProblem(description, page),
  );
  checkRules(fields, page, (i) => inherited.some((old) => old.rule === fields[i]?.rule));
  checkTests(fields, page);
  const stored = replacementPatches(
    records ?? new PendingRecords(recordLength(fields)),
    storedFields(fields),
    order,
  );
  const own = [
    ...stored,
    wholeFile(
      'settings',
      encodeSettings({ ...settings, codePage: page.number, ...fieldSettings(definition) }),
    ),
  ];
  const patches = [
    ...own,
    ...newRecordFiles(own, storedFields(fields), records?.count ?? 0, records?.notes, settings?.logOff),
    wholeFile('header', headerBytes(definition, page)),
  ];
  return writeNewDatabase(path, patches, options, job);
}
