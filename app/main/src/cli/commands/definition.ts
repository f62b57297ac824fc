import {
  cloneDatabase,
  counted,
  createDatabase,
  type Database,
  type DesignedField,
  describeLoss,
  dropOrphanedCalculations,
  fastDefinition,
  findPart,
  newField,
  PcFileError,
  previewRestructure,
} from 'pcfile-core';
import type { Arguments } from '../arguments.ts';
import { reading } from '../databases.ts';
import { commandJob, say, warn } from '../output.ts';
import { UsageError } from '../usage.ts';

function parseField(word: string, withSource: boolean) {
  const [, name, length, source] = /^(.*?):(\d+)(?:=(.*))?$/s.exec(word) ?? [];
  if (name === undefined || (source !== undefined && !withSource))
    throw new UsageError(`"${word}" is not FIELD:LENGTH.`);
  return { field: newField(name, Number(length)), source };
}

export async function create(args: Arguments): Promise<void> {
  const fields = args.words.slice(1).map((word) => parseField(word, false).field);
  const { codePage } = args;
  const path = await createDatabase(
    args.word(0),
    fastDefinition(fields, args.text('description'), codePage),
    { codePage },
  );
  say(`Created ${path}.`);
}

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

export async function clone(args: Arguments): Promise<void> {
  const specs = args.words.slice(2).map((word) => parseField(word, true));
  return reading(args, async (database) => {
    const fields = specs.map((spec) => designed(database, spec));
    const design = { fields, picture: [], description: database.definition.description, tidy: true };
    const options = { selection: args.selection, job: commandJob() };
    warn(...dropOrphanedCalculations(database, design));
    const { losses } = await previewRestructure(database, design, options);
    const cuts = losses.filter(({ kind }) => kind === 'cut').map(describeLoss);
    if (cuts.length > 0 && !args.has('truncate'))
      throw new PcFileError('bad-value', [...cuts, '--truncate allows that.'].join('\n'));
    const { path, count } = await cloneDatabase(database, args.word(1), design, {
      ...options,
      allowLoss: true,
    });
    warn(...cuts.map((cut) => cut.replace('would be cut', 'cut')));
    say(`Created ${path} with ${counted(count, 'record')}.`);
  });
}
