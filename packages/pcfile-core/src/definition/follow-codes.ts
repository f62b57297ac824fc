import type { Database } from '../database/database.ts';
import { PcFileError } from '../errors.ts';
import { labelFor, type StoredField } from '../format/fields.ts';
import { formatRule, parseRule } from '../language/field-rules.ts';
import { tryField } from '../language/names.ts';
import { referencesAmong } from '../language/references.ts';
import type { DesignedField } from '../screen/design.ts';
import { at, quoted } from '../text.ts';
import { movedCodes } from '../types/renumbering.ts';
import { inheritedType } from './resolve-design.ts';

/** A comparison with a value, and nothing more, after a field's name. */
const COMPARED = /^(\s*(!=|<>|<=|>=|=|<|>)\s*)(?:"([^"]*)"|'([^']*)'|(-?[\d.]+))(?!\s*[-+*/%^\d.])/;

/** Whether the codes lie in the same order as before, so that "less than" still finds the same choices. */
function keepsOrder({ dataType }: StoredField, moved: Map<string, string>): boolean {
  const codes = dataType?.choices?.map(({ code }) => code) ?? [];
  const order = (a: string, b: string) => Math.sign(Number(a) - Number(b));
  return codes.every((a) => codes.every((b) => order(a, b) === order(moved.get(a) ?? a, moved.get(b) ?? b)));
}

/** The expression with the new codes in place of the old. Undefined if it uses them in a way that cannot be followed. */
function withNewCodes(
  expression: string,
  fields: readonly StoredField[],
  old: StoredField,
  moved: Map<string, string>,
) {
  const uses = referencesAmong(expression).flatMap((node) => {
    const name = node.kind === 'name' ? node : undefined;
    return name && !name.owner && tryField(fields, name.text) === old ? [name] : [];
  });
  let text = expression;
  for (const { position, end } of uses.sort((a, b) => b.position - a.position)) {
    const [before, after] = [text.slice(0, position), text.slice(end)];
    if (/ISBLANK\(\s*$/i.test(before)) continue;
    const [found, lead, operator = '', double, single, number] = COMPARED.exec(after) ?? [];
    if (!found || /[-+*/%^]\s*$/.test(before)) return undefined;
    const value = double ?? single ?? number ?? '';
    const code = old.dataType?.choices?.find((one) => one.code.toUpperCase() === value.toUpperCase())?.code;
    if (/^[<>]=?$/.test(operator) && !(code && keepsOrder(old, moved))) return undefined;
    const heir = code && moved.get(code);
    if (!heir) continue;
    const spelt = number && /^-?\d+$/.test(heir) ? heir : `"${heir}"`;
    text = text.slice(0, end) + lead + spelt + after.slice(found.length);
  }
  return text;
}

/**
 * The fields, with the new codes of the converted one at `index` in its default and its codes for missing,
 * and in every test, skip and calculation. What the design itself changes is taken to have the new codes.
 */
export function followingCodes(database: Database, fields: DesignedField[], index: number): DesignedField[] {
  const renumbered = at(fields, index);
  const old = at(database.fields, renumbered.source ?? -1);
  const moved = movedCodes(old.dataType ?? {}, renumbered.dataType ?? {});
  if (moved.size === 0) return fields;
  const refuse = (why: string): never => {
    throw new PcFileError('bad-value', why, { field: index });
  };
  const followed = fields.map((field) => {
    const was = field.part ? undefined : database.fields[field.source ?? -1];
    if (!was) return field;
    const follow = (what: string, text: string) =>
      withNewCodes(text, database.fields, old, moved) ??
      refuse(
        `The ${what} of ${labelFor(field)}, ${quoted(text, 60)}, depends on the old codes of ${labelFor(old)}. Take it off first, and give it again with the new codes.`,
      );
    const checks = { ...(field.checks ?? was.checks) };
    if (checks.test && checks.test === was.checks?.test) checks.test = follow('test', checks.test);
    if (checks.skipIf && checks.skipIf === was.checks?.skipIf) checks.skipIf = follow('skip', checks.skipIf);
    const rule = field.rule === was.rule ? parseRule(field) : {};
    const [{ calculation, constant }, changes] = [rule, { ...rule }];
    if (calculation && field === renumbered)
      refuse(
        `${labelFor(old)} is calculated, and would get its old codes again. Change its calculation too.`,
      );
    if (calculation) changes.calculation = { ...calculation, text: follow('calculation', calculation.text) };
    if (field === renumbered) {
      const heir = constant && moved.get(constant.text.slice(1, -1).trim());
      if (heir) changes.constant = { ...constant, text: `"${heir}"` };
      if (checks.missing && checks.missing.join() === was.checks?.missing?.join())
        checks.missing = checks.missing.map((code) => moved.get(code) ?? code);
    }
    const sameRule = JSON.stringify(changes) === JSON.stringify(rule);
    return {
      ...field,
      dataType: inheritedType(field, database),
      checks,
      rule: sameRule ? field.rule : formatRule(changes),
    };
  });
  const missing = at(followed, index).checks?.missing ?? [];
  for (const [code, heir] of moved)
    if (missing.includes(heir) && !old.checks?.missing?.includes(code))
      refuse(`${labelFor(old)}: ${quoted(heir)} is a code for missing, so ${quoted(code)} cannot become it.`);
  return followed;
}
