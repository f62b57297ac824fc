import type { Database } from '../database/database.ts';
import { PcFileError } from '../errors.ts';
import type { Definition, Field, StoredField } from '../format/fields.ts';
import { activeChecks } from '../format/fields.ts';
import { LIMITS } from '../format/limits.ts';
import { formatRule, parseRule } from '../language/field-rules.ts';
import { nameInExpression, tryField } from '../language/names.ts';
import { referencesIn } from '../language/parser.ts';
import { EntryRules } from '../records/entry-rules.ts';
import type { Design, DesignedField } from '../screen/design.ts';
import { shownCells } from '../screen/layout.ts';
import { extendedScreen, tidyScreen } from '../screen/tidy.ts';
import { descriptionProblem, fieldsProblem, screenProblem } from '../screen/validate.ts';
import { at, overlay, trimPadding } from '../text.ts';
import { checkRules, checkTests, refuseDefinition } from './check-rules.ts';

/** Makes an expression go on meaning the same fields after some were renamed, added or dropped. */
function retargeted(
  expression: string,
  what: string,
  field: DesignedField,
  old: readonly StoredField[],
  fields: readonly DesignedField[],
): string {
  let text = expression;
  for (const name of referencesIn(expression).toReversed()) {
    const meant = name.kind === 'name' && tryField(old, name.text);
    if (!meant) continue;
    const heirs = fields.filter((other) => other.source === meant.index);
    const heir = heirs.find((other) => other.name === meant.name) ?? heirs.find((other) => !other.part);
    if (!heir) {
      const why = `The ${what} of ${field.name} uses ${meant.name}, which would be gone. Change it first.`;
      throw new PcFileError('bad-value', why, { field: fields.indexOf(field) });
    }
    if (tryField(fields, name.text) === heir) continue;
    text = text.slice(0, name.position) + nameInExpression(heir.name) + text.slice(name.end);
  }
  return text;
}

function inheritedRule(
  field: DesignedField,
  old: readonly StoredField[],
  fields: readonly DesignedField[],
): string {
  const { calculation, ...rule } = parseRule(field);
  const text = calculation && retargeted(calculation.text, 'calculation', field, old, fields);
  return !text || text === calculation.text
    ? field.rule
    : formatRule({ ...rule, calculation: { ...calculation, text } });
}

/** A whole field keeps its checks, unless the design gives it others. */
function inheritedChecks(
  field: DesignedField,
  old: readonly StoredField[],
  fields: readonly DesignedField[],
) {
  const was = field.part ? undefined : old[field.source ?? -1]?.checks;
  const checks = activeChecks(field.checks ?? was);
  if (!checks?.test || checks.test !== was?.test) return checks;
  return { ...checks, test: retargeted(checks.test, 'test', field, old, fields) };
}

/** Changes the label left of a field, where it is the field's name and the new one has room. */
function relabelled(picture: string[], field: Field, name: string): string[] {
  const row = field.row - LIMITS.firstRow;
  const line = (picture[row] ?? '').padEnd(field.column);
  const left = trimPadding(line.slice(0, Math.max(0, field.column - 2)));
  if (name === field.name || !left.endsWith(field.name)) return picture;
  const start = left.length - field.name.length;
  const from = Math.min(start, field.column - 2 - name.length);
  if (from < 0 || line.slice(from, start).trim()) return picture;
  const cleared = overlay(line, start, ' '.repeat(field.name.length));
  return picture.with(row, trimPadding(overlay(cleared, from, name)));
}

