import {
  at,
  boundFor,
  counted,
  currentDesign,
  type Database,
  type DesignedField,
  describeConversions,
  describeField,
  describeMisfits,
  describeRecalculation,
  type FieldType,
  findField,
  leastLength,
  PcFileError,
  parseChoices,
  parseRule,
  pivotOf,
  previewRecalculation,
  previewRestructure,
  previewTypes,
  restructure,
  ruleAsWritten,
  statedType,
  TYPE_FORMS,
  TYPE_KINDS,
  type TypeKind,
  typeOf,
  withType,
} from 'pcfile-core/internal';
import type { Arguments } from '../arguments.ts';
import { changing, reading } from '../databases.ts';
import { answer, commandJob, say, warn, warnOfDiscarded } from '../output.ts';
import { COMMANDS, UsageError } from '../usage.ts';

const LISTED = 50;
const OWN_FLAGS: Record<string, readonly TypeKind[]> = {
  form: ['date', 'time', 'datetime', 'yesno'],
  decimals: ['number'],
  pivot: ['date', 'datetime'],
  choices: ['choice'],
};

/** Without `--type`, the other flags say what is meant. */
function kindAsked(args: Arguments, old: FieldType): TypeKind {
  const form = args.text('form')?.toUpperCase();
  const having = (kind: TypeKind) => TYPE_FORMS[kind]?.some((known) => known.toUpperCase() === form);
  if (args.has('choices')) return 'choice';
  return args.has('decimals') ? 'number' : (TYPE_KINDS.find(having) ?? old.kind);
}

function typeAsked(args: Arguments, field: DesignedField): FieldType | undefined {
  const chosen = args.choice('type', [...TYPE_KINDS, 'none'] as const);
  if (chosen === 'none') return undefined;
  if (!chosen && !Object.keys(OWN_FLAGS).some((flag) => args.has(flag))) return statedType(field);
  const old = typeOf(field);
  const kind = chosen ?? kindAsked(args, old);
  for (const [flag, kinds] of Object.entries(OWN_FLAGS))
    if (args.has(flag) && !kinds.includes(kind))
      throw new UsageError(`--${flag} goes with --type ${kinds.join(' or ')}.`);
  const [form, choices] = [args.text('form'), args.text('choices')];
  const kept = old.kind === kind ? old : { kind };
  return {
    kind,
    form: TYPE_FORMS[kind]?.find((known) => known.toUpperCase() === form?.toUpperCase()) ?? form ?? kept.form,
    decimals: args.number('decimals') ?? kept.decimals,
    pivot: args.number('pivot') ?? kept.pivot,
    choices: choices === undefined ? kept.choices : parseChoices(choices),
  };
}

function fieldAsked(args: Arguments, field: DesignedField, pivot: number): DesignedField {
  const switched = (on: string, off: string, was?: boolean) => args.has(on) || (was && !args.has(off));
  const { checks = {} } = field;
  const checked = {
    ...checks,
    required: switched('required', 'optional', checks.required),
    noRepeats: switched('unique', 'repeats', checks.noRepeats),
    test: args.text('test') ?? checks.test,
    message: args.text('message') ?? checks.message,
    warns: switched('warn', 'refuse', checks.warns),
    missing: args.has('missing')
      ? parseChoices(args.text('missing') ?? '').map(({ code }) => code)
      : checks.missing,
    skipIf: args.text('skip-if') ?? checks.skipIf,
    movesOn: switched('move-on', 'no-move-on', checks.movesOn),
    carriesOver: switched('carry', 'no-carry', checks.carriesOver),
  };
  const heading = args.text('heading') ?? field.heading;
  const rule = args.has('rule') ? ruleAsWritten(args.text('rule') ?? '') : field.rule;
  const typed = withType({ ...field, checks: checked, heading, rule }, typeAsked(args, field));
  const bound = (end: 'min' | 'max') =>
    args.has(end) ? boundFor(typed, args.text(end) ?? '', pivot) : checks[end];
  return { ...typed, checks: { ...typed.checks, min: bound('min'), max: bound('max') } };
}

function described(field: DesignedField): string {
  return [describeField(field), field.rule && `rule ${field.rule}`].filter(Boolean).join(', ');
}

async function change(args: Arguments, database: Database): Promise<void> {
  const job = commandJob();
  const { index, name } = findField(database.fields, args.word(1));
  const current = currentDesign(database.definition);
  const asked = fieldAsked(args, at(current.fields, index), pivotOf(database));
  const designOf = (field: DesignedField) => ({ ...current, fields: current.fields.with(index, field) });
  const convert = args.has('convert');
  if (convert && args.has('as-is')) throw new UsageError('--convert and --as-is exclude each other.');
  const [found] = await previewTypes(database, designOf({ ...asked, convert }), job);
  if (found?.reformed && found.convertible > 0 && !convert && !args.has('as-is')) {
    const remedy = '--convert does that. --as-is leaves the values, and reads them in the new form.';
    throw new PcFileError('bad-value', [...describeConversions(found), remedy].join('\n'));
  }
  // A field that holds nothing, or whose values are rewritten anyway, can grow to what its type needs.
  const grows = convert || database.contents.inventory.deleted.length === 0;
  const length =
    args.number('length') ?? Math.max(asked.length, grows ? leastLength(asked, database.page) : 0);
  const recalculate = args.has('recalculate');
  const typed = designOf({ ...asked, length, recalculate, convert: convert && Boolean(found?.convertible) });
  const afresh = await previewRecalculation(database, typed, job);
  if (recalculate && afresh.changed === 0 && !typed.fields.some((one) => parseRule(one).calculation))
    throw new PcFileError('bad-value', `${database.files.name} has no calculation. --rule sets one.`);
  const design = recalculate ? afresh.design : typed;
  const { discarded } = await previewRestructure(database, design, { job });
  warn(...(found ? describeMisfits(found, LISTED) : []));
  warnOfDiscarded(discarded);
  await restructure(database, design, { job });
  if (convert && found) warn(`Converted ${counted(found.convertible, 'value')}.`);
  warn(...describeRecalculation(afresh));
  if (afresh.changed > 0)
    warn(
      recalculate
        ? `Recalculated ${counted(afresh.changed, 'record')}.`
        : 'They are left as they are. --recalculate does that.',
    );
  say(`${name}: ${described(at(database.fields, index)) || 'no type and no checks'}.`);
}

export async function field(args: Arguments): Promise<void> {
  const flags = [...COMMANDS.field.usage.matchAll(/--([\w-]+)/g)].map(([, flag = '']) => flag);
  if (flags.some((flag) => args.has(flag)))
    return changing(args, (database) =>
      database.hold('exclusive', () => change(args, database), commandJob()),
    );
  const own = await reading(args, ({ fields }) => findField(fields, args.word(1)));
  answer(`${own.name}: ${described(own) || typeOf(own).kind}`);
}
