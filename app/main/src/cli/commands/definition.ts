import {
  ABOUT_UTF8,
  applyRedefinition,
  codePageHolding,
  counted,
  createDatabase,
  type Database,
  DEFAULT_CODE_PAGE,
  type DesignedField,
  describeLoss,
  dropOrphanedCalculations,
  fastDefinition,
  findPart,
  labelFor,
  loadCodePage,
  namedAsWritten,
  newField,
  PcFileError,
  planRedefinition,
  quoted,
  startingLength,
  TYPE_KINDS,
  TYPES,
  UTF8,
  withType,
} from 'pcfile-core/internal';
import { command, UsageError } from '../command.ts';
import { reading } from '../databases.ts';
import { CLASSIC, selectionOf, WHERE } from '../flags.ts';
import { commandJob, say, warn } from '../output.ts';

function parseField(word: string) {
  const [, name, length, source] = /^(.*?):(\d+)(?:=(.*))?$/s.exec(word) ?? [];
  if (name === undefined) throw new UsageError(`"${word}" is not FIELD:LENGTH.`);
  return { field: newField(name, Number(length)), source };
}

/** A field that is given no length grows. Its first length is set once the code page is known. */
function parseNewField(word: string): DesignedField {
  const [, name = word, written] = /^(.*):([^:]*)$/s.exec(word) ?? [];
  if (written && /^\d+$/.test(written)) return newField(name, Number(written));
  const field = { ...newField(name, 0), grows: true };
  if (written === undefined) return field;
  const kind = TYPE_KINDS.find((one) => one === written.toLowerCase());
  if (!kind)
    throw new UsageError(
      `"${word}" is not FIELD, FIELD:LENGTH or FIELD:TYPE. The types are ${TYPE_KINDS.join(', ')}.`,
    );
  if (TYPES[kind].options.includes('choices'))
    throw new UsageError(
      `Make ${name} without a type, and then give it its choices with pcfile field --choices.`,
    );
  return withType(field, { kind });
}

export const createCommand = command(
  'create',
  'Make a new database. A field without a length grows as it is filled. A name that ends in # is numeric. One such as "Date joined" becomes the heading of a short one.',
)
  .argument('<DB>')
  .argument('<FIELD[:LENGTH|:TYPE]...>')
  .option('--description <TEXT>', 'what the database holds');

createCommand.action(async (db, words, flags) => {
  const written = words.map(parseNewField);
  const fields: DesignedField[] = [];
  for (const field of written) {
    const taken = [...written.filter((other) => other !== field), ...fields].map(({ name }) => name);
    fields.push({ ...field, ...namedAsWritten(field.name, fields.length, taken) });
  }
  const description = flags.description ?? '';
  const codePage = flags.codepage ?? codePageHolding(description + fields.map(labelFor).join(''));
  const page = loadCodePage(codePage);
  const sized = fields.map((field) =>
    field.grows ? { ...field, length: startingLength(field, page) } : field,
  );
  const definition = fastDefinition(sized, page.adapt(description).text, codePage);
  const settings = { anyLanguage: flags.codepage === undefined || undefined };
  const path = await createDatabase(db, definition, { codePage }, { settings });
  for (const { name, heading } of fields) if (heading) warn(`${quoted(heading)} is the field ${name}.`);
  if (codePage !== (flags.codepage ?? DEFAULT_CODE_PAGE))
    warn(
      codePage === UTF8 ? `It is in UTF-8. ${ABOUT_UTF8}` : `For its letters it is in code page ${codePage}.`,
    );
  say(`Created ${path}.`);
});

function designed(database: Database, { field, source }: ReturnType<typeof parseField>): DesignedField {
  const bare = (name: string) => name.toUpperCase().replace(/#$/, '');
  const namesake =
    database.fields.find(({ name }) => name.toUpperCase() === field.name.toUpperCase()) ??
    database.fields.find(({ name }) => bare(name) === bare(field.name));
  const from = source ?? namesake?.name;
  if (!from) {
    if (source === undefined) warn(`${field.name} is a new field, and starts blank.`);
    return field;
  }
  const { field: old, offset, length } = findPart(database.fields, from);
  if (length < old.length)
    return { ...field, source: old.index, part: { start: offset - old.offset + 1, length } };
  return { ...field, source: old.index, rule: old.rule };
}

export const cloneCommand = command(
  'clone',
  'Make a new database from this one. SOURCE is a field or FIELD,start,length.',
)
  .argument('<DB>')
  .argument('<NEW>')
  .argument('<FIELD:LENGTH[=SOURCE]...>')
  .addOption(WHERE)
  .addOption(CLASSIC)
  .option('--truncate', 'cut values that are too long');

cloneCommand.action(async (db, newName, words, flags) => {
  const specs = words.map((word) => parseField(word));
  return reading(db, flags, async (database) => {
    const fields = specs.map((spec) => designed(database, spec));
    const design = { fields, picture: [], description: database.definition.description, tidy: true };
    const [selection, job] = [selectionOf(flags), commandJob()];
    warn(...dropOrphanedCalculations(database, design));
    const answer = () => flags.truncate;
    const plan = await planRedefinition(database, design, { answer, selection, keepValues: true, job });
    const cuts = plan.losses.map(describeLoss);
    if (plan.questions.length > 0)
      throw new PcFileError('bad-value', [...cuts, '--truncate allows that.'].join('\n'));
    const clone = { path: newName, selection };
    const { path, count } = await applyRedefinition(database, plan, { clone, job });
    warn(...cuts.map((cut) => cut.replace('would be cut', 'cut')));
    say(`Created ${path} with ${counted(count, 'record')}.`);
  });
});
