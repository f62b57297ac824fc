import type { Field } from '../format/fields.ts';
import { formulaIn, withCalculation, withoutFormula } from '../language/field-rules.ts';

/** The field with `respell` applied to all that a person wrote for it and that the database's code page must hold. */
export function respelled<F extends Field>(field: F, respell: (text: string) => string): F {
  const { heading, rule, checks, dataType } = field;
  const formula = formulaIn(rule);
  const choices = dataType?.choices?.map((choice) => ({ ...choice, code: respell(choice.code) }));
  return {
    ...field,
    rule: formula ? withCalculation(respell(withoutFormula(rule)), formula) : respell(rule),
    heading: heading && respell(heading),
    checks: checks && {
      ...checks,
      days: checks.days?.map(respell),
      missing: checks.missing?.map(respell),
    },
    dataType: dataType && choices ? { ...dataType, choices } : dataType,
  };
}

/** The texts that `respelled` covers. */
export function wordingOf(field: Field): string[] {
  const texts: string[] = [];
  respelled(field, (text) => {
    texts.push(text);
    return text;
  });
  return texts;
}
