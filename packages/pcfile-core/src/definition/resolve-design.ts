import type { Database } from '../database/database.ts';
import { isNamed, scopeOf } from '../database/expression-scope.ts';
import { PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import { UTF8 } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { type Definition, type Field, labelFor, type StoredField } from '../format/fields.ts';
import { defaultFormula, formatRule, parseRule } from '../language/field-rules.ts';
import { EntryRules } from '../records/rules/entry-rules.ts';
import type { Design, DesignedField } from '../screen/design.ts';
import { shownCells } from '../screen/layout.ts';
import { descriptionProblem, fieldsProblem } from '../screen/validate.ts';
import { activeChecks, type FieldChecks, type FieldType } from '../types/field-type.ts';
import { CONDITIONS, checkRules, checkTests, refuseDefinition } from './check-rules.ts';
import { resolveScreen } from './resolve-screen.ts';
import { renamedIn, retargeting } from './retarget.ts';

/** The refusal of a design that only a 3.0 header can hold. */
export class NeedsUpgrade extends PcFileError {
  constructor(why: string) {
    super('bad-value', `${why} Upgrade it to 3.0 first.`);
  }
}

/** Makes an expression go on meaning the same fields after some were renamed, added or dropped. */
function retargeted(
  expression: string,
  what: string,
  field: DesignedField,
  database: Database,
  fields: readonly DesignedField[],
): string {
  const gone = (used: StoredField) => {
    const why = `The ${what} of ${labelFor(field)} uses ${labelFor(used)}, which would be gone. Change it first.`;
    throw new PcFileError('bad-value', why, { field: fields.indexOf(field) });
  };
  const own = retargeting(database.fields, fields, gone);
  return renamedIn(expression, own, (other) => (isNamed(database, other) ? own : undefined));
}

function inheritedRule(field: DesignedField, database: Database, fields: readonly DesignedField[]): string {
  const { calculation, ...rule } = parseRule(field);
  const text =
    calculation &&
    retargeted(
      calculation.text,
      defaultFormula({ calculation }) ? 'default' : 'calculation',
      field,
      database,
      fields,
    );
  return !text || text === calculation.text
    ? field.rule
    : formatRule({ ...rule, calculation: { ...calculation, text } });
}

/** A whole field keeps its checks, unless the design gives it others. */
function inheritedChecks(field: DesignedField, database: Database, fields: readonly DesignedField[]) {
  const was = field.part ? undefined : database.fields[field.source ?? -1]?.checks;
  const checks = activeChecks(field.checks ?? was);
  const followed = CONDITIONS.flatMap(([key, what]) => {
    const text = checks?.[key];
    return text && text === was?.[key] ? [[key, retargeted(text, what, field, database, fields)]] : [];
  });
  return checks && ({ ...checks, ...Object.fromEntries(followed) } as FieldChecks);
}

/** A whole field keeps its type, unless the design gives it checks or a type of its own. */
export function inheritedType(field: DesignedField, database: Database): FieldType | undefined {
  return (
    field.dataType ?? (field.part || field.checks ? undefined : database.fields[field.source ?? -1]?.dataType)
  );
}

/** A design's fields, with all that they inherit. */
export function resolveFields(database: Database, design: Design): Field[] {
  const { fields: old } = database;
  const page = pageFor(database, design);
  const unchangedRule = (i: number) => design.fields[i]?.rule === old[design.fields[i]?.source ?? -1]?.rule;
  const fields = design.fields.map((field, i): Field => {
    const { name, length, row, column, window } = field;
    const rule = unchangedRule(i) ? inheritedRule(field, database, design.fields) : field.rule;
    const heading = field.heading ?? (field.part ? undefined : old[field.source ?? -1]?.heading);
    const dataType = inheritedType(field, database);
    return {
      name,
      length,
      row,
      column,
      window,
      rule,
      ...(heading && { heading }),
      ...(field.grows && { grows: true }),
      ...(dataType && { dataType }),
      checks: inheritedChecks(field, database, design.fields),
    };
  });
  refuseDefinition(fieldsProblem(fields, page, old));
  checkRules(fields, page, unchangedRule, scopeOf(database).links);
  checkTests(fields, page);
  return fields;
}

/** The definition that a design comes to. An older header stays as old as it is, unless upgraded. */
export function resolveDesign(database: Database, design: Design): Definition {
  const { fields: old, definition } = database;
  const page = pageFor(database, design);
  const fields = resolveFields(database, design);
  const dialect = design.upgrade ? 'plus3' : definition.dialect;
  const { description } = design;
  if (description !== definition.description) refuseDefinition(descriptionProblem(description, page));
  const placed = design.tidy || fields.some(({ row }) => row > 0);
  if ((description && dialect !== 'plus3') || (placed && dialect === 'classic')) {
    throw new NeedsUpgrade('This older header has no place for that.');
  }
  const screen =
    dialect === 'classic'
      ? { fields, picture: design.picture }
      : resolveScreen(database, design, fields, page);
  const hasWindow = (field?: Field) => field !== undefined && shownCells(field) < field.length;
  const windowed = screen.fields.find(
    (field, i) => hasWindow(field) && !hasWindow(old[design.fields[i]?.source ?? -1]),
  );
  if (windowed && dialect === 'plus' && page.number !== UTF8)
    throw new NeedsUpgrade(
      `${labelFor(windowed)} would show fewer cells than it holds, and this older header has no place for that.`,
    );
  const nextUnique = design.upgrade ? new EntryRules(database, 'add').nextUnique : definition.nextUnique;
  return { dialect, description, nextUnique, ...screen };
}

/** Takes from `design` each calculation or test that uses a field which it leaves out, and says so. */
export function dropOrphanedCalculations(database: Database, { fields }: Design): string[] {
  const orphaned = (inherit: typeof inheritedRule | typeof inheritedChecks, field: DesignedField) => {
    try {
      inherit(field, database, fields);
      return false;
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return true;
    }
  };
  return fields.flatMap((field) => {
    const [calculation, test] = [orphaned(inheritedRule, field), orphaned(inheritedChecks, field)];
    const had = field.checks ?? database.fields[field.source ?? -1]?.checks;
    if (calculation) field.rule = formatRule({ ...parseRule(field), calculation: undefined });
    if (test)
      Object.assign(field, {
        dataType: inheritedType(field, database),
        checks: { ...had, test: '', message: '', skipIf: '' },
      });
    return [calculation && 'calculation', test && (had?.skipIf ? 'test and skip' : 'test')]
      .filter(Boolean)
      .map(
        (what) =>
          `${labelFor(field)} keeps its values but not its ${what}, which uses a field that is left out.`,
      );
  });
}

/** The code page that a design's text is stored in. */
export function pageFor({ page }: Database, { toUtf8 }: Design): CodePage {
  return toUtf8 ? loadCodePage(UTF8, page.dosPage.number) : page;
}
