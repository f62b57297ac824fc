import { PcFileError } from '../errors.ts';
import type { CodePage } from '../format/code-page.ts';
import { loadCodePage } from '../format/code-pages.ts';
import { type Field, labelFor, storedFields } from '../format/fields.ts';
import { activeRule, clockValue, defaultFormula, parseRule } from '../language/field-rules.ts';
import { tryField } from '../language/names.ts';
import { referencesIn } from '../language/references.ts';
import { compileSelection } from '../language/selection.ts';
import type { Scope } from '../language/value.ts';
import { calculationOrder } from '../records/rules/calculation-order.ts';
import { compileResult } from '../records/rules/field-result.ts';
import { type DefinitionProblem, fieldsProblem } from '../screen/validate.ts';
import { at } from '../text.ts';

export function refuseDefinition(problem: DefinitionProblem | undefined): void {
  if (problem) throw new PcFileError('bad-value', problem.message, { field: problem.field });
}

export function draftScope(fields: readonly Field[], page: CodePage): Scope {
  // The other database of a lookup may not exist yet.
  const lookup = () => ({ numeric: false, answer: () => '' });
  return { fields: storedFields(fields), page, now: new Date(), lookup, links: 'unopened' };
}

/** Refuses a new rule that cannot be understood, or whose calculation names no field or needs its own result. */
export function checkRules(
  fields: readonly Field[],
  page: CodePage,
  unchanged: (field: number) => boolean,
  links: Scope['links'] = 'unopened',
): void {
  const scope = draftScope(fields, page);
  const { circles } = calculationOrder(scope.fields);
  for (const field of scope.fields) {
    const { problem, calculation } = parseRule(field);
    const isDefault = defaultFormula({ calculation }) !== undefined;
    const refuse = (why: string) => {
      const what = isDefault ? 'default' : calculation?.formula ? 'formula' : 'calculation';
      refuseDefinition({ message: `The ${what} of ${labelFor(field)}: ${why}`, field: field.index });
    };
    const circle = circles.get(field);
    if (circle) refuse(circle);
    // A change to another field's type can spoil a formula, so that is checked each time.
    if (unchanged(field.index) && !calculation?.formula) continue;
    refuseDefinition(problem ? { message: problem, field: field.index } : undefined);
    try {
      const language = calculation?.formula ? 'formula' : 'classic';
      // An old default must not stand in the way of other changes when its linked database is missing.
      const reach = unchanged(field.index) ? 'unopened' : links;
      if (calculation)
        compileResult(calculation.text, field, { ...scope, links: isDefault ? reach : 'stored', language });
    } catch (error) {
      if (!(error instanceof PcFileError)) throw error;
      refuse(error.message);
    }
  }
}

/** The checks that are expressions, and what each is called. */
export const CONDITIONS = [
  ['test', 'test'],
  ['skipIf', 'skip'],
] as const;

/** Refuses a test or a skip that cannot be understood, or that compares nothing. */
export function checkTests(fields: readonly Field[], page: CodePage): void {
  const scope = draftScope(fields, page);
  fields.forEach((own, field) => {
    const { checks = {} } = own;
    const name = labelFor(own);
    for (const [key, what] of CONDITIONS) {
      const text = checks[key];
      try {
        if (text) compileSelection({ kind: 'expression', text }, scope);
      } catch (error) {
        if (!(error instanceof PcFileError)) throw error;
        refuseDefinition({ message: `The ${what} of ${name}: ${error.message}`, field });
      }
    }
    const named = referencesIn(checks.skipIf ?? '').map(
      (node) => node.kind === 'name' && tryField(scope.fields, node.text),
    );
    if (named.includes(scope.fields[field]))
      refuseDefinition({ message: `The skip of ${name} cannot depend on ${name} itself.`, field });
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
  checkTests(
    fields.map((field, i) =>
      i === index ? field : { ...field, checks: { ...field.checks, test: '', skipIf: '' } },
    ),
    page,
  );
  const scope = draftScope(fields, page);
  const { automatic, constant, calculation, language } = activeRule(parseRule(at(fields, index)), 'add');
  if (!calculation)
    return (automatic === 'UNIQUE' ? '1' : clockValue(automatic ?? '', scope.now)) ?? constant ?? '';
  const text = fields
    .map(({ length }, i) =>
      page.padded(page.cut(page.has(values[i] ?? '') ? (values[i] ?? '') : '', length), length),
    )
    .join('');
  const result = compileResult(calculation, at(scope.fields, index), { ...scope, language });
  return result({ bytes: page.encode(text), start: 0, place: 1 })?.trim() ?? '';
}