function screenFor(
  database: Database,
  design: Design,
  fields: Field[],
): Pick<Definition, 'fields' | 'picture'> {
  const { page, fields: old, definition } = database;
  const tidy = () => tidyScreen(fields, design.description, page);
  if (design.tidy) return tidy();
  let { picture } = design;
  if (picture.join('\n') === definition.picture.join('\n')) {
    for (const was of old) {
      const heir = design.fields.find((field) => field.source === was.index && field.row > 0);
      picture = relabelled(picture, was, heir?.name ?? '');
    }
  }
  const widened: number[] = [];
  const shown = fields.map((field, i) => {
    const was = old[at(design.fields, i).source ?? -1];
    if (!was || field.window !== was.window || field.length <= was.length) return field;
    if (field.length > LIMITS.fieldBytes) return { ...field, window: field.length };
    if (shownCells(was) === was.length && field.row > 0) widened.push(i);
    return { ...field, window: shownCells(was) };
  });
  const laidOut = shown.some(({ row }) => row === 0);
  const samePlaces = (a: Field, b?: Field) =>
    a.row === b?.row && a.column === b.column && shownCells(a) === shownCells(b);
  const untouched = shown.length === old.length && shown.every((field, i) => samePlaces(field, old[i]));
  if (untouched && !laidOut && widened.length === 0 && picture === design.picture) {
    if (picture.join('\n') === definition.picture.join('\n') && !design.upgrade)
      return { fields: shown, picture };
  }
  const screen = extendedScreen({ fields: shown, picture }, widened);
  const problem = screen && screenProblem(screen, page);
  if (screen && !problem) return screen;
  // What the user placed by hand is theirs to put right; what we placed, we lay out again.
  const moved = design.fields.some((field) => {
    const was = old[field.source ?? -1];
    return (
      field.row > 0 && (field.row !== was?.row || field.column !== was.column || field.window !== was.window)
    );
  });
  if (moved) refuseDefinition(problem);
  return tidy();
}

/** The definition that a design comes to. An older header stays as old as it is, unless upgraded. */
export function settleDesign(database: Database, design: Design): Definition {
  const { page, fields: old, definition } = database;
  const unchangedRule = (i: number) => design.fields[i]?.rule === old[design.fields[i]?.source ?? -1]?.rule;
  const fields = design.fields.map((field, i): Field => {
    const { name, length, row, column, window } = field;
    const rule = unchangedRule(i) ? inheritedRule(field, old, design.fields) : field.rule;
    return { name, length, row, column, window, rule, checks: inheritedChecks(field, old, design.fields) };
  });
  const dialect = design.upgrade ? 'plus3' : definition.dialect;
  refuseDefinition(fieldsProblem(fields, page, old));
  checkRules(fields, page, unchangedRule);
  checkTests(fields, page);
  const { description } = design;
  if (description !== definition.description) refuseDefinition(descriptionProblem(description, page));
  const placed = design.tidy || fields.some(({ row }) => row > 0);
  if ((description && dialect !== 'plus3') || (placed && dialect === 'classic')) {
    throw new PcFileError('bad-value', 'This older header has no place for that. Upgrade it to 3.0 first.');
  }
  const screen =
    dialect === 'classic' ? { fields, picture: design.picture } : screenFor(database, design, fields);
  const nextUnique = design.upgrade ? new EntryRules(database, 'add').nextUnique : definition.nextUnique;
  return { dialect, description, nextUnique, ...screen };
}

/** Takes from `design` each calculation or test that uses a field which it leaves out, and says so. */
export function dropOrphanedCalculations({ fields: old }: Database, { fields }: Design): string[] {
  const orphaned = (inherit: typeof inheritedRule | typeof inheritedChecks, field: DesignedField) => {
    try {
      inherit(field, old, fields);
      return false;
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      return true;
    }
  };
  return fields.flatMap((field) => {
    const [calculation, test] = [orphaned(inheritedRule, field), orphaned(inheritedChecks, field)];
    if (calculation) field.rule = formatRule({ ...parseRule(field), calculation: undefined });
    if (test) field.checks = { ...(field.checks ?? old[field.source ?? -1]?.checks), test: '', message: '' };
    return [calculation && 'calculation', test && 'test']
      .filter(Boolean)
      .map(
        (what) => `${field.name} keeps its values but not its ${what}, which uses a field that is left out.`,
      );
  });
}
