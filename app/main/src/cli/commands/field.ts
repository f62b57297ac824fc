import {
  applyRedefinition,
  at,
  boundFor,
  counted,
  currentDesign,
  type Database,
  type Design,
  type DesignedField,
  type DesignQuestion,
  describeField,
  describeMisfits,
  describeRecalculation,
  type FieldType,
  findField,
  formulaIn,
  kindMeant,
  kindsTaking,
  labelFor,
  leastLength,
  PcFileError,
  parseChoices,
  parseRule,
  pivotOf,
  planRedefinition,
  TYPE_OPTION_NAMES,
  TYPES,
  typeOf,
  withOptions,
  withoutFormula,
  withType,
} from 'pcfile-core/internal';
import { UsageError } from '../command.ts';
import { changing, reading } from '../databases.ts';
import { answer, commandJob, say, warn, warnOfDiscarded } from '../output.ts';
import { declaredField, type FieldFlags } from './field-flags.ts';
import { checkDefaultText, ruleAsked } from './field-rule.ts';

const LISTED = 50;

function typeAsked(flags: FieldFlags, field: DesignedField): FieldType | undefined {
  const chosen = flags.type;
  if (chosen === 'none') return undefined;
  const given = TYPE_OPTION_NAMES.filter((option) => flags[option] !== undefined);
  if (!chosen && given.length === 0) return field.dataType;
  const written = Object.fromEntries(given.map((option) => [option, String(flags[option])]));
  const old = typeOf(field);
  const kind = chosen ?? kindMeant(written, old.kind);
  const stray = given.find((option) => !TYPES[kind].options.includes(option));
  if (stray) throw new UsageError(`--${stray} goes with --type ${kindsTaking(stray).join(' or ')}.`);
  return withOptions(old.kind === kind ? old : { kind }, written);
}

function fieldAsked(flags: FieldFlags, field: DesignedField, database: Database): DesignedField {
  const switched = (on?: boolean, off?: boolean, was?: boolean) => on || (was && !off);
  const { checks = {} } = field;
  const checked = {
    ...checks,
    required: switched(flags.required, flags.optional, checks.required),
    noRepeats: switched(flags.unique, flags.repeats, checks.noRepeats),
    test: flags.test ?? checks.test,
    message: flags.message ?? checks.message,
    warns: switched(flags.warn, flags.refuse, checks.warns),
    missing:
      flags.missing !== undefined ? parseChoices(flags.missing).map(({ code }) => code) : checks.missing,
    skipIf: flags.skipIf ?? checks.skipIf,
    movesOn: switched(flags.moveOn, flags.moveOn === false, checks.movesOn),
    carriesOver: switched(flags.carry, flags.carry === false, checks.carriesOver),
  };
  const heading = flags.heading ?? field.heading;
  const rule = ruleAsked(flags, field, database);
  const typed = withType({ ...field, checks: checked, heading, rule }, typeAsked(flags, field));
  if (flags.default) checkDefaultText(typed, database);
  const bound = (end: 'min' | 'max') =>
    flags[end] === undefined ? checks[end] : boundFor(typed, flags[end], pivotOf(database));
  return { ...typed, checks: { ...typed.checks, min: bound('min'), max: bound('max') } };
}

function described(field: DesignedField): string {
  const [rule, formula] = [withoutFormula(field.rule), formulaIn(field.rule)];
  return [
    describeField(field),
    rule && `rule ${rule}`,
    formula && `${formula.only === 'add' ? 'default' : 'formula'} ${formula.text}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function designAsked(database: Database, index: number, flags: FieldFlags): Design {
  const { convert, recalculate } = flags;
  if (convert && flags.asIs) throw new UsageError('--convert and --as-is exclude each other.');
  if (flags.grow && flags.length !== undefined)
    throw new UsageError('--grow and --length exclude each other.');
  const current = currentDesign(database.definition);
  const asked = fieldAsked(flags, at(current.fields, index), database);
  // A field that holds nothing, or whose values are rewritten anyway, can grow to what its type needs.
  const widens = convert || database.contents.inventory.deleted.length === 0;
  const length = flags.length ?? Math.max(asked.length, widens ? leastLength(asked, database.page) : 0);
  const grows = flags.length === undefined && (flags.grow || asked.grows);
  const fields = current.fields.with(index, { ...asked, length, grows, convert, recalculate });
  if (recalculate && !fields.some((field) => parseRule(field).calculation))
    throw new PcFileError('bad-value', `${database.files.name} has no calculation. --formula sets one.`);
  return { ...current, fields };
}

function answerIn(flags: FieldFlags, { kind, safeAnswer }: DesignQuestion): boolean | undefined {
  if (kind === 'convert' && flags.asIs) return false;
  if (kind === 'recalculate' && flags.recalculate) return true;
  // A view or a graph goes on meaning the same field under its new heading.
  return kind === 'rename' || safeAnswer;
}

function refusalOf({ kind, findings }: DesignQuestion): PcFileError {
  const remedies: Partial<Record<DesignQuestion['kind'], string>> = {
    convert: '--convert does that. --as-is leaves the values, and reads them in the new form.',
    century: 'Say which with --pivot and that last year.',
  };
  return new PcFileError('bad-value', findings.concat(remedies[kind] ?? []).join('\n'));
}

async function change(database: Database, fieldName: string, flags: FieldFlags): Promise<void> {
  const job = commandJob();
  const { index } = findField(database.fields, fieldName);
  const plan = await planRedefinition(database, designAsked(database, index, flags), {
    answer: (question) => answerIn(flags, question),
    job,
  });
  const [unanswered] = plan.questions;
  if (unanswered) throw refusalOf(unanswered);
  const [retyping] = plan.retypings;
  if (retyping) warn(...describeMisfits(retyping, LISTED));
  warnOfDiscarded(plan.discarded);
  await applyRedefinition(database, plan, { job });
  if (flags.convert && retyping) warn(`Converted ${counted(retyping.convertible, 'value')}.`);
  warn(...plan.notices);
  if (plan.recalculated?.changed) {
    const outcome = flags.recalculate
      ? `Recalculated ${counted(plan.recalculated.changed, 'record')}.`
      : 'They are left as they are. --recalculate does that.';
    warn(...describeRecalculation(plan.recalculated), outcome);
  }
  const changed = at(database.fields, index);
  say(`${labelFor(changed)}: ${described(changed) || 'no type and no checks'}.`);
}

export const fieldCommand = declaredField.action(async (db, fieldName, flags) => {
  if (Object.keys(flags).some((flag) => flag !== 'codepage'))
    return changing(db, flags, (database) =>
      database.hold('exclusive', () => change(database, fieldName, flags), commandJob()),
    );
  const own = await reading(db, flags, ({ fields }) => findField(fields, fieldName));
  answer(`${labelFor(own)}: ${described(own) || typeOf(own).kind}`);
});
